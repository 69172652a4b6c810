"""What must hold for every method of every calculator, whatever it computes."""

import io
import re

import docx
import pytest
from django.utils import translation
from pypdf import PdfReader

from calculators.catalogue import methods, sheets
from calculators.catalogue.topics import TOPICS
from calculators.forms import as_typed
from calculators.rendering.document import Document, Figure, PageBreak
from calculators.rendering.html import blocks_html
from calculators.rendering.pdf import document_pdf
from calculators.sheets.presentation import present
from calculators.sheets.results import solution_json
from calculators.sheets.working import Working
from tests.helpers import calculate, load_cases, pdf_text, post_json

every_calculator = pytest.mark.parametrize("calculator", sheets().values(), ids=sheets())
every_method = pytest.mark.parametrize("sheet", methods().values(), ids=methods())

SETTABLE = {
    "math",
    "mrow",
    "mstyle",
    "mi",
    "mo",
    "mn",
    "mtext",
    "mspace",
    "mfrac",
    "msqrt",
    "mroot",
}
SETTABLE |= {"mover", "munder", "msub", "msup", "msubsup", "munderover"}


@every_method
def test_an_example_gives_the_same_results_as_json_and_as_typed_in_russian(sheet):
    for example in sheet.examples:
        with translation.override("ru"):
            from_json = solution_json(sheet.solve(example.inputs))["results"]
            typed = as_typed(sheet, example.inputs)
            assert solution_json(sheet.solve(typed))["results"] == from_json, example.id


@every_method
def test_every_formula_of_an_example_can_be_set(sheet):
    for example in sheet.examples:
        shown = present(sheet.solve(example.inputs))
        assert shown.answer, example.id
        blocks = shown.document(sheet).blocks
        html = blocks_html(block for block in blocks if not isinstance(block, Figure))
        assert not re.findall(r".{0,40}[\\@$].{0,20}", html)  # No markup was left unknown.
        assert set(re.findall(r"<(m\w+)", html)) - {"marker"} <= SETTABLE


@every_method
def test_the_results_of_an_example_get_full_marks_unless_the_method_is_unconfirmed(client, sheet):
    for example in sheet.examples:
        results = calculate(sheet.slug, example.inputs)["results"]
        body = {"inputs": example.inputs, "entries": results}
        answer = post_json(client, f"/api/v1/{sheet.slug}/check/", body).json()
        if sheet.unconfirmed:
            assert list(answer["errors"]) == ["method"]
        else:
            assert answer.get("score") == 1, (example.id, answer)


@every_method
def test_data_that_is_handed_on_is_taken(sheet):
    for example in sheet.examples:
        solution = sheet.solve(example.inputs)
        for link in filter(None, map(solution.call, sheet.links)):
            assert Working(sheets()[link.slug].solve(link.inputs)).answer()


@pytest.mark.parametrize("topic", TOPICS, ids=lambda topic: topic.key)
@pytest.mark.slow
def test_every_method_opens_solved_and_is_set_in_a_pdf(client, topic):
    """Together, so that each chart is drawn once and the typesetter starts once."""
    documents = []
    for sheet in (sheet for calculator in topic.calculators for sheet in calculator.methods):
        example = sheet.examples[0]
        assert (
            'class="answer"' in client.get(f"/calculators/{sheet.slug}/?example={example.id}").text
        )
        documents.append(present(sheet.solve(example.inputs)).document(sheet))
    blocks = tuple(block for one in documents for block in (*one.blocks, PageBreak()))
    pages = PdfReader(io.BytesIO(document_pdf(Document(documents[0].title, blocks)))).pages
    assert len(pages) >= len(documents)


def test_a_calculation_downloads_as_a_pdf_and_a_docx(client):
    url = "/calculators/life-law/?download="
    assert "The data as read" in pdf_text(client.get(url + "pdf").getvalue())
    paragraphs = docx.Document(io.BytesIO(client.get(url + "docx").getvalue())).paragraphs
    assert "The data as read" in [paragraph.text for paragraph in paragraphs]


@every_calculator
def test_every_case_outside_the_practicals_is_an_example(calculator):
    wanted = {case["id"] for case in load_cases(calculator.slug)}
    wanted = {name for name in wanted if not name.startswith(("practical", "redundancy-drive"))}
    ids = [example.id for example in calculator.examples]
    assert wanted <= set(ids)
    assert len(set(ids)) == len(ids)
