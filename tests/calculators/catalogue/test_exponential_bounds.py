import math

import numpy as np
import pytest
from scipy import stats

from calculators.catalogue import sheets
from tests.helpers import assert_case, calculate, case_named, cases, errors

SLUG = "exponential-bounds"
RENAMED = {"mtbf": "mean", "lower": "mean_lower", "upper": "mean_upper", "chi2": "chi2_upper"}


@cases(SLUG, but=["rail-expo-02"])
def test_reference_case(case):
    assert_case(SLUG, case, RENAMED)


def test_plan_nut_has_rigorous_bounds_and_shows_the_customary_ones():
    renamed = {
        "rate_lower": "approximate_rate_lower",
        "rate_upper": "approximate_rate_upper",
        "rate_bounds_from_count": lambda results: [results["rate_lower"], results["rate_upper"]],
    }
    assert_case(SLUG, case_named(SLUG, "rail-expo-02"), renamed)


@pytest.mark.parametrize(
    "inputs",
    [
        {"total_time": 5000, "failures": 0},
        {"plan": "NUT", "size": 10, "duration": 500},
        {"plan": "NMT", "size": 10, "duration": 500, "failures": 0},
    ],
)
def test_with_no_failures_only_the_lower_life_exists(inputs):
    answer = calculate(SLUG, {**inputs, "confidence": 0.9, "at": 100, "gamma": 90})
    results = answer["results"]
    assert results["mean_lower"] == pytest.approx(5000 / math.log(10))
    assert results["reliability_lower"] == pytest.approx(0.1 ** (100 / 5000))
    assert (results["rate_lower"], results["mean"], results["mean_upper"]) == (0, None, None)
    assert len(answer["warnings"]) == 1


@pytest.mark.parametrize(("plan", "dof"), [("NRr", 12), ("NMr", 12), ("NRT", 14), ("NMT", 14)])
def test_the_stop_rule_sets_the_degrees_of_freedom(plan, dof):
    inputs = {"plan": plan, "size": 4, "duration": 250, "failures": 6, "gamma": 80}
    results = calculate(SLUG, inputs)["results"]
    greatest, least = stats.chi2.ppf(0.9, dof) / 2000, stats.chi2.ppf(0.1, 12) / 2000
    assert results["gamma_life_lower"] == pytest.approx(-math.log(0.8) / greatest)
    assert results["gamma_life_upper"] == pytest.approx(-math.log(0.8) / least)


def test_bounds_under_plan_nur_cover_the_true_rate_as_often_as_stated():
    tests = np.sort(np.random.default_rng(1).exponential(100, (600, 10)))[:, :3]
    inputs = {"plan": "nur", "size": 10, "confidence": 0.8}
    found = [sheets()[SLUG].solve({**inputs, "failure_times": times}) for times in tests]
    assert np.mean([one["mean_lower"] < 100 for one in found]) == pytest.approx(0.8, abs=0.05)
    assert np.mean([one["mean_upper"] > 100 for one in found]) == pytest.approx(0.8, abs=0.05)


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({"total_time": 9, "failures": 0, "stop": "failure"}, "failures", "at least one"),
        ({"plan": "nur", "size": 5}, "failure_times", "at least one"),
        ({"plan": "nur", "size": 1, "failure_times": [1, 2]}, "size", "more than the items"),
        ({"plan": "nut", "size": 5, "failure_times": [9], "duration": 8}, "duration", "last"),
        ({"plan": "nut", "size": 1, "failure_times": [7], "duration": 8}, "plan", "NUN"),
        ({"failure_times": [1e20], "shape": 20}, "failure_times", "another unit"),
    ],
)
def test_an_impossible_record_is_refused(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
