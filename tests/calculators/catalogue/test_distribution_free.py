import numpy as np
import pytest
from scipy import stats

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "distribution-free"
RENAMED = {
    "mean_total_time": "exponential_mttf",
    "reliability_bounds": lambda found: [found["reliability_lower"], found["reliability_upper"]],
}
TEST = {"size": 10, "failure_times": [40, 10, 20], "duration": 50}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, RENAMED)


def test_kaplan_meier_and_its_bounds_agree_with_scipy():
    random = np.random.default_rng(3)
    failures, suspensions = random.integers(1, 30, 40).tolist(), [*range(2, 40, 3)]
    results = calculate(SLUG, {"failures": failures, "suspensions": suspensions})["results"]
    curve = stats.ecdf(stats.CensoredData(failures, right=suspensions)).sf
    bounds = curve.confidence_interval(0.95, method="log-log")
    for key, expected in (("survival", curve), ("lower", bounds.low), ("upper", bounds.high)):
        assert results[key] == pytest.approx(expected.evaluate(results["times"]))


def test_a_complete_sample_gives_the_plain_shares_and_mean():
    inputs = {"failures": [*range(10, 101, 10)], "at": 30, "gamma": 70}
    results = calculate(SLUG, inputs)["results"]
    assert results["reliability"] == pytest.approx(0.7)
    assert results["standard_error"][2] == pytest.approx((0.7 * 0.3 / 10) ** 0.5)
    assert (results["gamma_life"], results["restricted_mean"]) == (30, pytest.approx(55))


def test_a_table_of_lives_reads_like_the_two_lists():
    table = "time;state;count\n5;failure;2\n7;suspension;1\n9;failure;1\n12;suspension;1"
    results = calculate(SLUG, {"data": table})["results"]
    assert results["survival"] == pytest.approx([0.6, 0.3])
    assert results["restricted_mean"] == pytest.approx(5 + 0.6 * 4 + 0.3 * 3)


@pytest.mark.parametrize(("at", "expected"), [(0, 1), (5, 0.95), (20, 0.8), (30, 0.75), (45, 0.7)])
def test_the_broken_line_runs_through_the_failures(at, expected):
    assert calculate(SLUG, {**TEST, "at": at})["results"]["reliability"] == pytest.approx(expected)


@pytest.mark.parametrize(("gamma", "expected"), [(95, 5), (90, 10), (75, 30), (70, 40)])
def test_the_gamma_life_is_read_from_the_same_line(gamma, expected):
    results = calculate(SLUG, {**TEST, "gamma": gamma})["results"]
    assert results["gamma_life"] == pytest.approx(expected)


def test_when_all_fail_there_is_a_true_mean():
    answer = calculate(SLUG, {"failure_times": [10, 20, 60], "at": 99})
    assert (answer["results"]["mean"], answer["results"]["reliability"]) == (30, 0)
    assert "five failures or fewer" in answer["warnings"][0]


@pytest.mark.parametrize("data", [TEST, {"failures": [10, 20], "suspensions": [50] * 8}])
def test_nothing_is_extrapolated(data):
    assert "ends at 50" in errors(SLUG, {**data, "at": 51})["at"]
    assert "beyond the data" in errors(SLUG, {**data, "gamma": 60})["gamma"]


def test_suspensions_alone_are_refused():
    assert "no failure" in errors(SLUG, {"data": [{"time": 5, "state": "s"}]})["data"]


def test_the_ends_of_the_curve_borrow_the_bounds_of_the_nearest_step():
    answer = calculate(SLUG, {"failures": [10, 20, 30, 40], "at": 5})
    results = answer["results"]
    assert (results["reliability_lower"], results["reliability_upper"]) == (results["lower"][0], 1)
    assert (results["lower"][-1], results["upper"][-1]) == (0, results["upper"][-2])
    assert not answer["warnings"]
