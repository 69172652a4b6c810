import math

import pytest
from scipy import integrate, stats

from tests.helpers import (
    assert_case,
    assert_results,
    calculate,
    cases,
    errors,
    load_cases,
    post_json,
)

INTERFACE = [case for case in load_cases("life-law") if "-law-" in case["id"]]


def answer(law, at, gamma=90, **parameters):
    return calculate("life-law", {"law": law, "parameters": parameters, "at": at, "gamma": gamma})


def results(law, at, gamma=90, **parameters):
    return answer(law, at, gamma, **parameters)["results"]


@cases("life-law")
def test_reference_case(case):
    assert_case("life-law", case)


@pytest.mark.parametrize("case", INTERFACE, ids=lambda case: case["id"])
def test_the_inputs_of_the_interface_need_no_method(case):
    inputs = {"at" if key == "times" else key: value for key, value in case["inputs"].items()}
    assert_results(calculate("life-law", inputs)["results"], case["exact"])


@pytest.mark.parametrize(("at", "shape"), [(5, float), ("5", float), ([5], list), ("5; 6", list)])
def test_the_results_have_the_shape_of_the_time(at, shape):
    found = results("exponential", at, rate=0.01)
    assert {type(found[k]) for k in ("reliability", "unreliability", "density", "hazard")} == {
        shape
    }


@pytest.mark.parametrize(
    ("law", "parameters", "peer"),
    [
        ("exponential-mean", {"mean_life": 40}, stats.expon(scale=40)),
        ("normal", {"mean": 300, "sd": 20}, stats.norm(300, 20)),
        (
            "lognormal-decimal",
            {"lg_mean": 2, "lg_sd": 0.1},
            stats.lognorm(0.1 * math.log(10), 0, 100),
        ),
        ("weibull-t0", {"shape": 3, "t0": 1e6}, stats.weibull_min(3, scale=100)),
        ("weibull-coefficient", {"shape": 0.5, "coefficient": 0.1}, stats.weibull_min(0.5, 0, 100)),
        ("gamma-rate", {"shape": 4.5, "damage_rate": 0.1}, stats.gamma(4.5, scale=10)),
        ("truncated-normal", {"mean": -200, "sd": 50}, stats.truncnorm(4, math.inf, -200, 50)),
        (
            "truncated-normal",
            {"mean": 100, "sd": 200, "lower": 0.5, "upper": 700},
            stats.truncnorm(-0.4975, 3, 100, 200),
        ),
    ],
)
def test_every_form_agrees_with_scipy_in_both_tails(law, parameters, peer):
    at = [1, 90, 650]
    exact = {
        "reliability": peer.sf(at).tolist(),
        "unreliability": peer.cdf(at).tolist(),
        "density": peer.pdf(at).tolist(),
        "hazard": (peer.pdf(at) / peer.sf(at)).tolist(),
        "mean": peer.mean(),
        "sd": peer.std(),
        "median": peer.median(),
        "gamma_life": peer.isf(0.9),
    }
    assert_results(results(law, at, **parameters), exact)


def test_a_truncated_law_keeps_a_tiny_q_and_a_narrow_window():
    density = stats.norm.pdf(1) / stats.norm.cdf(1) / 100
    early = results("truncated-normal", 1e-12, mean=100, sd=100)
    assert_results(early, {"unreliability": density * 1e-12})
    flat = results("truncated-normal", 0.25, mean=1e6, sd=1e9, upper=1)
    assert_results(flat, {"reliability": 0.75, "sd": 12**-0.5, "gamma_life": 0.1})


def test_the_failure_rate_outlives_the_underflow_of_p():
    assert_results(results("normal", 2000, mean=1000, sd=1), {"hazard": 1000.001})


@pytest.mark.parametrize(("shape", "at"), [(0.5, 900), (3, 2000), (1e6, 1.05e6)])
def test_so_does_that_of_a_gamma_law(shape, at):
    def relative_density(later):
        return math.exp((shape - 1) * math.log1p(later / at) - later)

    exact = 1 / integrate.quad(relative_density, 0, math.inf)[0]
    assert_results(results("gamma", at, shape=shape, scale=1), {"hazard": exact})


def test_outside_the_limits_nothing_fails_or_nothing_is_left():
    found = answer("truncated-normal", [1, 9], mean=5, sd=2, lower=2, upper=8)
    assert (found["results"]["reliability"], found["results"]["density"]) == ([1, 0], [0, 0])
    assert found["results"]["hazard"] == [0, None]
    assert "between the limits" in found["warnings"][0]


def test_limits_must_be_in_order():
    parameters = {"mean": 5, "sd": 2, "lower": 3, "upper": 3}
    inputs = {"law": "truncated-normal", "parameters": parameters, "at": 1}
    assert "above the lower" in errors("life-law", inputs)["parameters"]


@pytest.mark.parametrize(("sd", "words"), [(40, "three standard"), (70, "unfit")])
def test_a_wide_normal_law_is_warned_of_and_not_switched(sd, words):
    found = answer("normal", 100, mean=100, sd=sd)
    assert found["results"]["reliability"] == 0.5
    assert words in found["warnings"][0]


def test_an_infinite_rate_at_zero_is_null_with_a_warning():
    found = answer("weibull", 0, shape=0.5, scale=10)
    assert (found["results"]["reliability"], found["results"]["hazard"]) == (1, None)
    assert found["warnings"]


@pytest.mark.parametrize(("age", "duration"), [(0, 1e-9), (1, 1e-13), (3, 2), (40, 0.01)])
def test_conditional_chances_keep_their_digits_at_any_age(age, duration):
    law = {"law": "weibull", "parameters": {"shape": 2, "scale": 1}}
    found = calculate("life-law", law | {"age": age, "duration": duration})["results"]
    exponent = duration * (2 * age + duration)
    assert_results(found, {"conditional_reliability": math.exp(-exponent)})
    assert_results(found, {"conditional_unreliability": -math.expm1(-exponent)})


def test_the_linear_approximation_is_warned_of_above_a_tenth():
    assert not calculate("life-law", {"rate": 1e-4, "at": 1000})["warnings"]
    assert "0.1" in calculate("life-law", {"rate": 1e-4, "at": 1100})["warnings"][0]


def test_modes_must_take_some_time():
    assert "longer than 0" in errors("life-law", {"modes": [{"rate": 1, "time": 0}]})["modes"]


def test_a_reading_of_the_table_is_right_and_the_laplace_function_is_named(client):
    def mark(reliability):
        inputs = {"law": "normal", "parameters": {"mean": 6000, "sd": 1500}, "at": 2500}
        body = {"inputs": inputs, "entries": {"reliability": reliability}}
        return post_json(client, "/api/v1/life-law/check/", body).json()["marks"]["reliability"]

    assert mark("0.9901")["verdict"] == "correct"
    assert mark("0.4901")["code"] == "laplace-for-phi"
