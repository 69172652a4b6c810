import pytest

from tests.helpers import assert_case, calculate, cases, errors


@cases("repair-cycle")
def test_reference_case(case):
    assert_case("repair-cycle", case)


def test_each_span_says_which_limit_ended_it():
    spans = [{"mileage_limit": limit, "year_limit": 2} for limit in (130, 110, 120)]
    results = calculate("repair-cycle", {"spans": spans, "annual_mileage": 60})["results"]
    assert results["limit_reached"] == ["calendar", "mileage", "mileage"]


def test_parts_are_grouped_by_the_shortest_interval_rounding_down():
    parts = [{"interval": interval} for interval in (0.29, 0.1, 0.3, 0.7)]
    results = calculate("repair-cycle", {"parts": parts})["results"]
    assert results["multiples"] == [2, 1, 3, 7]
    assert results["used_shares"] == pytest.approx([20 / 29, 1, 1, 1])


def test_a_part_that_does_not_last_the_base_interval_is_refused():
    inputs = {"parts": [{"interval": 200}, {"interval": 90}], "base_interval": 100}
    assert errors("repair-cycle", inputs)["parts"].startswith("Row 2: this part does not last")
