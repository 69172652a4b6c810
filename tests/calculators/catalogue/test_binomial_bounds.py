import math

import pytest
from scipy import stats

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "binomial-bounds"


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case)


@pytest.mark.parametrize(("trials", "successes"), [(7, 1), (40, 31), (10**6, 999_990)])
def test_each_bound_leaves_the_stated_chance_in_its_tail(trials, successes):
    results = calculate(SLUG, {"trials": trials, "successes": successes, "confidence": 0.95})
    lower, upper = results["results"]["lower"], results["results"]["upper"]
    assert stats.binom.sf(successes - 1, trials, lower) == pytest.approx(0.05)
    assert stats.binom.cdf(successes, trials, upper) == pytest.approx(0.05)


def test_with_no_successes_the_lower_bound_is_zero():
    results = calculate(SLUG, {"trials": 8, "successes": 0, "confidence": 0.9})["results"]
    assert (results["lower"], results["upper"]) == (0, pytest.approx(1 - 0.1 ** (1 / 8)))


def test_the_chance_of_failure_keeps_its_digits():
    results = calculate(SLUG, {"trials": 10**12, "successes": 10**12, "confidence": 0.9})["results"]
    assert results["unreliability_upper"] == pytest.approx(math.log(10) / 1e12, rel=1e-9, abs=0)
    assert results["two_sided_confidence"] == pytest.approx(0.8)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"successes": 45, "confidence": 0.05}, "significance level"),
        ({"successes": 47, "method": "normal"}, "about ten failures"),
        ({"successes": 50, "method": "normal"}, "collapses"),
    ],
)
def test_a_failed_assumption_is_warned_of(inputs, words):
    [warning] = calculate(SLUG, {"trials": 50, **inputs})["warnings"]
    assert words in warning


def test_an_approximate_bound_stays_a_probability():
    inputs = {"method": "normal", "trials": 20, "successes": 19, "confidence": 0.99}
    assert calculate(SLUG, inputs)["results"]["normal_upper"] == 1


def test_more_successes_than_trials_are_refused():
    assert "more successes" in errors(SLUG, {"trials": 5, "successes": 6})["successes"]
