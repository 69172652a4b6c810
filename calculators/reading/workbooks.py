"""An uploaded table, CSV or XLSX, as text that the table reader takes and a user can edit."""

import io
import time
import warnings
import zipfile
from collections.abc import Iterable
from datetime import date, datetime
from itertools import islice
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading.errors import ReadingError
from calculators.reading.files import check_size, decode
from calculators.reading.tables import Headings, check_rows, find_header

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_COLUMNS = 100
_ROWS_ABOVE = 100  # Room for a title and a header.
_ENDS_OF_FILLED_ROWS = (b"</v></c></row>", b"</is></c></row>")


def file_text(content: bytes, headings: Headings) -> str:
    """Of a workbook's sheets, the first whose header has the most known columns is taken."""
    check_size(content)
    if content.startswith(_OLD_EXCEL):
        message = _("This is an old .xls workbook, or one with a password. Save it as XLSX or CSV.")
        raise ReadingError("old-workbook", message)
    if not content.startswith(b"PK\x03\x04"):
        return decode(content)
    sheets = [text for text in _sheets(content) if text.strip()]
    return max(sheets, key=lambda text: _known_columns(text, headings), default="")


def _known_columns(text: str, headings: Headings) -> int:
    found = find_header(text, headings) if headings else None
    return len(found[2]) if found else 0


def _sheets(content: bytes) -> list[str]:
    import openpyxl  # Slow to import, and seldom needed.

    # The thread's own time, so that a busy server refuses nothing that an idle one takes.
    deadline = time.thread_time() + limits.WORKBOOK_SECONDS
    try:
        _check_archive(content)
        with warnings.catch_warnings(action="ignore"):  # About styles and features we do not use.
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            texts: list[str] = []
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # Some programs misstate them.
                    room = limits.UNPACKED_BYTES - sum(map(len, texts))
                    texts.append(_text(sheet.iter_rows(), room, deadline))
            book.close()
            return texts
    except ReadingError:
        raise
    except Exception as error:  # A damaged file fails in zipfile, XML or openpyxl, in many ways.
        message = _("The workbook cannot be opened. Save it again as XLSX or CSV.")
        raise ReadingError("bad-workbook", message) from error


def _check_archive(content: bytes) -> None:
    """What can be refused without parsing, which is a hundred times slower than unpacking."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(item.file_size for item in archive.infolist()) > limits.UNPACKED_BYTES:
            raise _too_large()
        for item in archive.infolist():
            if item.filename.startswith("xl/worksheets/"):
                part = archive.read(item)
                check_rows(sum(map(part.count, _ENDS_OF_FILLED_ROWS)) - _ROWS_ABOVE)


def _too_large() -> ReadingError:
    message = _("Unpacked, the workbook is larger than {limit} MB.")
    return ReadingError("file-too-large", message, limit=limits.UNPACKED_BYTES // 2**20)


def _text(rows: Iterable[tuple[Any, ...]], room: int, deadline: float) -> str:
    """`room` is in characters: a small file can show one long text in any number of cells."""
    lines, filled = [], 0
    for row in islice(rows, 2**20):
        lines.append("\t".join(map(_cell, row[:_COLUMNS])).rstrip("\t"))
        filled += bool(lines[-1])
        check_rows(filled - _ROWS_ABOVE)
        if time.thread_time() > deadline:
            message = _("The workbook takes more than {limit} s to read. Save its table as CSV.")
            raise ReadingError("file-too-large", message, limit=limits.WORKBOOK_SECONDS)
        if (room := room - len(lines[-1])) < 0:
            raise _too_large()
    return "\n".join(lines).rstrip("\n")


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, int) and set(cell.number_format or "General") == {"0"}:
        return str(value).zfill(len(cell.number_format))  # Such a format shows 4217 as 004217.
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, float):
        return f"{value:.15g}"  # The digits that a spreadsheet itself keeps.
    text = "" if value is None else " ".join(str(value).split())
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
