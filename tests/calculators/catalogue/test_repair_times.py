import math

import pytest
from scipy import optimize, stats

from tests.helpers import assert_case, assert_results, calculate, cases, errors

SLUG = "repair-times"
LOG = {"repairs": [{"time": 1, "count": 5}, {"time": 2, "count": 3}, {"time": 7, "count": 2}]}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, {"repairs": "size", "mean_repair_time": "repair_time"})


def test_records_give_the_share_in_time_and_the_rate_by_interval():
    found = calculate(SLUG, LOG | {"repair_limit": 2, "edges": [0, 1, 3, 8]})["results"]
    expected = {"empirical_probability": 0.8, "repair_probability": 1 - math.exp(-0.8)}
    assert_results(found, expected | {"interval_rates": [5 / 10, 3 / (5 * 2), 2 / (2 * 5)]})


def test_a_pasted_column_of_times_is_enough_even_if_it_has_one():
    assert calculate(SLUG, {"repair_times": "1.5\n2.5\n5"})["results"]["repair_time"] == 3
    assert calculate(SLUG, {"repair_times": "4"})["warnings"] == []


@pytest.mark.parametrize(
    ("law", "family"),
    [("lognormal", stats.lognorm), ("gamma", stats.gamma), ("weibull", stats.weibull_min)],
)
def test_each_law_has_the_given_mean_and_scatter(law, family):
    shape = optimize.brentq(lambda b: family.std(b) / family.mean(b) - 0.6, 0.3, 9, xtol=1e-14)
    peer = family(shape, scale=5 / family.mean(shape))
    inputs = {"law": law, "repair_time": 5, "sd": 3, "repair_limit": 60, "gamma": 95}
    expected = {"overrun": peer.sf(60), "gamma_repair_time": peer.ppf(0.95)}
    expected |= {"repair_probability": peer.cdf(60), "rate_at_limit": peer.pdf(60) / peer.sf(60)}
    assert_results(calculate(SLUG, inputs)["results"], expected)


def test_the_normal_law_is_read_at_the_standard_score():
    inputs = {"law": "normal", "repair_rate": 0.1, "sd": 2, "repair_limit": 12}
    expected = {
        "repair_probability": stats.norm.cdf(1),
        "gamma_repair_time": stats.norm.ppf(0.9, 10, 2),
    }
    assert_results(calculate(SLUG, inputs)["results"], expected)


def test_at_least_so_many_restorations():
    found = calculate(SLUG, {"repair_time": 2, "at": 6, "counts": [0, 40]})["results"]
    assert_results(found, {"at_least": [1, stats.poisson.sf(39, 3)]})


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"repair_times": "10\n11\n12", "repair_limit": 11}, "far from the 1"),
        ({"law": "normal", "repair_time": 4, "sd": 3, "repair_limit": 5}, "negative times"),
        ({"rate": 0.002, "repair_rate": 2, "at": 5, "repair_limit": 100}, "swapped"),
    ],
)
def test_a_failed_assumption_is_warned_of(inputs, words):
    assert words in calculate(SLUG, inputs)["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"repairs": [{"time": 1, "count": 0}]}, "repairs"),
        (LOG | {"edges": [0, 7, 9]}, "edges"),
        ({"law": "gamma", "repair_time": 1, "sd": 50, "repair_limit": 5}, "sd"),
    ],
)
def test_impossible_data_is_refused_at_its_field(inputs, field):
    assert list(errors(SLUG, inputs)) == [field]
