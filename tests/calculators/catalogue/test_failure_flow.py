import pytest

from tests.helpers import assert_case, calculate, cases, errors


@cases("failure-flow")
def test_reference_case(case):
    assert_case("failure-flow", case)


def test_the_mean_flow_weighs_unequal_intervals():
    inputs = {"size": 2, "edges": [0, 100, 400], "counts": [5, 3]}
    results = calculate("failure-flow", inputs)["results"]
    assert results["flow"] == pytest.approx([5 / 200, 3 / 600])
    assert results["mtbf"] == pytest.approx(2 * 400 / 8)


def test_a_rare_count_keeps_its_digits():
    results = calculate("failure-flow", {"rate": 1e-12, "at": 1, "count": 2})["results"]
    assert results["at_least"] == pytest.approx(1e-24 / 2, rel=1e-9, abs=0)


def test_items_that_never_failed_give_no_estimate():
    assert "no failures" in errors("failure-flow", {"items": [{"time": 9, "failures": 0}]})["items"]
