import pytest

from calculators.catalogue import sheets
from calculators.sheets.working import Working
from tests.helpers import assert_case, calculate, cases, errors


def listed(*rows, **others):
    keys = ("probability", "deaths", "damage")
    return {"scenarios": [dict(zip(keys, row, strict=False)) for row in rows], **others}


@cases("f-n-curve")
def test_reference_case(case):
    assert_case("f-n-curve", case)


def test_one_scenario_has_the_moments_of_a_coin():
    results = calculate("f-n-curve", listed((0.2, 5, 10), life_value=3))["results"]
    assert results["deaths_variance"] == pytest.approx(25 * 0.2 * 0.8)
    assert results["damage_variance"] == pytest.approx(100 * 0.2 * 0.8)
    assert results["area_under_the_curve"] == pytest.approx(1)
    assert results["total_harm"] == pytest.approx(3 + 2)


def test_harm_needs_no_material_damage():
    assert calculate("f-n-curve", listed((0.2, 5), life_value=3))["results"]["total_harm"] == 3


def test_frequencies_may_pass_one_and_have_no_variance():
    inputs = listed((3, 0, 1), (0.5, 2, 4))
    assert "more than 1" in errors("f-n-curve", inputs)["scenarios"]
    results = calculate("f-n-curve", inputs | {"basis": "frequencies"})["results"]
    assert (results["f_g"], results["fatal_accident"]) == ([3.5, 0.5], 0.5)
    assert not {"no_accident", "deaths_variance"} & results.keys()


def test_a_rare_loss_keeps_its_digits_beside_a_common_one():
    results = calculate("f-n-curve", listed((0.5, 1), (1e-25, 100), band=[100, 200]))["results"]
    assert results["f_n"][1] == results["band_probability"] == 1e-25


def test_the_staircase_starts_at_one_death_and_drops_after_each_loss():
    solution = sheets()["f-n-curve"].solve(listed((0.25, 3), (0.125, 8)))
    chart = Working(solution).figures(solution.steps[1])["f_n_chart"].chart
    stairs = chart.series[0]
    assert (chart.x_scale, chart.y_scale, stairs.shape) == ("log", "log", "steps-before")
    assert (stairs.x[:3], stairs.y[:3]) == ((1, 3, 8), (0.375, 0.375, 0.125))


def test_scenarios_with_no_losses_say_so():
    assert "No scenario has" in calculate("f-n-curve", listed((0.1,)))["warnings"][-1]


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        (listed((0.1, 5), people_at_risk=4), "people_at_risk"),
        (listed((0.1, 5), band=[5, 2]), "band"),
        (listed((0.1, 5), band=[5]), "band"),
        ({"situations": [{"probability": 0.1, "deaths": 1, "people": 5}]}, "situations"),
        ({"situations": [{"probability": 1, "deaths": 6, "people": 5}]}, "situations"),
    ],
)
def test_impossible_data_is_refused_at_its_field(inputs, field):
    assert list(errors("f-n-curve", inputs)) == [field]
