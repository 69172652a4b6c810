"""Names that mean something to a spreadsheet, HTML, Typst, LaTeX or a format string."""

import io

import docx
import openpyxl
from lxml import html

# Several to a name, all of one length, and short enough for any cell.
AWKWARD = [
    "=1+1<b>x</b>$x_1$@rate",
    '#read("x")\\frac{{0}%s;',
    "_a'&lt;-->$\N{HEBREW LETTER ALEF}\N{HEBREW LETTER BET}*[x](y)!!",
]
#: A control character, and one that would turn the rest of a line right to left.
UNPRINTABLE = "\x01\N{RIGHT-TO-LEFT OVERRIDE}"


def page_text(page):
    """What a reader sees, apart from formulas and the content of fields."""
    root = html.fromstring(page)
    for element in root.xpath("//math | //textarea"):
        element.drop_tree()
    return root.text_content()


def inline_code(page):
    """What the Content-Security-Policy would block."""
    blocked = (
        "//script[not(@src) and not(@type='application/json')] | //style | //@style"
        " | //@*[starts-with(name(), 'on')] | //@href[starts-with(., 'javascript:')]"
        " | (//@src | //link/@href)[not(starts-with(., 'data:image/')) and contains(., '//')]"
    )
    return html.fromstring(page).xpath(blocked)


def workbook_text(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    return "\n".join(str(cell.value) for cell in cells)


def docx_text(content):
    return "".join(docx.Document(io.BytesIO(content)).element.xpath("//w:t/text()"))
