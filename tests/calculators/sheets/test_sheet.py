"""A small sheet, declared the way docs/adding-a-calculator.md shows."""

import pytest

from calculators.catalogue import sheets
from calculators.sheets import TIME, InputError, Kind, NumberInput, Sheet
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
