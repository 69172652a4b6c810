import math

import pytest
from scipy import stats

from tests.helpers import assert_case, calculate, cases, errors

RUNNING = {"hours_per_day": 10, "days": 20}


@cases("accident-risk")
def test_reference_case(case):
    counts = case["inputs"].get("counts", ())
    assert_case(
        "accident-risk", case, {"probabilities": lambda r: [r["probabilities"][n] for n in counts]}
    )


def test_a_small_risk_keeps_its_digits():
    results = calculate("accident-risk", {"rate": 1e-20, "period": 2, "allowed_risk": 1e-19})[
        "results"
    ]
    assert results["risk"] == pytest.approx(2e-20, rel=1e-12, abs=0)
    assert results["allowed_period"] == pytest.approx(10)
    assert "normal_at_least" not in results


def test_events_over_an_area():
    results = calculate("accident-risk", {"density": 4, "area": 5, "count": 25})["results"]
    assert results["at_least"] == pytest.approx(stats.poisson.sf(24, 20))
    assert results["normal_at_least"] == pytest.approx(stats.norm.sf(24.5, 20, math.sqrt(20)))


def test_an_empty_record_is_not_taken_for_no_risk():
    assert "3/T" in errors("accident-risk", {"accidents": 0, "years": 9, "period": 1})["accidents"]


def test_the_stages_of_a_life_multiply_their_survivals():
    stages = [{"duration": 2, "rate": 0.1}, {"duration": 5, "rate": 0.02}]
    results = calculate("accident-risk", {"stages": stages})["results"]
    both = 1 - math.exp(-0.2) * math.exp(-0.1)
    assert results["risk_function"] == pytest.approx([1 - math.exp(-0.2), both])
    assert results["risk"] == pytest.approx(both)


@pytest.mark.parametrize("limit", [0.2, 0.5, 0.6, 3])
def test_wear_follows_the_gamma_law_whole_or_not(limit):
    inputs = {"wear_limit": limit, "wear_step": 0.2, "wear_rate": 0.002, **RUNNING}
    results = calculate("accident-risk", inputs)["results"]
    law = stats.gamma(limit / 0.2, scale=100)
    found = [results[key] for key in ("risk", "density", "mean_life")]
    assert found == pytest.approx([law.cdf(200), law.pdf(200), law.mean()], rel=1e-9, abs=0)


def test_one_damage_cannot_pass_the_limit():
    inputs = {"wear_limit": 1, "wear_step": 2, "wear_rate": 0.002, **RUNNING}
    assert list(errors("accident-risk", inputs)) == ["wear_step"]
