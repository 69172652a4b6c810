"""Documents as DOCX, on a page after GOST 7.32, with equations that can be edited."""

import io
import re
from collections.abc import Iterator
from typing import Any

import docx
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.shared import Cm, Mm, Pt, RGBColor

from calculators.rendering import document as model
from calculators.rendering.charts import chart_svg
from calculators.rendering.omml import office_math
from calculators.rendering.pdf import pictures_png
from calculators.text import active_language, xml_safe

_INDENT = Cm(1.25)
_TEXT_WIDTH_CM = 16.5


def document_docx(document: model.Document) -> bytes:
    file = docx.Document()
    file.core_properties.title = xml_safe(document.title.title)
    file.core_properties.author = file.core_properties.comments = ""
    _set_up(file)
    (_title_page if document.title.own_page else _title_lines)(file, document.title)
    blocks = list(model.numbered(document.blocks))
    pictures = iter(pictures_png([svg for block in blocks if (svg := _svg(block))]))
    for block in blocks:
        _block(file, block, pictures)
    if document.title.own_page:
        first = file.paragraphs[len(document.title.organisation) + 2]
        first.paragraph_format.page_break_before = True
    output = io.BytesIO()
    file.save(output)
    return output.getvalue()


def _svg(block: model.Block) -> str:
    if isinstance(block, model.Figure):
        return chart_svg(block.chart)
    return block.svg if isinstance(block, model.Drawing) else ""


def _set_up(file: Any) -> None:
    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin = Mm(30), Mm(15)
    page.top_margin = page.bottom_margin = Mm(20)
    for name in ("Normal", "Heading 1", "Heading 2"):
        style = file.styles[name]
        style.element.get_or_add_rPr().remove_all("w:rFonts")  # They name the theme's fonts.
        style.font.name, style.font.size, style.font.color.rgb = (
            "Times New Roman",
            Pt(14),
            RGBColor(0, 0, 0),
        )
        style.element.rPr.append(OxmlElement("w:lang", {qn("w:val"): active_language()}))
        spacing = style.paragraph_format
        spacing.first_line_indent, spacing.line_spacing, spacing.space_after = _INDENT, 1.5, 0
        spacing.space_before = Pt(0 if name == "Normal" else 12)
    page.different_first_page_header_footer = True  # The title page is counted but not numbered.
    footer = _unindented(page.footer.paragraphs[0], WD_ALIGN_PARAGRAPH.CENTER)
    number = OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"})
    number.append(footer.add_run("2")._r)
    footer._p.append(number)


def _unindented(paragraph: Any, alignment: WD_ALIGN_PARAGRAPH, **spacing: Any) -> Any:
    paragraph.alignment = alignment
    for name, value in {"first_line_indent": 0, "line_spacing": 1.0, **spacing}.items():
        setattr(paragraph.paragraph_format, name, value)
    return paragraph


def _write(paragraph: Any, text: model.Rich, size: int | None = None) -> Any:
    for run in text:
        if isinstance(run, model.Math):
            paragraph._p.append(parse_xml(office_math(run.latex)))
        elif isinstance(run, model.Styled):
            font = paragraph.add_run(xml_safe(run.text)).font
            font.size, font.bold, font.italic = (
                size and Pt(size),
                run.style == "strong",
                run.style == "emphasis",
            )
        else:
            paragraph.add_run(xml_safe(run)).font.size = size and Pt(size)
    return paragraph


def _title_lines(file: Any, title: model.TitleBlock) -> None:
    about = " · ".join((title.kind, *(value for _name, value in title.details)))
    _unindented(file.add_paragraph(xml_safe(about)), WD_ALIGN_PARAGRAPH.CENTER, space_after=Pt(6))
    heading = _unindented(file.add_paragraph(), WD_ALIGN_PARAGRAPH.CENTER, space_after=Pt(6))
    heading.add_run(xml_safe(title.title)).bold = True


def _title_page(file: Any, title: model.TitleBlock) -> None:
    for line in title.organisation:
        _unindented(file.add_paragraph(xml_safe(line)), WD_ALIGN_PARAGRAPH.CENTER)
    _unindented(
        file.add_paragraph(title.kind.upper()), WD_ALIGN_PARAGRAPH.CENTER, space_before=Cm(6.5)
    )
    heading = _unindented(
        file.add_paragraph(), WD_ALIGN_PARAGRAPH.CENTER, space_before=Pt(14), space_after=Cm(4)
    )
    heading.add_run(title.title).bold = True
    details = file.add_table(0, 3)
    details.autofit = False
    for column, width in zip(details.columns, (4.5, 4, 8), strict=True):
        column.width = Cm(width)
    for detail in title.details:
        for cell, text in zip(details.add_row().cells, ("", *detail), strict=True):
            _write(
                _unindented(cell.paragraphs[0], WD_ALIGN_PARAGRAPH.LEFT, space_after=Pt(4)), (text,)
            )


def _block(file: Any, block: model.Block, pictures: Iterator[bytes]) -> None:
    match block:
        case model.PageBreak():
            file.add_page_break()
        case model.Heading():
            file.add_heading(xml_safe(block.text), block.level)
        case model.Paragraph():
            _write(file.add_paragraph(), block.text).alignment = WD_ALIGN_PARAGRAPH.JUSTIFY
        case model.Equation():
            _write(file.add_paragraph(), block.label).paragraph_format.keep_with_next = True
            _equation(file, block)
        case model.Table():
            _table(file, block)
        case model.Figure() | model.Drawing():
            natural = 12 if isinstance(block, model.Figure) else block.width / 40
            holder = _unindented(
                file.add_paragraph(),
                WD_ALIGN_PARAGRAPH.CENTER,
                keep_with_next=True,
                space_before=Pt(8),
            )
            holder.add_run().add_picture(
                io.BytesIO(next(pictures)), Cm(min(natural, _TEXT_WIDTH_CM))
            )
            _unindented(
                file.add_paragraph(xml_safe(block.caption)),
                WD_ALIGN_PARAGRAPH.CENTER,
                space_after=Pt(12),
            )


def _equation(file: Any, equation: model.Equation) -> None:
    """Each side is an equation of its own, so that a line can break at an equals sign."""
    runs: list[str | model.Math] = [
        one for side in equation.sides for one in (" = ", model.Math(side))
    ]
    paragraph = _unindented(file.add_paragraph(), WD_ALIGN_PARAGRAPH.CENTER, space_after=Pt(10))
    _write(paragraph, (*runs[1:], f"\u00a0{equation.tail}"))


def _range_on_two_lines(run: model.Run) -> model.Run:
    """Left to themselves, word processors break a long range in the middle of a number."""
    return re.sub(r"(?<=\d{3})–(?=\d)", "–\n", run) if isinstance(run, str) else run


def _table_layout(rows: list[tuple[model.Rich, ...]]) -> tuple[int, list[float], bool]:
    """A size of type, column widths in characters that break no word, and whether cells wrap."""
    # A formula is taken for a short symbol, and a cell's margins for three characters.
    columns = [
        ["".join(run if isinstance(run, str) else "xxx" for run in text) for text in column]
        for column in zip(*rows, strict=True)
    ]
    whole = [3.0 + max(map(len, column)) for column in columns]
    least = [3.0 + max(map(len, re.split("[ –]", " ".join(column)))) for column in columns]
    for size in (12, 10, 9, 8)[len(columns) > 6 :]:
        room = Cm(_TEXT_WIDTH_CM) / Pt(size / 2)
        if sum(least) <= room:
            break
    if sum(whole) <= room or whole == least:
        return size, whole, sum(whole) > room
    share = max(room - sum(least), 0) / (sum(whole) - sum(least))
    return size, [low + share * (high - low) for low, high in zip(least, whole, strict=True)], True


def _table(file: Any, table: model.Table) -> None:
    caption = file.add_paragraph(xml_safe(table.caption))
    _unindented(
        caption, WD_ALIGN_PARAGRAPH.LEFT, keep_with_next=True, space_before=Pt(8), space_after=Pt(4)
    )
    rows = [table.header] * bool(table.header) + list(table.rows)
    grid = file.add_table(0, len(rows[0]), "Table Grid")
    size, lengths, crowded = _table_layout(rows)
    for column, length in zip(grid.columns, lengths, strict=True):
        column.width = Cm(_TEXT_WIDTH_CM * length / sum(lengths))
    for number, row in enumerate(rows, start=1):
        for index, (cell, whole) in enumerate(zip(grid.add_row().cells, row, strict=True)):
            text = tuple(map(_range_on_two_lines, whole)) if crowded else whole
            cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
            paragraph = _unindented(
                cell.paragraphs[0], WD_ALIGN_PARAGRAPH.CENTER if index else WD_ALIGN_PARAGRAPH.LEFT
            )
            paragraph.paragraph_format.keep_with_next = number < len(rows) <= 20
            _write(paragraph, text, size)
    _unindented(file.add_paragraph(), WD_ALIGN_PARAGRAPH.LEFT)
