from calculators.catalogue import methods
from calculators.rendering.document import Equation
from calculators.sheets.presentation import present
from tests.helpers import assert_case, calculate, cases, errors

KEYS = {
    "Electric shock": "electric_shock",
    "Fall from height": "fall_from_height",
    "Dropped tool": "dropped_tool",
    "Draught": "draught",
}
PLAIN = {"hours": 1, "workers": 1, "likelihood": 2, "severity": 2}


def answer(*changes):
    return calculate("hazard-rating", {"hazards": [PLAIN | change for change in changes]})


@cases("hazard-rating")
def test_reference_case(case):
    hazards = case["exact"]["hazards"].values()
    by_column = {key: [one[key] for one in hazards] for key in next(iter(hazards))}
    flat = case | {"exact": by_column | {"ranking": case["exact"]["ranking"]}}
    assert_case("hazard-rating", flat, {"ranking": lambda r: [KEYS[name] for name in r["ranking"]]})


def test_the_ends_of_the_scales():
    hours = answer(*({"hours": h} for h in (0.5, 1, 7.9, 8, 8.1)))["results"]
    assert hours["duration_rating"] == [1, 2, 8, 9, 10]
    people = answer(*({"workers": n} for n in (1, 2, 3, 4, 10, 11, 200, 201)))["results"]
    assert people["workers_rating"] == [1, 2, 2, 3, 4, 5, 8, 9]
    worst = answer({"hours": 9, "workers": 999, "likelihood": 9, "severity": 9})["results"]
    assert worst["rating"] == [7290]


def test_a_measure_is_marked_done_as_people_write_it():
    words = (True, "Да", 1, "+", "ИСТИНА", False, "нет", "0,0", "")
    found = answer(*({"quiet_years": 1, "risk_measure_done": word} for word in words))["results"]
    assert found["reduced_likelihood"] == [1] * 5 + [2] * 4


def test_leaving_the_register_takes_two_low_years_and_three_quiet_ones():
    ready = {"likelihood": 1, "previous_likelihood": 1, "quiet_years": 3}
    short = ({"likelihood": 2}, {"previous_likelihood": 2}, {"quiet_years": 2})
    found = answer(ready, *(ready | change for change in short))["results"]
    assert found["may_leave"] == [True, False, False, False]


def test_a_fatal_hazard_that_is_outranked_is_flagged():
    fatal = {"name": "crane", "severity": 9}
    assert "crane" not in answer(fatal, {})["warnings"][-1]
    assert "crane" in answer(fatal, {"workers": 300})["warnings"][-1]


def test_harm_off_the_scale_is_refused():
    assert "or 9" in errors("hazard-rating", {"hazards": [PLAIN | {"severity": 7}]})["hazards"]


def test_a_single_hazard_takes_the_first_place():
    shown = present(methods()["hazard-rating"].solve({"hazards": [PLAIN]}))
    assert Equation(("Place in the ranking",), ("1",)) in shown.answer
