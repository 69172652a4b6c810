"""A calculation as a file."""

from io import BytesIO

from django.http import FileResponse

from calculators.rendering.pdf import document_pdf
from calculators.rendering.word import document_docx
from calculators.sheets import Evaluation, Sheet
from calculators.sheets.presentation import present
from calculators.text import Text

_WRITERS = {"pdf": document_pdf, "docx": document_docx}


def formats(sheet: Sheet) -> dict[str, Text]:
    """Labels by extension."""
    reports: dict[str, Text] = {extension: extension.upper() for extension in _WRITERS}
    return reports | {export.extension: export.label for export in sheet.exports}


def download(solution: Evaluation, extension: str) -> FileResponse:
    sheet = solution.sheet
    if extension in _WRITERS:
        content = _WRITERS[extension](present(solution).document(sheet))
    else:
        content = solution.call(
            next(one for one in sheet.exports if one.extension == extension).write
        )
    return FileResponse(BytesIO(content), as_attachment=True, filename=f"{sheet.slug}.{extension}")
