"""Tables as XLSX, in which text stays text."""

import io
import re
from collections.abc import Iterable, Sequence

from calculators.text import xml_safe

Value = str | float | None
Grid = Sequence[Sequence[Value]]

_LONGEST_TITLE, _LONGEST_CELL = 31, 32_767
_ROWS_MEASURED = 200


def workbook(grids: Iterable[tuple[str, Grid]]) -> bytes:
    """A sheet for each titled grid, whose first row is its header."""
    import openpyxl  # Slow to import, and seldom needed.
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    grids = list(grids)  # A book that is given up halfway leaves its temporary files open.
    book = openpyxl.Workbook(write_only=True)
    for number, (title, grid) in enumerate(grids, start=1):
        plain = " ".join(re.sub(r"[][\\/?*:']", " ", xml_safe(title)).split())
        sheet = book.create_sheet(f"{number}. {plain}"[:_LONGEST_TITLE])
        sheet.freeze_panes = "B2"
        for column in range(len(grid[0])):
            longest = max(len(str(row[column] or "")) for row in grid[:_ROWS_MEASURED])
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(36, 4 + longest)

        for index, row in enumerate(grid):
            cells: list[object] = list(row)
            for column, value in enumerate(row):
                if isinstance(value, str):
                    cells[column] = cell = WriteOnlyCell(sheet, xml_safe(value)[:_LONGEST_CELL])
                    # openpyxl would take "=1+1" for a formula, and Excel would once it is edited.
                    cell.data_type, cell.number_format = "s", "@"
                    if not index:
                        cell.font = Font(bold=True)
                        cell.alignment = Alignment(wrap_text=True, vertical="top")
            sheet.append(cells)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
