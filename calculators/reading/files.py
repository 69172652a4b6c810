"""Text files as editors and spreadsheets save them."""

import codecs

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


def check_size(content: bytes) -> None:
    if len(content) > limits.REQUEST_BYTES:
        raise ReadingError(
            "file-too-large",
            _("The file is larger than {limit} MB."),
            limit=limits.REQUEST_BYTES // 2**20,
        )


def decode(content: bytes) -> str:
    """A byte-order mark decides, then strict UTF-8, then the likeliest legacy code page."""
    check_size(content)
    try:
        text = content.decode(_unicode_encoding(content))
    except UnicodeDecodeError:
        text = content.decode("utf-8-sig", errors="replace")
        damaged = text.count("\ufffd")
        if damaged * 4 > len(text) - len(text.encode("ascii", "ignore")):  # Not just a stray byte.
            guess = from_bytes(content, cp_isolation=_CODE_PAGES, threshold=1.0).best()
            text = str(guess) if guess else content.decode("cp1251", errors="replace")
    if "\0" in text:
        raise ReadingError("not-text", _("This is not a text file."))
    return text.rstrip("\x1a")  # The end-of-file mark of DOS programs.


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark shows by its zero bytes, since digits and separators are ASCII.
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if (even == 0) != (odd == 0):
        return "utf-16-le" if odd else "utf-16-be"
    return "utf-8-sig"
