import pytest
from scipy import optimize

from tests.helpers import assert_case, calculate, case_named, cases

WAGON = case_named("reliability-cost", "rail-cost-01")["inputs"]


@cases("reliability-cost")
def test_reference_case(case):
    assert_case("reliability-cost", case, {"cost_per_year": "specific_cost"})


def test_the_dearer_design_wins_if_it_serves_longer():
    designs = [
        {"name": "plain", "manufacturing_cost": 100, "operating_cost": 300, "service_life": 10},
        {"name": "sturdy", "manufacturing_cost": 300, "operating_cost": 300, "service_life": 20},
    ]
    results = calculate("reliability-cost", {"designs": designs})["results"]
    assert results["specific_cost"] == [40, 30]
    assert results["manufacturing_share"] == [0.25, 0.5]
    assert results["best_design"] == "sturdy"


def test_the_optimum_is_the_least_sum_of_the_costs():
    found = optimize.minimize_scalar(
        lambda t: 2200 + 600 * (t / 180) ** 1.2 + 5700 + 3800 * 270 / t, bounds=(100, 2000)
    )
    results = calculate("reliability-cost", WAGON | {"failure_share": 0.4})["results"]
    assert results["optimal_mtbf"] == pytest.approx(found.x, rel=1e-6)
    assert results["least_total_cost"] == pytest.approx(found.fun)


def test_an_unusual_exponent_is_warned_of():
    warnings = calculate("reliability-cost", WAGON | {"exponent": 2})["warnings"]
    assert "unconfirmed" in warnings[0]
    assert "usual range" in warnings[1]
