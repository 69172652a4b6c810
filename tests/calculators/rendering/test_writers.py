import pytest
from django.utils import translation

from calculators.rendering.charts import chart_svg
from calculators.rendering.document import (
    Bars,
    Chart,
    Document,
    Equation,
    Figure,
    Heading,
    Paragraph,
    TitleBlock,
    numbered,
    table,
)
from calculators.rendering.html import blocks_html
from calculators.rendering.mathml import mathml
from calculators.rendering.pdf import document_pdf
from tests.helpers import pdf_text

HOSTILE = ["=1+1", "<b>x</b>", '#read("x")', r"$\frac{$", "*bold* _it_ @ref"]


def blocks_with(text):
    chart = Chart(text, text, (Bars(text, (0, 1, 2), (1, None)),))
    return (
        Heading(text),
        Paragraph((text,)),
        Equation((text,), ("x", "1"), text),
        table(text, [text, text], [[text, text]]),
        Figure(text, chart),
    )


@pytest.mark.parametrize("text", HOSTILE)
def test_text_stays_text_in_a_pdf(text):
    document = Document(TitleBlock((text,), "", "Title", (("Name", text),)), blocks_with(text))
    assert pdf_text(document_pdf(document)).count(text) >= 11


def test_text_stays_text_in_html():
    html = blocks_html(blocks_with('"><b>x</b>'))
    assert "<b>" not in html
    assert html.count("&quot;&gt;&lt;b&gt;x&lt;/b&gt;") == 11


def test_tables_and_figures_are_numbered_apart():
    blocks = list(numbered(blocks_with("A")[3:] + blocks_with("B")[3:]))
    assert [block.caption for block in blocks] == [
        "Table 1. A",
        "Figure 1. A",
        "Table 2. B",
        "Figure 2. B",
    ]


def test_formulas_and_ticks_have_a_decimal_comma_in_russian():
    chart = Chart("t", "P", (Bars("", (0, 0.5, 1), (1, 2)),))
    with translation.override("ru"):
        assert "<mn>0,25</mn>" in mathml("0.25")
        assert "<!-- 0,5 -->" in chart_svg(chart)
    assert "<mn>0.25</mn>" in mathml("0.25")
    assert "<!-- 0.5 -->" in chart_svg(chart)
