import io
import json

import openpyxl
import pytest
from django.core.management import call_command

from tests.helpers import assert_case, calculate, cases, errors

MODES = ["contacts_stay_closed", "contacts_stay_open", "coil_open", "contact_bounce"]
NAMES = ["Contacts stay closed", "Contacts stay open", "Open coil", "Contact bounce"]
RENAMED = {
    "mode_criticality": lambda r: dict(zip(MODES, r["mode_criticality"], strict=True)),
    "criticality_by_category": lambda r: dict(
        zip(map(str, r["categories"]), r["criticality_by_category"], strict=True)
    ),
    "ranking": lambda r: [MODES[NAMES.index(name)] for name in r["ranking"]],
}


def listed(*rows, at=100):
    keys = ("element", "category", "item_rate", "mode_share")
    return {"modes": [dict(zip(keys, row, strict=False)) for row in rows], "at": at}


@cases("fmeca")
def test_reference_case(case):
    assert_case("fmeca", case, RENAMED)


def test_without_rates_the_category_alone_ranks_and_equals_share_a_place():
    results = calculate("fmeca", listed(("a", 2), ("b", 4), ("a", 3), ("c", 3)))["results"]
    assert results["places"] == [4, 1, 2, 2]
    assert results["element_ranking"] == ["b", "a", "c"]


def test_a_russian_workbook_with_merged_cells_is_read(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Элемент", "Вид отказа", "Категория", "Интенсивность отказов, 1/ч", "Доля"],
        ["Насос", "Течь", 1, 0.001, 0.75],
        [None, "Заклинивание", 3, None, 0.25],
    ):
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "modes.xlsx")
    (tmp_path / "inputs.json").write_text('{"at": 100}')
    output = io.StringIO()
    arguments = str(tmp_path / "inputs.json"), "--file", f"modes={tmp_path / 'modes.xlsx'}"
    call_command("calculate", "fmeca", *arguments, stdout=output)
    results = json.loads(output.getvalue())["results"]
    assert results["mode_criticality"] == pytest.approx([0.075, 0.025])
    assert results["ranking"] == ["Заклинивание", "Течь"]


def test_shares_short_of_one_are_pointed_out():
    assert "missing, for: a." in calculate("fmeca", listed(("a", 2, 0.1, 0.4)))["warnings"][-1]


@pytest.mark.parametrize(
    ("inputs", "field", "message"),
    [
        (listed(("a", 2, 0.1, 0.6), ("a", 3, 0.1, 0.6)), "modes", "come to 1.2"),
        (listed(("a", 2, 0.1, 0.5), ("a", 3, 0.2, 0.5)), "modes", "another rate"),
        (listed(("a", 2, 0.1), ("b", 3)), "modes", "Row 2: give a failure rate"),
        (listed(("a", 5)), "modes", "4: casualties"),
        (listed(("a", 2, 0.1), at=None), "at", "operating time"),
    ],
)
def test_a_worksheet_that_contradicts_itself_is_refused(inputs, field, message):
    assert message in errors("fmeca", inputs)[field]
