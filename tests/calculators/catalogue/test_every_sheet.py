"""What must hold for every calculator, whatever it computes."""

import json
import re

import pytest
from django.utils import translation

from calculators.catalogue import sheets
from calculators.forms import as_typed
from calculators.rendering.document import Figure
from calculators.rendering.html import blocks_html
from calculators.sheets.presentation import present
from calculators.sheets.results import solution_json
from tests.helpers import calculate, load_cases, pdf_text, post_json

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
    with translation.override("ru"):
        from_json = solution_json(sheet.solve(example.inputs))["results"]
        typed = as_typed(sheet, example.inputs)
        assert solution_json(sheet.solve(typed))["results"] == from_json


@pytest.mark.parametrize(("sheet", "example"), EXAMPLES)
def test_every_formula_of_an_example_can_be_set(sheet, example):
    blocks = present(sheet.solve(example.inputs)).document(sheet).blocks
    html = blocks_html(block for block in blocks if not isinstance(block, Figure))
    assert "<math" in html
    assert not re.search(r"[\\@]", html)  # No LaTeX command or operand was left unknown.


@pytest.mark.parametrize(("sheet", "example"), EXAMPLES)
def test_the_results_of_an_example_get_full_marks(client, sheet, example):
    results = calculate(sheet.slug, example.inputs)["results"]
    body = {"inputs": example.inputs, "entries": results}
    assert post_json(client, f"/api/v1/{sheet.slug}/check/", body).json()["score"] == 1


@pytest.mark.parametrize("sheet", sheets().values(), ids=sheets())
def test_a_calculator_opens_solved_and_gives_a_pdf(client, sheet):
    for example in (sheet.examples[0], sheet.examples[-1]):
        url = f"/calculators/{sheet.slug}/?example={example.id}"
        assert 'class="answer"' in client.get(url).text
    assert "The data as read" in pdf_text(client.get(url + "&pdf").getvalue())


@pytest.mark.parametrize("sheet", sheets().values(), ids=sheets())
def test_every_case_outside_the_practicals_is_an_example(sheet):
    wanted = {case["id"] for case in load_cases(sheet.slug)}
    wanted = {name for name in wanted if not name.startswith(("practical", "redundancy-drive"))}
    assert wanted <= {example.id for example in sheet.examples}


@pytest.mark.parametrize(("sheet", "key"), FIELDS)
def test_junk_in_any_input_gives_strict_json_and_never_a_fault(client, sheet, key):
    item = sheet.input(key)
    example = next(
        (one for one in sheet.examples if item.applies(sheet.read(one.inputs)[0])),
        sheet.examples[0],
    )
    in_cells = [
        [{**row, column.key: junk} for row in example.inputs[key]]
        for column in (
            item.columns
            if isinstance(example.inputs.get(key), list) and hasattr(item, "columns")
            else ()
        )
        for junk in JUNK
    ]
    for junk in JUNK + in_cells:
        response = post_json(client, f"/api/v1/{sheet.slug}/", {**example.inputs, key: junk})
        body = json.loads(response.content, parse_constant=pytest.fail)
        assert (response.status_code, next(iter(body))) in [(200, "results"), (400, "errors")], junk
