import math

import pytest
from scipy import stats

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "preventive-interval"
WEIBULL = {"law": "weibull", "parameters": {"shape": 2.5, "scale": 2000}}
COSTS = {"failure_cost": 1000, "preventive_cost": 250}
PRICES = {"access_cost": 100, "replacement_cost": 1500, "failure_repair_cost": 900}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, {"cost_rate_without_prevention": "run_to_failure_cost_rate"})


def test_an_element_that_does_not_age_runs_to_failure():
    answer = calculate(SLUG, {"law": "exponential", "parameters": {"rate": 0.002}} | COSTS)
    assert answer["results"]["interval"] is None
    assert answer["results"]["cost_rate"] == pytest.approx(2)
    assert answer["results"]["saving"] == 0
    assert "No interval beats" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (WEIBULL | COSTS | {"preventive_cost": 700}, "less than 1 %"),
        ({"law": "normal", "parameters": {"mean": 100, "sd": 100}} | COSTS, "probability 0.1587"),
        (WEIBULL | {"failure_probability": 0.6}, "Most of the parts"),
    ],
)
def test_a_doubtful_plan_is_warned_of(inputs, words):
    assert words in " ".join(calculate(SLUG, inputs)["warnings"])


@pytest.mark.parametrize(
    ("law", "parameters", "peer"),
    [
        ("exponential", {"rate": 0.01}, stats.expon(scale=100)),
        ("weibull", {"shape": 3, "scale": 40}, stats.weibull_min(3, scale=40)),
        ("gamma", {"shape": 3, "scale": 40}, stats.gamma(3, scale=40)),
        ("lognormal", {"mu": 2, "sigma": 0.4}, stats.lognorm(0.4, scale=math.exp(2))),
        ("normal", {"mean": 300, "sd": 20}, stats.norm(300, 20)),
        ("truncated-normal", {"mean": 300, "sd": 20}, stats.truncnorm(-15, math.inf, 300, 20)),
    ],
)
@pytest.mark.parametrize("allowed", [1e-20, 0.05])
def test_the_allowed_share_fails_within_the_interval(law, parameters, peer, allowed):
    inputs = {"law": law, "parameters": parameters, "failure_probability": allowed}
    interval = calculate(SLUG, inputs)["results"]["interval"]
    assert peer.cdf(interval) == pytest.approx(allowed, rel=1e-8, abs=0)


def test_the_cheapest_strategy_is_named():
    results = calculate(SLUG, WEIBULL | PRICES | {"preventive_cost": 150})["results"]
    assert results["best_strategy"] == "repair-or-restore"


def test_a_prevention_dearer_than_repair_is_never_done():
    answer = calculate(SLUG, WEIBULL | PRICES | {"preventive_cost": 1400})
    assert answer["results"]["repair_interval"] is None
    assert answer["results"]["repair_cost"] == pytest.approx(1000 * math.gamma(0.6) / 2000)
    assert answer["results"]["mixed_interval"] == pytest.approx(2000 * (15 / 2.5) ** 0.4)
    assert answer["results"]["best_strategy"] == "repair-on-failure"
    assert "best never done" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (WEIBULL | COSTS | {"failure_cost": 250}, "failure_cost", "costs more"),
        ({"law": "normal", "parameters": {"mean": -5, "sd": 1}} | COSTS, "parameters", "mean life"),
        (
            {"law": "normal", "parameters": {"mean": 3, "sd": 1}, "failure_probability": 1e-4},
            "failure_probability",
            "very start",
        ),
        (
            {"law": "gamma", "parameters": {"shape": 1, "scale": 9}, "preventive_cost": 9} | PRICES,
            "parameters",
            "infinite",
        ),
    ],
)
def test_an_impossible_plan_is_refused(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
