import math

import pytest

from tests.helpers import assert_case, assert_results, calculate, cases

RAYLEIGH = {"law": "weibull", "parameters": {"shape": 2, "scale": 100}}


@cases("sudden-and-wear")
def test_reference_case(case):
    assert_case("sudden-and-wear", case)


@pytest.mark.parametrize(("rate", "age", "at"), [(0.01, 0, 50), (0, 80, 20), (1e-3, 5000, 1e-12)])
def test_the_two_rates_add(rate, age, at):
    found = calculate("sudden-and-wear", RAYLEIGH | {"rate": rate, "age": age, "at": at})["results"]
    exponent = rate * at + at * (2 * age + at) / 1e4
    exact = {
        "reliability": math.exp(-exponent),
        "unreliability": -math.expm1(-exponent),
        "hazard": rate + 2 * (age + at) / 1e4,
    }
    assert_results(found, exact)


def test_a_wide_normal_law_is_warned_of():
    inputs = {"rate": 0, "law": "normal", "parameters": {"mean": 10, "sd": 9}, "at": 1}
    assert "unfit" in calculate("sudden-and-wear", inputs)["warnings"][0]
