"""An input that is a table: a JSON list of objects, or text pasted or taken from a file."""

import csv
import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading import ReadingError
from calculators.reading.tables import Grid, Headings, check_rows, heading_key, in_row, read_grid
from calculators.reading.workbooks import file_text
from calculators.rendering.document import Block, Cell, Paragraph, table
from calculators.sheets.inputs import Context, Input, is_blank
from calculators.text import excerpt, fill

#: A row's values by column key, and under ROW its number in the user's own table.
Record = dict[str, Any]
ROW = "row"

_PREVIEWED = 20
_CODES = (0, 1, 2)


@dataclass(frozen=True)
class TableInput(Input):
    type = "table"
    widget = "table"

    #: Each column is an input of its own, and reads its cells.
    columns: tuple[Input, ...] = ()
    most: int = limits.OBSERVATIONS

    @cached_property
    def known_headings(self) -> Headings:
        """A column goes by its key, its label in any language, and its other `headings`."""
        found = {column.key: {column.key, *column.headings} for column in self.columns}
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                for column in self.columns:
                    found[column.key].add(str(column.label))
        return {key: set(map(heading_key, names)) for key, names in found.items()}

    def from_file(self, content: bytes) -> str:
        return file_text(content, self.known_headings)

    def grid(self, text: str) -> Grid:
        """A file's rows go by its lines. The site's own table has no header to count."""
        grid = read_grid(text, self.known_headings, self.most)
        if grid.separator != "\t" or not self.has_own_header(grid.headings):
            return grid
        return replace(grid, rows=[(number - 1, row) for number, row in grid.rows])

    def has_own_header(self, headings: Mapping[str, str]) -> bool:
        labels = {column.key: str(column.label) for column in self.columns}
        return headings.items() <= labels.items()

    def read(self, raw: object, context: Context) -> list[Record]:
        if isinstance(raw, str):
            grid = self.grid(raw)
            context.notes.extend(grid.notes)
            rows: list[tuple[int, Any]] = grid.rows
            headings = grid.headings
            # Cells parted by commas cannot have decimal commas, and those by semicolons do.
            language = {",": "en", ";": "ru"}.get(grid.separator, context.language)
            context = replace(context, language=language)
        elif isinstance(raw, list) and all(isinstance(row, dict) for row in raw):
            check_rows(len(raw), self.most)
            rows, headings = list(enumerate(raw, start=1)), self._keys_used(raw)
        else:
            raise ReadingError("not-a-table", _("A table is expected: text, or a list of objects."))
        if not rows:
            raise ReadingError("empty", _("The table has no rows of data."))
        return list(self._records(rows, headings, context))

    def _keys_used(self, rows: list[dict[str, Any]]) -> dict[str, str]:
        keys = {key: key for row in rows for key in row}
        for key in keys.keys() - self.known_headings.keys():
            raise ReadingError(
                "unknown-column", _("There is no column “{name}”."), name=excerpt(key)
            )
        return keys

    def _records(
        self, rows: list[tuple[int, Any]], headings: Mapping[str, str], context: Context
    ) -> Iterator[Record]:
        contexts = {}
        for column in self.columns:
            if column.key in headings:
                given = (row.get(column.key) for _number, row in rows)
                # Small numbers may be codes, of which the column has to see the whole set.
                cells = [str(cell) for cell in given if isinstance(cell, str) or cell in _CODES]
                contexts[column.key] = column.for_column(headings[column.key], cells, context)
            elif column.required:
                message = _("No column “{name}” was found. Give it that heading.")
                raise ReadingError("missing-column", message, name=column.label)
        present = [column for column in self.columns if column.key in contexts]
        blank: Record = {ROW: 0} | {column.key: column.default for column in self.columns}
        for number, row in rows:
            record = blank | {ROW: number}
            for column in present:
                cell = row.get(column.key)
                try:
                    if not is_blank(cell):
                        record[column.key] = column.read(cell, contexts[column.key])
                    elif column.required:
                        raise ReadingError("empty", _("The cell is empty."))
                except ReadingError as error:
                    problem = fill(
                        _("“{name}”. {problem}"), name=column.label, problem=error.message
                    )
                    raise in_row(number, problem, error.code) from None
            yield record

    def cells(self, records: list[Record]) -> list[list[str]]:
        """The text of every cell, with nothing where a default would do."""
        return [
            [
                ""
                if _is_default(record[column.key], column)
                else column.as_text(record[column.key])
                for column in self.columns
            ]
            for record in records
        ]

    def as_text(self, value: list[Record]) -> str:
        text = io.StringIO()
        header = [str(column.label) for column in self.columns]
        csv.writer(text, "excel-tab", lineterminator="\n").writerows([header, *self.cells(value)])
        return text.getvalue()

    def blocks(self, value: list[Record], time_unit: str) -> list[Block]:
        """The preview: the first rows, as they were understood."""
        shown = value[:_PREVIEWED]
        used = [c for c in self.columns if not all(_is_default(row[c.key], c) for row in shown)]
        header: list[Cell] = [_("Row"), *(column.rich_heading(time_unit) for column in used)]
        rows = [
            [str(row[ROW]), *("" if row[c.key] is None else c.as_read(row[c.key]) for c in used)]
            for row in shown
        ]
        more = fill(
            _("The first {shown} rows of {count} are shown."), shown=len(shown), count=len(value)
        )
        note = [Paragraph((str(more),), "note")] if len(value) > len(shown) else []
        return [table(self.label, header, rows), *note]

    def describe(self) -> dict[str, Any]:
        columns = {column.key: column.describe() for column in self.columns}
        return {**super().describe(), "most": self.most, "columns": columns}


def _is_default(value: object, column: Input) -> bool:
    return value is None or (isinstance(value, int | float | str) and value == column.default)
