import math

import pytest
from scipy import stats

from tests.helpers import assert_case, calculate, cases, errors


def answer(deaths, people=10_000, years=3):
    return calculate("individual-risk", {"deaths": deaths, "people": people, "years": years})


@cases("individual-risk")
def test_reference_case(case):
    assert_case("individual-risk", case, {"category": lambda r: r["category"].replace("-", " ")})


@pytest.mark.parametrize(
    ("deaths", "category"),
    [
        (2, "safe"),
        (3, "relatively-safe"),
        (30, "relatively-safe"),
        (31, "dangerous"),
        (300, "dangerous"),
        (301, "especially-dangerous"),
    ],
)
def test_the_limits_of_the_categories(deaths, category):
    assert answer(deaths)["results"]["category"] == category


def test_no_deaths_give_a_bound_and_no_category():
    found = answer(0)
    assert found["results"]["upper"] == pytest.approx(math.log(20) / 30_000)
    assert "category" not in found["results"]
    assert "does not mean no risk" in found["warnings"][-1]


def test_at_the_upper_bound_so_few_deaths_are_a_one_in_twenty_chance():
    assert stats.poisson.cdf(7, answer(7)["results"]["upper"] * 30_000) == pytest.approx(0.05)


def test_a_risk_above_one_is_refused():
    assert list(errors("individual-risk", {"deaths": 9, "people": 4, "years": 2})) == ["deaths"]
