import statistics

import numpy as np
import pytest
from scipy import stats

from calculators.core.outliers import irwin_critical
from tests.helpers import assert_case, calculate, cases, errors

SLUG = "sample-summary"
SUMMARY = {"size": 50, "mean": 420, "sd": 105, "two_smallest": [150, 180]}


def pair(name):
    return lambda results: [results[f"{name}_lower"], results[f"{name}_upper"]]


@cases(SLUG)
def test_reference_case(case):
    names = {"single_value": "single", "prediction": "prediction", "mean": "mean"}
    assert_case(SLUG, case, {f"{key}_bounds": pair(name) for key, name in names.items()})


def test_a_small_sample_takes_students_quantile():
    times = [62, 71, 55, 80, 67, 74]
    results = calculate(SLUG, {"times": times, "confidence": 0.9})["results"]
    mean, sd = statistics.mean(times), statistics.stdev(times)
    assert pair("single")(results) == pytest.approx(stats.t.interval(0.9, 5, mean, sd))
    assert pair("mean")(results) == pytest.approx(stats.t.interval(0.9, 5, mean, stats.sem(times)))


def test_irwins_critical_gap_for_two_values_is_that_of_a_normal_difference():
    assert irwin_critical(2, 0.99) == pytest.approx(2**0.5 * stats.norm.ppf(0.995))


def test_irwins_critical_gap_is_exceeded_as_often_as_stated():
    ordered = np.sort(np.random.default_rng(0).normal(size=(40_000, 20)))
    exceeded = ordered[:, -1] - ordered[:, -2] > irwin_critical(20, 0.95)
    assert exceeded.mean() == pytest.approx(0.05, abs=0.004)


def test_screening_is_repeated_with_the_deviation_recomputed():
    good = [*range(100, 112)]
    results = calculate(SLUG, {"method": "outliers", "times": [400, *good, 140]})["results"]
    assert (results["smallest_is_outlier"], results["largest_is_outlier"]) == (False, True)
    assert results["kept"] == good
    assert results["kept_sd"] == pytest.approx(statistics.stdev(good))


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"method": "outliers", "times": [10, 11, 12]}, "fewer than ten"),
        ({"method": "outliers", "times": [2.0**n for n in range(60)]}, "stopped after"),
        ({"size": 30, "mean": 100, "sd": 45}, "skewed"),
        ({"times": [90, 110]}, "negative"),
    ],
)
def test_a_failed_assumption_is_warned_of(inputs, words):
    assert words in " ".join(calculate(SLUG, inputs)["warnings"])


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({"times": [5]}, "times", "at least 2"),
        ({"times": [5, 5, 5]}, "times", "equal"),
        ({**SUMMARY, "two_largest": [800]}, "two_largest", "exactly two"),
        ({**SUMMARY, "two_largest": [170, 800]}, "two_smallest", "below the greatest"),
        ({**SUMMARY, "two_largest": [300, 400]}, "two_largest", "above the mean"),
    ],
)
def test_an_impossible_sample_is_refused(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
