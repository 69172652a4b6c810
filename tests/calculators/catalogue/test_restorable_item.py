import pytest
from scipy import stats

from tests.helpers import assert_results, calculate, cases, load_cases

SLUG = "restorable-item"
VARIANT = load_cases(SLUG)[0]["inputs"]
RAW = {
    "items": 10,
    "observed": 950,
    "failure_times": "100 250 700",
    "repair_times": "0,5; 1; 2,5; 4",
    "storage_times": [2, 7],
    "gamma": "90 %",
    "repair_limit": 2.5,
}


@cases(SLUG)
def test_reference_cases(case):
    assert_results(calculate(SLUG, case["inputs"])["results"], case["exact"])


def test_confidence_bounds_agree_with_scipy():
    results = calculate(SLUG, VARIANT)["results"]
    interval = stats.binomtest(365, 400).proportion_ci(0.9)
    lower, upper = stats.chi2.ppf([0.05, 0.95], [70, 72]) / (2 * 400 * 7000)

    assert (results["survival_lower"][-1], results["survival_upper"][-1]) == pytest.approx(interval)
    assert_results(
        results,
        {
            "flow_lower": lower,
            "flow_upper": upper,
            "mtbf_lower": 1 / upper,
            "mtbf_upper": 1 / lower,
        },
    )


def test_raw_records_are_summed_as_they_are():
    exact = {"mean_failure_time": 350, "mtbf": 9500 / 3, "mean_life": (1050 + 7 * 950) / 10}
    exact |= {"repair_probability": 0.75, "mean_repair_time": 2, "mean_storage_life": 4.5}
    assert_results(calculate(SLUG, RAW)["results"], exact)


def test_the_limits_of_the_method_are_stated():
    warnings = " ".join(calculate(SLUG, VARIANT)["warnings"])
    assert "only a lower bound" in warnings
    assert "702.6 h, although 91.2 % of the items outlast 7000 h" in warnings


def test_with_no_failure_the_mtbf_is_null_and_still_has_a_lower_bound():
    answer = calculate(SLUG, VARIANT | {"failure_counts": [0] * 7})
    assert answer["results"]["mtbf"] is None
    assert answer["results"]["mtbf_lower"] == pytest.approx(
        2 * 400 * 7000 / stats.chi2.ppf(0.95, 2)
    )


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        (VARIANT | {"items": 30}, "items"),
        (VARIANT | {"failure_counts": [1, 2]}, "failure_counts"),
        (VARIANT | {"repair_counts": [0] * 7}, "repair_counts"),
        (VARIANT | {"storage_counts": [1.5] * 7}, "storage_counts"),
        (VARIANT | {"repair_edges": ""}, "repair_edges"),
        (VARIANT | {"gamma": 100}, "gamma"),
        (RAW | {"observed": 600}, "failure_times"),
        (RAW | {"repair_edges": [0, 1, 2]}, "repair_edges"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(inputs, field):
    assert list(calculate(SLUG, inputs)["errors"]) == [field]
