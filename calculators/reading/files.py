"""Text files as editors and spreadsheets save them."""

import codecs
import re
from contextlib import suppress

from charset_normalizer import from_bytes
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading.errors import ReadingError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Detection is far more often right when it has only the likely code pages to choose from.
_CODE_PAGES = ["cp1251", "koi8_r", "cp866", "cp1252"]
# These can be told from ours, but in a short file not from one another.
_EAST_ASIAN = ("gbk", "cp932", "cp949", "cp950")
_SAMPLE_BYTES = 20_000
_STRAY_BYTES, _STRAY_ZEROS = 1000, 3

_STRAY = re.compile("[\udc80-\udcff]+")
_NOT_ASCII_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*[^\0-\x7f][^\0-@\[-`{-\x7f]*")
_SIGNS = "«»„“”‘’–—…№°·×µ±§€\xa0─│┌┐└┘├┤┬┴┼"
_WORD = re.compile(
    r"[А-ЯЁІЇЄЎ]?[а-яёіїєў]*|[А-ЯЁІЇЄЎ]+|(?=.*[A-Za-z])(?:[A-ZÀ-Þ]?[a-zß-ÿ]+|[A-ZÀ-Þ]+)"
)


def check_size(content: bytes, most: int = limits.REQUEST_BYTES) -> None:
    if len(content) > most:
        raise ReadingError(
            "file-too-large", _("The file is larger than {limit} MB."), limit=most // 2**20
        )


def decode(content: bytes) -> str:
    """A byte-order mark decides, then strict UTF-8, then the likeliest legacy code page."""
    check_size(content)
    encoding = _unicode_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        _refuse_zeros(content.decode("latin-1"), damaged=encoding != "utf-8-sig")
        text = _nearly_utf8(content) or content.decode(_code_page(content), errors="replace")
    text = text.rstrip("\x1a\0")  # The end-of-file mark of DOS programs, and padding.
    _refuse_zeros(text)
    return text


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark shows by its high bytes: 0 for Latin and digits, 4 for Cyrillic.
    start = content[:400].rstrip(b"\0")
    for high, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if 2 * (high.count(0) + high.count(4)) > len(high):
            return encoding
    return "utf-8-sig"


def _refuse_zeros(text: str, *, damaged: bool = False) -> None:
    if damaged:
        message = _("The file is cut short or damaged. Save it again in the UTF-8 encoding.")
        raise ReadingError("not-text", message)
    if "\0" not in text:
        return
    if text.count("\0") > _STRAY_ZEROS:
        raise ReadingError("not-text", _("This is not a text file."))
    message = _("Line {line} has a zero byte (NUL). Retype that line, or save the file again.")
    raise ReadingError("not-text", message, line=text.count("\n", 0, text.index("\0")) + 1)


def _nearly_utf8(content: bytes) -> str:
    """UTF-8 into which a few letters were pasted from a code page; nothing if it is not that."""
    text = content.decode("utf-8-sig", errors="surrogateescape")
    whole = text.encode(errors="ignore")
    stray = len(content.removeprefix(codecs.BOM_UTF8)) - len(whole)
    if stray > _STRAY_BYTES or 4 * stray > len(text) - len(text.encode("ascii", "ignore")):
        return ""

    def letters(match: re.Match[str]) -> str:
        around = text[max(0, match.start() - 1) : match.end() + 1]
        code_page = "cp1252" if re.search("[A-Za-z]", around) else "cp1251"
        return match[0].encode(errors="surrogateescape").decode(code_page, errors="replace")

    return _STRAY.sub(letters, text)


def _code_page(content: bytes) -> str:
    first = len(content) - len(content.lstrip(bytes(range(128))))
    sample = content[max(0, first - 100) :][:_SAMPLE_BYTES]
    guess = from_bytes(sample, cp_isolation=_CODE_PAGES, threshold=1.0).best()
    likeliest = guess.encoding if guess else _CODE_PAGES[0]
    for code_page in (likeliest, *_CODE_PAGES):
        if _is_words(sample.decode(code_page, errors="replace")):
            return code_page
    for code_page in _EAST_ASIAN:
        with suppress(UnicodeDecodeError):
            codecs.getincrementaldecoder(code_page)().decode(sample)  # It may end mid-character.
            break
    else:
        return likeliest
    message = _(
        "The file's encoding is not recognised; it may be a Chinese, Japanese or Korean one. "
        "Save the file as “CSV UTF-8”, as UTF-8 text or as XLSX."
    )
    raise ReadingError("unknown-encoding", message)


def _is_words(text: str) -> bool:
    """In the wrong code page, capitals, signs and alphabets are jumbled within a word."""
    words = [word.strip(_SIGNS) for word in _NOT_ASCII_WORD.findall(text)]
    jumbled = sum(len(word) for word in words if not _WORD.fullmatch(word))
    return 3 * jumbled <= sum(map(len, words))
