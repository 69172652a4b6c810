import math
from fractions import Fraction

import pytest

from tests.helpers import assert_case, assert_results, calculate, cases, errors

PROBABILITY = {
    "mech-trials-01": "at_least",
    "mech-trials-02": "at_most",
    "mech-trials-03": "exactly",
}


@cases("repeated-trials")
def test_reference_case(case):
    renamed = {"mean_successes": "mean", "mean_count": "expected"}
    assert_case("repeated-trials", case, renamed | {"probability": PROBABILITY.get(case["id"])})


@pytest.mark.parametrize("probability", [0, 1e-9, 0.3, 1])
@pytest.mark.parametrize("count", [0, 4, 19, 20])
def test_the_sums_agree_with_exact_fractions(probability, count):
    p = Fraction(probability)
    terms = [math.comb(20, k) * p**k * (1 - p) ** (20 - k) for k in range(21)]
    exact = {
        "exactly": terms[count],
        "fewer": sum(terms[:count]),
        "at_most": sum(terms[: count + 1]),
        "at_least": sum(terms[count:]),
    }
    found = calculate("repeated-trials", {"trials": 20, "probability": probability, "count": count})
    assert_results(found["results"], {key: float(value) for key, value in exact.items()})


def test_a_huge_number_of_trials_reaches_the_poisson_limit():
    inputs = {"method": "poisson", "trials": 10**12, "probability": 2e-12, "count": 3}
    limit = 8 / 6 * math.exp(-2)
    assert_results(
        calculate("repeated-trials", inputs)["results"], {"binomial": limit, "exactly": limit}
    )


@pytest.mark.parametrize("method", ["binomial", "normal", "poisson"])
def test_there_are_no_more_events_than_trials(method):
    inputs = {"method": method, "trials": 5, "probability": 0.1, "count": 6}
    assert list(errors("repeated-trials", inputs)) == ["count"]


@pytest.mark.parametrize(
    ("method", "trials", "count", "words"),
    [("normal", 20, 10, "npq"), ("normal", 400, 230, "two standard"), ("poisson", 20, 9, "rare")],
)
def test_an_approximation_out_of_its_range_is_warned_of(method, trials, count, words):
    inputs = {"method": method, "trials": trials, "probability": 0.5, "count": count}
    assert words in calculate("repeated-trials", inputs)["warnings"][0]
