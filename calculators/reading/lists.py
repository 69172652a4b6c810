"""Lists of numbers, typed in a line or pasted from a spreadsheet, a document or a program.

A comma and a space can each stand inside a number or between two. The whole text decides which;
where it cannot, the reader asks, and where it could have gone either way, it leaves a note.
"""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import islice, pairwise

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading.errors import ReadingError
from calculators.reading.numbers import (
    COMMA_COLUMN,
    TIMES_SIGNS,
    read_number,
    read_probability,
    tidy,
)
from calculators.text import Text, excerpt, fill

_SIMPLE = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,20})?")
_PIECE = re.compile(r"[^\s,;|]+")
_NUMBERED = re.compile(r"([0-9]+)(?:\.? ?[;\t|]|\)|\. )([^;\t|]+)[;\t|]*")
_FEWEST_NUMBERED = 4
_CELL_BREAK = re.compile(r"[;\t|]|,(?=\s|$)")
_TIMES_TEN = re.compile(rf"(?<=[0-9]) ?([{TIMES_SIGNS}]) ?(?=10\^)")
_NO_BREAK_GROUP = re.compile(r"(?<=[0-9])[\u00a0\u202f\u2009](?=[0-9]{3}(?![0-9]))")
_ODD_SPACES = re.compile(r"[^\S\t\n\r]{2,}|[^\S\t\n\r ]")
_SPACE_GROUPS = re.compile(r"-?[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?")
_THOUSANDS_COMMAS = re.compile(r"-?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_DECIMAL_COMMA = re.compile(r"-?(?:[0-9' ]*|[1-9][0-9]{0,2}(?:\.[0-9]{3})+),[0-9]+")
_SURE_POINT = re.compile(r"-?(?:[0-9]*\.(?:[0-9]{1,2}|[0-9]{4,})|0\.[0-9]+)")
_MISSING_VALUE = re.compile(r"[-+]?(?:nan|inf|infinity|none|null|n/a|#\S*|-+)", re.IGNORECASE)
_RANGE_DASH = re.compile(r"(?<=[0-9])(?: *- *| *(?:\.\.+|…) *)(?=[0-9])")


@dataclass(frozen=True)
class Series:
    values: list[float]
    #: Decisions that the reader took and the user may want to verify.
    notes: tuple[Text, ...] = ()


def read_list(
    text: str, *, language: str, units: Collection[str] = (), most: int = limits.OBSERVATIONS
) -> Series:
    """With "%" among the `units`, values may also be written as `95%` or `1-2e-7`."""
    _refuse_at_a_glance(text, most)
    lines = [line for line in map(str.strip, _plain(text).splitlines()) if line]
    lines = [line for line in lines if not line.startswith("# ")] or lines
    notes: list[Text] = []
    while len(lines) > 1 and len(notes) < 5 and _is_heading(lines[0]):
        notes.append(fill(_("The heading “{text}” was skipped."), text=excerpt(lines.pop(0))))
    if unnumbered := _without_row_numbers(lines):
        lines = unnumbered
        notes.append(_("The first column was taken for row numbers and skipped."))
    words = _split_at_commas(_split_at_spaces(lines, units, notes))
    check_length(len(words), most)
    if not words:
        raise ReadingError("empty", _("Enter at least one number."))
    with_commas = [word for word in words if "," in word]
    language = column_language(words, language)
    if with_commas and any(", " in line for line in lines) and "." not in with_commas[0]:
        notes.append(
            fill(_("In “{text}” the comma was read as decimal."), text=excerpt(with_commas[0]))
        )
    return Series(_read_all(words, language, units), tuple(notes))


def read_edges(text: str, *, language: str, units: Collection[str] = ()) -> Series:
    """Read interval edges, given as a list or as adjoining intervals such as `0-5; 5-10`."""
    _refuse_at_a_glance(text, limits.INTERVALS + 1)
    plain, ranges = _RANGE_DASH.subn(";", _plain(text))
    series = read_list(plain, language=language, units=units)
    if not ranges or len(series.values) == ranges + 1:  # A list, or a chain such as 0-5-10.
        return series
    if len(series.values) != 2 * ranges:
        raise ReadingError(
            "mixed-intervals", _("Give either the edges alone, or every interval as “from – to”.")
        )
    intervals = list(zip(series.values[::2], series.values[1::2], strict=True))
    for number, (earlier, later) in enumerate(pairwise(intervals), start=2):
        if earlier[1] != later[0]:
            raise ReadingError(
                "gap",
                _("Interval {number} must start where the one before it ends."),
                number=number,
            )
    return Series([intervals[0][0], *series.values[1::2]], series.notes)


def column_language(words: Collection[str], language: str) -> str:
    """The language to read a column in: a separator that is surely decimal settles the others."""
    if has_decimal_comma(words):
        return "ru" if any(map(_SURE_POINT.fullmatch, words)) else COMMA_COLUMN
    return (
        "en"
        if any("," in word for word in words) and any(map(_SURE_POINT.fullmatch, words))
        else language
    )


def has_decimal_comma(words: Iterable[str]) -> bool:
    return any(
        "," in word and _DECIMAL_COMMA.fullmatch(word) and not _THOUSANDS_COMMAS.fullmatch(word)
        for word in words
    )


def check_length(count: int, limit: int = limits.OBSERVATIONS) -> None:
    if count > limit:
        raise ReadingError(
            "too-many", _("Too many values; at most {limit} are accepted."), limit=limit
        )


def at_position(position: int, error: ReadingError) -> ReadingError:
    return ReadingError(
        error.code, _("Value {position}: {problem}"), position=position, problem=error.message
    )


def _refuse_at_a_glance(text: str, most: int) -> None:
    """Far too much is refused before it is split: "1 200 000,5 h" is the most pieces in a value."""
    pieces = _PIECE.finditer(text)
    if next(islice(pieces, 6 * most + 200, None), None):
        check_length(most + 1, most)


def _without_row_numbers(lines: list[str]) -> list[str]:
    """The values, if each stands after its number 1, 2, 3 and so on; otherwise nothing."""
    values = []
    for number, line in enumerate(lines, start=1):
        match = _NUMBERED.fullmatch(line)
        if not match or match[1] != str(number):
            return []
        values.append(match[2])
    return values if len(values) >= _FEWEST_NUMBERED else []


def _plain(text: str) -> str:
    text = tidy(text).strip().replace('"', " ")
    if text[:1] + text[-1:] in ("[]", "()", "{}"):
        text = text[1:-1]
    if re.search(r"[ \t\n\r;]", text):  # Otherwise no-break spaces may be all that separates.
        text = _NO_BREAK_GROUP.sub("'", text)
    text = text.replace(" %", "%")
    return _TIMES_TEN.sub(r"\1", _ODD_SPACES.sub(" ", text))


def _is_heading(line: str) -> bool:
    return not re.search("[0-9]", line) and not _MISSING_VALUE.fullmatch(line)


def _split_at_spaces(lines: list[str], units: Collection[str], notes: list[Text]) -> list[str]:
    pieces = map(str.strip, _CELL_BREAK.split("\t".join(lines)))
    cells = [_without_units(piece, units) for piece in pieces if piece]
    spaced = [cell for cell in cells if " " in cell]
    if spaced and len(cells) > 1 and all(_SPACE_GROUPS.fullmatch(cell) for cell in spaced):
        short_first_group = [cell for cell in spaced if cell.index(" ") < 3]
        separated_otherwise = len(cells) > len(lines)
        if any(" 0" in cell for cell in spaced) or (short_first_group and separated_otherwise):
            notes.append(fill(_("“{text}” was read as one number."), text=excerpt(spaced[0])))
            return cells
        if short_first_group:
            raise _ambiguous_space(short_first_group[0])
        notes.append(fill(_("“{text}” was read as separate numbers."), text=excerpt(spaced[0])))
    elif spaced:
        _refuse_split_thousands(spaced)
    return [word for cell in cells for word in cell.split()]


def _refuse_split_thousands(cells: Iterable[str]) -> None:
    """Catch "980 1 200 1 350" and "12 050", which splitting at spaces would misread."""
    for cell in cells:
        zero_led = re.search(r"(?<!\S)[0-9]{1,3} 0[0-9]{2}(?!\S)", cell)
        pairs = re.findall(r"(?<!\S)[1-9] [0-9]{3}(?!\S)", cell)
        if zero_led or len(pairs) * 8 > len(cell.split()) + 8:
            raise _ambiguous_space(zero_led[0] if zero_led else pairs[0])


def _ambiguous_space(text: str) -> ReadingError:
    return ReadingError(
        "ambiguous-space",
        _(
            "Is “{text}” one number or several? Remove the spaces inside numbers, "
            "or put semicolons between them."
        ),
        text=excerpt(text),
    )


def _without_units(cell: str, units: Collection[str]) -> str:
    if " " not in cell or not units:
        return cell
    return " ".join(word for word in cell.split() if word.lower().rstrip(".") not in units)


def _split_at_commas(words: list[str]) -> list[str]:
    """Split comma-separated values, once some word shows that its commas are not decimal."""

    def separates(word: str) -> bool:
        if "," not in word or (word.count(",") == 1 and "." not in word):
            return False
        if _THOUSANDS_COMMAS.fullmatch(word):  # "1,234.5" is a number, "400,420,430" a list.
            return "." not in word and (word.index(",") == 3 or len(words) == 1)
        return not re.fullmatch(r"-?[1-9][0-9]{0,2}(?:\.[0-9]{3})+,[0-9]+", word)

    if any(map(separates, words)):
        return [part for word in words for part in word.split(",") if part]
    return words


def _read_all(words: list[str], language: str, units: Collection[str]) -> list[float]:
    decimal_comma = language.startswith("ru")
    values = []
    for position, word in enumerate(words, start=1):
        simple = word.replace(",", ".") if decimal_comma else word
        if _SIMPLE.fullmatch(simple) and not (language == COMMA_COLUMN and "." in word):
            values.append(float(simple))
            continue
        try:
            if "%" in units and (word.endswith("%") or word.startswith("1-")):
                values.append(read_probability(word, language=language).value)
            else:
                values.append(read_number(word, language=language, units=units).value)
        except ReadingError as error:
            raise at_position(position, error) from None
    return values
