import numpy as np
import pytest
from scipy import stats

from calculators.core.renewals import normal_renewals
from tests.helpers import assert_case, calculate, cases, errors

SLUG = "renewals"


def normal(mean, sd, at):
    return {"method": "normal", "elements": [{"mean": mean, "sd": sd}], "at": at}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case)


@pytest.mark.parametrize("at", [1, 95, 250, 5030, 9e5, 1.1e6])
@pytest.mark.parametrize("sd", [0.5, 20])
def test_the_windowed_series_equals_the_whole_one(at, sd):
    counts = np.arange(1, 13000)
    whole = stats.norm.cdf(at, 100 * counts, sd * np.sqrt(counts)).sum()
    assert normal_renewals(at, 100, sd) == pytest.approx(whole, rel=1e-11, abs=0)


def test_normal_renewals_agree_with_simulated_lives():
    lives = np.random.default_rng(0).normal(60, 12, (40_000, 6))
    simulated = (lives.cumsum(axis=1) <= 110).sum(axis=1).mean()
    found = calculate(SLUG, normal(60, 12, 110))["results"]["renewals"]
    assert found == pytest.approx(simulated, rel=0.01)


def test_a_short_period_is_warned_of_by_element():
    elements = [
        {"name": "belt", "mean": 10, "variance": 4},
        {"name": "drum", "mean": 90, "variance": 4},
    ]
    answer = calculate(SLUG, {"method": "long-run", "elements": elements, "at": 100})
    assert "elements: drum." in answer["warnings"][0]


def test_a_wide_normal_life_is_warned_of_and_an_impossible_one_refused():
    assert "above 0.3" in calculate(SLUG, normal(10, 5, 30))["warnings"][0]
    assert "cannot be normal" in errors(SLUG, normal(10, 10, 30))["elements"]
