"""The one table reader: finds the separator and the header, and keeps the rows' own numbers."""

import csv
import io
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading.errors import ReadingError
from calculators.reading.numbers import tidy
from calculators.text import Text, composed, excerpt, fill, folded

#: For each column's key, the headings it may have, as `heading_key` spells them.
Headings = Mapping[str, Collection[str]]

_SEPARATORS = ("\t", ";", ",", "|", " ")
_ROWS_SEARCHED, _CHARACTERS_SEARCHED = 40, 100_000
_DECLARED_SEPARATOR = re.compile(r'\A"?sep=(.)"?[ \t;,]*$', re.IGNORECASE | re.MULTILINE)
_UNIT = re.compile(r"[(\[]?(?:h|hr|hours|km|ч|час|часы|км|тыс\. км|шт|-)?\.?[)\]]?", re.IGNORECASE)
# "Total failure" may be the name of a state or of an outcome.
_TOTALS = re.compile(r"(?:итого|всего)\b|totals?(?:$|:| for | [0-9])", re.IGNORECASE)


@dataclass(frozen=True)
class Grid:
    separator: str
    #: The heading found for each column's key; empty text where the table has no header.
    headings: dict[str, str]
    #: Each row's number as a spreadsheet shows it, and its cells by column key.
    rows: list[tuple[int, dict[str, str]]]
    notes: list[Text] = field(default_factory=list)


def heading_key(heading: str) -> str:
    """ "Наработка, ч" and "НАРАБОТКА (ч)" are both "наработка"."""
    name = re.split(r"[,(\[]", folded(heading), maxsplit=1)[0]
    return " ".join(re.findall(r"[^\W_]+|№", name))


def tidy_lines(text: str) -> str:
    return tidy(composed(text)).replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")


def find_header(text: str, headings: Headings) -> tuple[str, int, dict[str, int]] | None:
    """The separator, the header's row number and each column's place, for the best header found."""
    text = text[:_CHARACTERS_SEARCHED]
    declared = _DECLARED_SEPARATOR.match(text)
    best, most = None, min(2, len(headings)) - 1
    for separator in declared.groups() if declared else _SEPARATORS:
        if separator == " " and best:
            break
        for number, cells in islice(_rows(text, separator), _ROWS_SEARCHED):
            places = _places(cells, headings)
            if len(places) > most:
                best, most = (separator, number, places), len(places)
    return best


def read_grid(text: str, headings: Headings, most: int = limits.OBSERVATIONS) -> Grid:
    """With no header, the columns are taken to come in the order of `headings`."""
    text = tidy_lines(text)
    # A spreadsheet may save a million empty rows after the last one that is filled in.
    end = text.find("\n", len(text.rstrip(" \t\n;,")))
    text = text if end < 0 else text[: end + 1]
    if text.count("\n") > limits.LINES:
        check_rows(most + 1, most)
    found = find_header(text, headings) or _lone_heading(text, headings)
    separator, header_row, places = found or (
        _guess_separator(text),
        0,
        {key: place for place, key in enumerate(headings)},
    )
    check_rows(_rows_at_least(text.split("\n", header_row)[-1]), most)
    header: list[str] = []
    grid = Grid(separator, dict.fromkeys(places, ""), [])
    for number, cells in _rows(text, separator):
        if number == header_row:
            header = cells
            grid.headings.update({key: cells[place] for key, place in places.items()})
        if number <= header_row or cells == header or not any(cells) or cells[0][:2] == "# ":
            continue
        if number == header_row + 1 and header and all(map(_UNIT.fullmatch, cells)):
            continue
        if _TOTALS.match(next(filter(None, cells))):
            grid.notes.append(fill(_("Row {row} holds totals and was skipped."), row=number))
            continue
        if any(cells[len(header or places) :]):
            raise in_row(number, _surplus(separator, bool(header)))
        grid.rows.append(
            (number, {k: cells[i] if i < len(cells) else "" for k, i in places.items()})
        )
        check_rows(len(grid.rows), most)
    unused = [excerpt(name) for i, name in enumerate(header) if name and i not in places.values()]
    if unused:
        grid.notes.append(fill(_("Columns not used: {names}."), names=", ".join(unused[:10])))
    return grid


def check_rows(count: int, most: int = limits.OBSERVATIONS) -> None:
    if count > most:
        message = _("The table has too many rows; at most {limit} are accepted.")
        raise ReadingError("too-many", message, limit=most)


def _rows_at_least(body: str) -> int:
    """A count without parsing: outside quotes, a line that starts with a digit is a row of data."""
    return 0 if '"' in body else sum(f"\n{body}".count(f"\n{digit}") for digit in range(10))


def _lone_heading(text: str, headings: Headings) -> tuple[str, int, dict[str, int]] | None:
    """One known heading makes a header if it stands over a number, in a first row that has none."""
    first = text.partition("\n")[0]
    separator = next((one for one in ";,|" if one in first and "\t" not in first), "\t")
    rows = [cells for _number, cells in islice(_rows(text, separator), 2)]
    if len(rows) < 2 or re.search("[0-9]", "".join(rows[0])):
        return None
    places = _places(rows[0], headings)
    numeric = {place for place, cell in enumerate(rows[1]) if cell[:1].isdigit()}
    return (separator, 1, places) if numeric & {*places.values()} else None


def in_row(number: int, problem: Text, code: str = "bad-row") -> ReadingError:
    return ReadingError(code, _("Row {row}: {problem}"), row=number, problem=problem)


def _surplus(separator: str, has_header: bool) -> Text:
    if not has_header:
        return _("there are more cells than columns, and no header row was recognised.")
    if separator == ",":
        return _(
            "there are more cells than headings. A decimal comma needs semicolons between cells."
        )
    return _("there are more cells than headings.")


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text)
    number = 0
    try:
        rows = (line.split(maxsplit=limits.COLUMNS) for line in lines) if separator == " " else None
        for number, row in enumerate(
            rows or csv.reader(lines, delimiter=separator, skipinitialspace=True), 1
        ):
            if len(row) > limits.COLUMNS and separator != " ":
                raise in_row(number, _("there are too many cells."))
            yield number, [" ".join(cell.split()) for cell in row]
    except csv.Error:
        raise in_row(
            number + 1, _("a cell is too long, or a quotation mark is not closed.")
        ) from None


def _places(cells: list[str], headings: Headings) -> dict[str, int]:
    """Exact headings are matched first, then those that begin with a known one."""
    names = {place: heading_key(cell[:200]) for place, cell in enumerate(cells[:200])}
    places: dict[str, int] = {}
    for exact in (True, False):
        for key, known in headings.items():
            for place, name in names.items():
                starts = any(len(one) > 3 and name.startswith(one + " ") for one in known)
                if (
                    key not in places
                    and place not in places.values()
                    and (name in known if exact else starts)
                ):
                    places[key] = place
    return places


def _guess_separator(text: str) -> str:
    for separator in ("\t", ";", "|"):
        if separator in text:
            return separator
    # In "a 0,9" the comma is decimal; in "a, 0.9" and "a,0.9" it separates.
    lines = text.split("\n", _ROWS_SEARCHED)[:_ROWS_SEARCHED]
    spaced = all(" " in line.strip() for line in lines if line.strip())
    return " " if spaced and not re.search(r",\D|\D,", text) else ","
