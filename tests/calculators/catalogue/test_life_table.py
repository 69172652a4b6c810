import pytest

from tests.helpers import assert_case, calculate, case_named, cases, errors

SLUG = "life-table"
BATCH = {"size": 10, "edges": [0, 100, 300], "counts": [4, 6]}


@cases(SLUG, but=["sys-table-02"])
def test_reference_case(case):
    assert_case(SLUG, case)


def test_raw_times_give_the_hazard_in_an_interval_that_does_not_cover_them():
    renamed = {
        "survival": "reliability",
        "exponential_survival": "exponential_reliability",
        "interval_failures": "counts",
    }
    assert_case(SLUG, case_named(SLUG, "sys-table-02"), renamed)


def test_the_other_divisor_can_be_chosen():
    results = calculate(SLUG, {**BATCH, "divisor": "start"})["results"]
    assert results["hazard"] == pytest.approx([4 / 1000, 6 / 1200])
    assert results["hazard_mean_divisor"] == pytest.approx([4 / 800, 6 / 600])


def test_a_mean_is_given_only_when_every_item_failed():
    whole, cut_short = calculate(SLUG, BATCH), calculate(SLUG, {**BATCH, "size": 20})
    assert (whole["results"]["mean"], whole["warnings"]) == ((4 * 50 + 6 * 200) / 10, [])
    assert "mean" not in cut_short["results"]
    assert "10 of 20" in cut_short["warnings"][0]


def test_a_life_on_an_edge_goes_to_the_earlier_interval():
    results = calculate(SLUG, {"times": [10, 20, 25], "edges": [0, 10, 20, 30]})["results"]
    assert results["counts"] == [1, 1, 1]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"counts": [4]}, "each of the 2"),
        ({"counts": [4, 10]}, "cumulative?"),
        ({"counts": [4, 3], "counted": "cumulative"}, "cannot fall"),
    ],
)
def test_impossible_counts_are_refused(change, words):
    assert words in errors(SLUG, BATCH | change)["counts"]
