import pytest
from scipy import stats

from calculators.core import stock
from tests.helpers import assert_case, calculate, cases, errors, post_json

KIT = {"products": 20, "parts_per_product": 10, "rate": 1.5e-5, "work_time": 6240, "lead_time": 720}


@cases("spare-parts")
def test_reference_case(case):
    assert_case("spare-parts", case)


@pytest.mark.parametrize("demand", [1e-12, 0.3, 7, 450, 3e6])
@pytest.mark.parametrize("wanted", [0.2, 0.51, 0.95, 1 - 1e-12])
def test_the_least_stock_suffices_and_one_fewer_does_not(demand, wanted):
    least = stock.least_stock(demand, wanted)
    assert stats.poisson.sf(least, demand) <= 1 - wanted < stats.poisson.sf(least - 1, demand)


def test_a_small_demand_takes_the_exact_stock():
    inputs = {"kit": "single", "parts_per_product": 1, "rate": 1e-4, "work_time": 5000}
    answer = calculate("spare-parts", inputs | {"confidence": 0.995})
    assert answer["results"]["total_stock"] == stats.poisson.ppf(0.995, 0.5) == 3
    assert "minimum_stock" not in answer["results"]
    assert "exact stock of 3" in answer["warnings"][0]


def test_an_approximation_that_falls_short_is_pointed_out():
    answer = calculate("spare-parts", KIT | {"confidence": 0.9999})
    assert answer["results"]["current_stock"] == 35
    assert f"stock of {stats.poisson.ppf(0.9999, 18.72):.0f}" in answer["warnings"][0]


def test_every_state_adds_to_the_demand():
    times = {"storage_time": 2000, "transport_time": 100, "stored_transport_time": 400}
    results = calculate("spare-parts", KIT | times)["results"]
    assert results["expected_demand"] == pytest.approx(200 * 1.5e-5 * (6240 + 2 + 150 + 0.6))


def test_a_whole_stock_is_not_rounded_up_by_float_noise():
    inputs = KIT | {"products": 3, "parts_per_product": 1, "rate": 0.1, "lead_time": 10}
    assert calculate("spare-parts", inputs)["results"]["minimum_stock"] == 3


def test_a_stock_rounded_to_the_nearest_is_accepted(client):
    body = {"inputs": KIT, "entries": {"minimum_stock": "2"}}
    marks = post_json(client, "/api/v1/spare-parts/check/", body).json()["marks"]
    assert marks["minimum_stock"]["verdict"] == "correct"


def test_items_that_leave_service_count_by_their_mean_number():
    results = calculate("spare-parts", {"mean_items": 195, "rate": 1e-4, "period": 500})["results"]
    assert results["expected_demand"] == pytest.approx(9.75)
    assert results["sufficiency_for_mean"] == pytest.approx(stats.poisson.cdf(10, 9.75))


def test_only_parts_with_four_yeses_are_stocked():
    parts = "name;checkable;can_fail;critical;mended_at_once\nа;да;1;+;yes\nб;нет;1;1;1\nв;1;1;1;0"
    results = calculate("spare-parts", {"method": "by-code", "parts": parts})["results"]
    assert results["code"] == ["1111", "0111", "1110"]
    assert results["stocked"] == [True, False, False]


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"work_time": 0}, "work_time", "some time"),
        ({"rate": 5000}, "work_time", "billion"),
        ({"confidence": 0.5}, "confidence", "out of range"),
    ],
)
def test_an_impossible_kit_is_refused(change, field, words):
    assert words in errors("spare-parts", KIT | change)[field]
