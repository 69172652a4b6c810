"""A calculation as a file."""

import json
from collections.abc import Iterator, Mapping
from io import BytesIO

from django.http import FileResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _

from calculators.rendering.pdf import document_pdf
from calculators.rendering.spreadsheet import workbook
from calculators.rendering.word import document_docx
from calculators.sheets import Sheet
from calculators.sheets.grids import grids
from calculators.sheets.presentation import present
from calculators.sheets.stored import inputs_file, portable_inputs
from calculators.text import Text

_REPORTS = {"pdf": document_pdf, "docx": document_docx}
_FORMATS: dict[str, Text] = {"pdf": "PDF", "docx": "DOCX", "xlsx": "XLSX", "json": _("the inputs")}


def formats(sheet: Sheet) -> dict[str, Text]:
    """Labels by extension."""
    return _FORMATS | {export.extension: export.label for export in sheet.exports}


def download(content: bytes, filename: str) -> FileResponse:
    return FileResponse(BytesIO(content), as_attachment=True, filename=filename)


def streamed(
    pieces: Iterator[bytes] | Iterator[str], filename: str, content_type: str
) -> StreamingHttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(True, filename) or "",
        "X-Accel-Buffering": "no",  # Tells nginx to pass each piece on as it comes.
    }
    return StreamingHttpResponse(pieces, content_type=content_type, headers=headers)


def calculation_file(
    sheet: Sheet, typed: Mapping[str, str], language: str | None, extension: str
) -> bytes:
    if extension == "json":
        content = inputs_file(sheet.slug, portable_inputs(sheet, typed, language))
        return json.dumps(content, ensure_ascii=False, indent=1).encode()
    solution = sheet.solve(typed, language=language)
    if extension in _REPORTS:
        return _REPORTS[extension](present(solution).document(sheet))
    if extension == "xlsx":
        return workbook(grids(solution))
    export = next(one for one in sheet.exports if one.extension == extension)
    return bytes(solution.call(export.write))
