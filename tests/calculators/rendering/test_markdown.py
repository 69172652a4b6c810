import io

import docx
import pytest

from calculators.rendering.document import Document, TitleBlock
from calculators.rendering.html import blocks_html
from calculators.rendering.markdown import bad_formulas, markdown_blocks
from calculators.rendering.pdf import document_pdf
from calculators.rendering.word import document_docx
from tests.helpers import pdf_text

BRIEF = r"""
# Aim
Find **all** of *them* for $5 and $6, with `x` and $K_{\text{г}} \le \sqrt[3]{\bar{x}}$.

3. third
4. fourth, see [the book](https://example.org/b)

$$P = \prod_{i=1}^{n} \left(1 - \frac{\lambda_i t}{2}\right)$$

| Part | $\lambda$ |
|---|---|
| #read("x") | 2 |
"""


def test_a_brief_is_set_by_every_writer():
    blocks = markdown_blocks(BRIEF)
    html = blocks_html(blocks)
    assert "<strong>all</strong> of <em>them</em> for $5 and $6" in html
    assert "4. fourth, see the book (https://example.org/b)" in html
    assert "<mroot>" in html
    assert not bad_formulas(BRIEF)

    document = Document(TitleBlock((), "", "", ()), tuple(blocks))
    assert '#read("x")' in pdf_text(document_pdf(document))
    runs = [
        run for p in docx.Document(io.BytesIO(document_docx(document))).paragraphs for run in p.runs
    ]
    assert "all" in [run.text for run in runs if run.bold]


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "<img src=x onerror=alert(1)>",
        "![x](https://example.org/x.png)",
        "[x](javascript:alert(1))",
        r"$\href{javascript:alert(1)}{x}$",
        r"$\text{<img src=x onerror=alert(1)>}$",
        r"$\style{position:fixed}{x}$",
        "> " * 500 + "x",
    ],
)
def test_nothing_but_text_and_formulas_gets_through(text):
    html = blocks_html(markdown_blocks(text))
    assert not any(markup in html for markup in ("<script", "<img", "<a ", 'href="', 'style="'))


@pytest.mark.parametrize(
    "latex",
    [
        r"\frac{1}",
        "x^",
        r"\foo",
        r"\def\a{\a\a}\a",
        r"\begin{matrix}1\end{matrix}",
        "{" * 190 + "x",
    ],
)
def test_a_formula_that_cannot_be_set_is_named_and_shown_as_typed(latex):
    assert bad_formulas(f"See ${latex}$.") == [latex]
    assert latex in blocks_html(markdown_blocks(f"See ${latex}$."))
