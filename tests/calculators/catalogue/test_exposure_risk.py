import pytest

from tests.helpers import assert_case, calculate, cases, errors

GROUP = {"level_db": 140, "workers": 50, "service_years": 5}


def cautions(inputs):
    return " ".join(calculate("exposure-risk", inputs)["warnings"])


@cases("exposure-risk")
def test_reference_case(case):
    assert_case("exposure-risk", case)


@pytest.mark.parametrize(("dose", "unit"), [(0.01, "sv"), (10, "msv"), (1, "rem")])
def test_a_rem_costs_five_days_in_any_unit(dose, unit):
    results = calculate("exposure-risk", {"dose": dose, "dose_unit": unit})["results"]
    assert results["days_lost"] == pytest.approx(5)


@pytest.mark.parametrize(("activity", "unit"), [(5, "ci-km2"), (185, "kbq-m2")])
def test_contamination_in_other_units(activity, unit):
    inputs = {"contamination": activity, "contamination_unit": unit, "soil_factor": 0.8}
    assert calculate("exposure-risk", inputs)["results"]["dose"] == pytest.approx(0.03996)


def test_a_high_dose_is_warned_of_and_one_beyond_a_life_refused():
    assert "above 1 Sv" not in cautions({"dose": 1})
    assert "above 1 Sv" in cautions({"dose": 1.1})
    assert "whole life" in errors("exposure-risk", {"dose": 51})["dose"]


def test_a_large_group_is_taken_in_tenths():
    results = calculate("exposure-risk", GROUP)["results"]
    assert results["years"] == pytest.approx([10 * (n / 10) ** 0.5 for n in range(1, 11)])
    assert results["expected_affected"] == pytest.approx(50 / 4)


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"shares": [0.6]}, "extrapolation"),
        ({"service_years": 8}, "extrapolation"),
        ({"level_db": 125}, "extrapolation"),
        ({"level_db": 165}, "120 to 160"),
        ({"method": "whole-body"}, "unconfirmed"),
    ],
)
def test_leaving_the_data_behind_is_warned_of(change, warning):
    within = GROUP | {"shares": [0.25, 0.5]}
    assert warning not in cautions(within)
    assert warning in cautions(within | change)
