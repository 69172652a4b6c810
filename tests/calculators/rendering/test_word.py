import io

import docx
import pytest
from docx.oxml import parse_xml
from docx.shared import Pt
from pypdf import PdfReader

from calculators.rendering.document import Document, Paragraph, TitleBlock, table
from calculators.rendering.omml import office_math
from calculators.rendering.pdf import document_pdf
from calculators.rendering.word import document_docx

M = {"m": "http://schemas.openxmlformats.org/officeDocument/2006/math"}


def find(latex, path):
    return parse_xml(office_math(latex)).xpath(path, namespaces=M)


@pytest.mark.parametrize(
    ("latex", "pair", "inside"),
    [
        (r"\frac{|a - b|}{b}", ["|", "|"], "a−b"),
        ("M[X]^2", ["[", "]"], "X"),
        (r"\left\lceil n \right\rceil", ["⌈", "⌉"], "n"),
        (r"\max \left\{ j \right\}", ["{", "}"], "j"),
    ],
)
def test_brackets_of_every_kind_hold_their_contents(latex, pair, inside):
    assert find(latex, "//m:dPr/*/@m:val") == pair
    assert "".join(find(latex, "//m:d//m:t/text()")) == inside


@pytest.mark.parametrize(("latex", "sign"), [("R^{+}", "+"), ("P(A | B)", "|"), ("[a", "[")])
def test_a_sign_that_stands_alone_is_ordinary_text(latex, sign):
    assert find(latex, "//m:r[m:rPr/m:nor]/m:t/text()") == [sign]


def test_a_column_beside_long_sentences_keeps_room_for_its_word():
    title = TitleBlock((), "Report", "Relays", ())
    row = ["Element", *["the contacts do not open when they are told to"] * 4]
    file = docx.Document(io.BytesIO(document_docx(Document(title, (table("", [], [row]),)))))
    assert file.tables[-1].columns[0].width > Pt(6) * len("Element") + Pt(11)


@pytest.mark.parametrize("own_page", [True, False])
def test_a_title_has_a_page_to_itself_only_if_it_asks_for_one(own_page):
    title = TitleBlock((), "Report", "Relays", (("Date", "1 May"),), own_page)
    document = Document(title, (Paragraph(("The answer.",)),))
    assert len(PdfReader(io.BytesIO(document_pdf(document))).pages) == 1 + own_page
    text = docx.Document(io.BytesIO(document_docx(document))).paragraphs[-1]
    assert bool(text.paragraph_format.page_break_before) == own_page
