"""What must hold for every calculator, whatever it computes."""

import json

import pytest
from django.utils import translation

from calculators.catalogue import sheets
from calculators.forms import as_typed
from calculators.rendering.document import Document, TitleBlock
from calculators.rendering.pdf import document_pdf
from calculators.sheets.presentation import present
from calculators.sheets.results import solution_json
from tests.helpers import pdf_text, post_json

EXAMPLES = [
    pytest.param(sheet, example, id=f"{sheet.slug}-{example.id}")
    for sheet in sheets().values()
    for example in sheet.examples
]
FIELDS = [
    pytest.param(sheet, item.key, id=f"{sheet.slug}-{item.key}")
    for sheet in sheets().values()
    for item in sheet.inputs
]
JUNK = ["", "x", "\0", "\ud800", 0, -1, 1e-320, 1e29, 1e308, 10**400, True, {}, {"a": 1}]
JUNK += [[], [[]], [None], [0], [0, 1e29], ["1", "x"], float("nan"), float("inf")]


@pytest.mark.parametrize(("sheet", "example"), EXAMPLES)
def test_an_example_gives_the_same_results_as_json_and_as_typed_in_russian(sheet, example):
    from_json = solution_json(sheet.solve(example.inputs))["results"]
    with translation.override("ru"):
        typed = as_typed(sheet, example.inputs)
        assert solution_json(sheet.solve(typed))["results"] == from_json


@pytest.mark.parametrize(("sheet", "example"), EXAMPLES)
def test_an_example_is_written_out_as_a_page_and_as_a_pdf(client, sheet, example):
    page = client.get(f"/calculators/{sheet.slug}/?example={example.id}")
    assert "<math" in page.text
    assert "\\" not in page.text.partition("<article")[2]  # No LaTeX command was left unknown.
    result = present(sheet.solve(example.inputs))
    document = Document(TitleBlock((), "", "Title", ()), (*result.answer, *result.working))
    assert result.working[0].text in pdf_text(document_pdf(document))


@pytest.mark.parametrize(("sheet", "key"), FIELDS)
def test_junk_in_any_input_gives_strict_json_and_never_a_fault(client, sheet, key):
    for junk in JUNK:
        inputs = {**sheet.examples[0].inputs, key: junk}
        response = post_json(client, f"/api/v1/{sheet.slug}/", inputs)
        body = json.loads(response.content, parse_constant=pytest.fail)
        assert (response.status_code, next(iter(body))) in [(200, "results"), (400, "errors")], junk
