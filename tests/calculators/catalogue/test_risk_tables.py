"""The tables of the risk calculators, saved in one language and loaded in another."""

import pytest
from django.utils import translation

from calculators.catalogue import sheets
from calculators.forms import as_typed
from calculators.sheets.results import solution_json
from calculators.sheets.table_inputs import TableInput

SLUGS = ("event-tree", "f-n-curve", "fmeca", "risk-matrix", "hazard-rating", "protective-measures")
EXAMPLES = {one.id: (slug, one) for slug in SLUGS for one in sheets()[slug].examples}


def numbers(solution):
    return {
        key: value
        for key, value in solution_json(solution)["results"].items()
        if isinstance(value[0] if isinstance(value, list) and value else value, int | float)
    }


@pytest.mark.parametrize(("slug", "example"), EXAMPLES.values(), ids=EXAMPLES)
def test_a_workbook_saved_in_russian_loads_in_english(client, slug, example):
    sheet = sheets()[slug].choose(example.inputs)
    with translation.override("ru"):
        url = f"/calculators/{slug}/?example={example.id}&download=xlsx"
        workbook = client.get(url, headers={"Accept-Language": "ru"}).getvalue()
    with translation.override("en"):
        typed = as_typed(sheet, example.inputs)
        for item in sheet.inputs:
            if isinstance(item, TableInput) and item.key in typed:
                typed[item.key] = item.from_file(workbook)
        assert numbers(sheet.solve(typed)) == numbers(sheet.solve(example.inputs))
