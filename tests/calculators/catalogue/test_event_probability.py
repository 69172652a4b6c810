import itertools
import math

import pytest

from tests.helpers import assert_case, assert_results, calculate, cases, errors

THREE = {"a": 0.2, "b": 0.3, "c": 0.5, "ab": 0.06, "ac": 0.1, "bc": 0.15, "abc": 0.03}


def results(**inputs):
    return calculate("event-probability", inputs)["results"]


@cases("event-probability")
def test_reference_case(case):
    assert_case("event-probability", case, {"failure_probability": "unreliability"})


def test_independent_events_agree_with_a_list_of_the_outcomes():
    chances = [0.1, 0.25, 0.6, 0.9]
    by_count = [0] * 5
    for outcome in itertools.product((0, 1), repeat=4):
        pairs = zip(chances, outcome, strict=True)
        by_count[sum(outcome)] += math.prod(p if occurs else 1 - p for p, occurs in pairs)
    exact = {"by_count": by_count, "exactly_one": by_count[1], "at_least_one": sum(by_count[1:])}
    assert_results(results(probabilities=chances), exact)


def test_rare_events_keep_their_digits():
    assert_results(results(probabilities=[1e-20, 2e-20]), {"at_least_one": 3e-20, "all": 2e-40})


def test_exclusive_events_add_up_to_at_most_1():
    found = results(method="exclusive", probabilities=[0.1, 0.2, 0.7])
    assert (found["none"], found["complete"]) == (0, True)
    inputs = {"method": "exclusive", "probabilities": [0.6, 0.5]}
    assert "1.1" in errors("event-probability", inputs)["probabilities"]


def test_a_chain_holds_or_breaks_at_one_event():
    found = results(method="chain", probabilities=[4 / 10, 3 / 9, 2 / 8])
    assert_results(found, {"all": math.comb(4, 3) / math.comb(10, 3), "breaks": [0.6, 4 / 15, 0.1]})


@pytest.mark.parametrize("known", [{"both": 0.1}, {"either": 0.6}, {"a_given_b": 0.2}])
def test_any_third_probability_fixes_two_events(known):
    found = results(a=0.2, b=0.5, **known)
    exact = {"both": 0.1, "either": 0.6, "exactly_one": 0.5, "none": 0.4, "b_given_a": 0.5}
    assert_results(found, exact)
    assert found["relation"] == "independent"


def test_events_whose_probabilities_just_add_are_exclusive():
    found = results(a=0.1, b=0.2, either=0.3)
    assert (found["both"], found["relation"]) == (0, "exclusive")


@pytest.mark.parametrize(
    ("key", "value", "bounds"),
    [("both", 0.2, "0.3 to 0.5"), ("either", 0.7, "0.8 to 1"), ("a_given_b", 0.5, "0.6 to 1")],
)
def test_a_third_probability_outside_its_bounds_is_refused(key, value, bounds):
    assert bounds in errors("event-probability", {"a": 0.8, "b": 0.5, key: value})[key]


def test_three_events_that_happen_to_be_independent_agree_with_the_products():
    exact = {"none": 0.8 * 0.7 * 0.5, "exactly_one": 0.07 + 0.12 + 0.28}
    assert_results(results(**THREE), exact)


@pytest.mark.parametrize(
    ("change", "field"), [({"abc": 0.07}, "ab"), ({"a": 0.1}, "a"), ({"c": 0.9}, "abc")]
)
def test_three_events_that_cannot_exist_are_refused(change, field):
    assert list(errors("event-probability", THREE | change)) == [field]


def test_a_frequency_is_at_most_1_and_then_proves_nothing():
    assert list(errors("event-probability", {"trials": 5, "occurrences": 6})) == ["occurrences"]
    assert calculate("event-probability", {"trials": 5, "occurrences": 5})["warnings"]
