"""A small sheet, declared the way docs/adding-a-calculator.md shows."""

import pytest

from calculators.catalogue import sheets
from calculators.sheets import TIME, InputError, Kind, NumberInput, NumberList, Sheet
from calculators.sheets.formulas import in_numbers
from calculators.sheets.results import solution_json
from calculators.sheets.working import Working
from practicals.marking import mark_sheet, read_entries

sheet = Sheet(
    "availability",
    "Availability",
    "",
    inputs=[
        NumberInput("mtbf", "MTBF", symbol="T", unit=TIME, positive=True),
        NumberInput("repair_time", "Repair time", symbol="T_r", unit=TIME),
    ],
    examples=[],
)
step = sheet.step("availability", "Availability")


@step.quantity("Availability", "K", r"\frac{@mtbf}{@mtbf + @repair_time}", kind=Kind.PROBABILITY)
def availability(mtbf, repair_time):
    return mtbf / (mtbf + repair_time)


@availability.mistake("downtime-share", "This is the share of time spent in repair.")
def downtime_share(mtbf, repair_time):
    return repair_time / (mtbf + repair_time)


def test_one_declaration_gives_the_result_and_the_working():
    solution = sheet.solve({"mtbf": "90 h", "repair_time": 10})

    assert solution_json(solution)["results"] == {"availability": 0.9}
    assert Working(solution).equation(availability).sides == (
        "K",
        r"\frac{ T }{ T + T_r }",
        r"\frac{90}{90 + 10}",
        "0.9",
    )


def test_the_same_declaration_marks():
    solution = sheet.solve({"mtbf": 90, "repair_time": 10})
    entries = read_entries(solution, {"availability": ["10 %"]}, "en")
    assert mark_sheet(solution, entries).marks["availability"][0].code == "downtime-share"


def test_every_bad_field_is_reported_at_once():
    with pytest.raises(InputError) as refusal:
        sheet.solve({"mtbf": 0, "repair": 1})
    assert refusal.value.errors.keys() == {"mtbf", "repair_time", "repair"}


def test_a_given_probability_near_one_keeps_its_digits_in_the_working():
    inputs = {"required_reliability": 0.99999999, "at": 20, "elements": [{"rate": 0.005}]}
    worked = solution_json(sheets()["allocation"].solve(inputs))["steps"][0]["quantities"][1]
    assert r"\ln (1 - 1 \cdot 10^{-8})" in worked["substituted"]


@pytest.mark.parametrize(
    ("formula", "written"),
    [
        ("{@x}^2", "{(-0.1)}^2"),
        ("(@x)^2", "(-0.1)^2"),
        (r"\frac{@x}{2}", r"\frac{-0.1}{2}"),
        ("@sum[@xs]", "1.2 + (-0.4)"),
    ],
)
def test_a_negative_number_is_put_in_with_the_brackets_that_it_needs(formula, written):
    signed = NumberInput("x", "", signed=True)
    sums = Sheet("sums", "", "", [signed, NumberList("xs", "", item=signed)], [])
    quantity = sums.step("only", "").quantity("", "y", formula)(lambda x: x)
    assert in_numbers(sums.solve({"x": -0.1, "xs": [1.2, -0.4]}), quantity) == written
