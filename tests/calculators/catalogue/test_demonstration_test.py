import math

import numpy as np
import pytest
from scipy import stats

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "demonstration-test"
RENAMED = {
    **dict.fromkeys(["trials", "n"], "size"),
    **dict.fromkeys(["trials_unrounded", "n_unrounded"], "size_unrounded"),
    "n_normal_approximation": "size_estimate",
    "threshold_unrounded_n": "threshold_unrounded",
}
NORMAL = {"method": "repair-normal", "acceptable_mean": 100, "rejectable_mean": 130, "cv": 0.3}
EXPONENTIAL = {"method": "repair-exponential", "acceptable_mean": 100, "rejectable_mean": 200}


def results(inputs):
    return calculate(SLUG, inputs)["results"]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, RENAMED)


@pytest.mark.parametrize("failures", [0, 1, 7])
def test_a_timed_test_has_the_stated_risk_at_both_levels(failures):
    found = results({"required_mtbf": 500, "failures": failures, "size": 4, "mtbf": 900})
    time = found["total_time"]
    assert stats.poisson.cdf(failures, time / 500) == pytest.approx(0.1)
    assert stats.poisson.cdf(failures, time / found["acceptable_mtbf"]) == pytest.approx(0.9)
    assert found["acceptance_probability"] == pytest.approx(stats.poisson.cdf(failures, time / 900))
    assert found["time_each"] == pytest.approx(time / 4)


def test_a_hopeless_item_keeps_the_digits_of_its_chance():
    found = results({"required_mtbf": 500, "mtbf": 10})
    assert found["acceptance_probability"] == pytest.approx(1e-50, rel=1e-9, abs=0)


@pytest.mark.parametrize("failures", [0, 1, 2, 9])
@pytest.mark.parametrize("required", [0.3, 0.9, 0.99])
def test_the_trials_are_the_fewest_whose_lower_bound_reaches_the_requirement(required, failures):
    found = results({"required_reliability": required, "failures": failures, "reliability": 0.995})
    sizes = np.arange(failures + 1, 2000)
    size = sizes[np.argmax(stats.beta.ppf(0.1, sizes - failures, failures + 1) >= required - 1e-12)]
    assert found["size"] == size
    assert found["acceptance_probability"] == pytest.approx(stats.binom.cdf(failures, size, 0.005))


def test_a_very_high_reliability_follows_the_poisson_limit():
    found = results({"required_reliability": 1 - 2**-30, "failures": 3})
    assert found["size"] == pytest.approx(stats.chi2.ppf(0.9, 8) / 2 * 2**30, rel=1e-8)


def test_the_normal_plan_holds_its_risks():
    found = results(NORMAL | {"alpha": 0.05, "beta": 0.2})
    good, bad = (stats.norm(x, 0.3 * x / math.sqrt(found["size"])) for x in (100, 130))
    assert good.sf(found["threshold"]) == pytest.approx(0.05)
    assert bad.cdf(found["threshold"]) == pytest.approx(found["actual_beta"])
    assert bad.cdf(found["threshold_for_beta"]) == pytest.approx(0.2)
    assert found["actual_beta"] <= 0.2


def test_the_exponential_plan_corrects_the_printed_table():
    found = results(EXPONENTIAL)
    assert found["size"] == 15
    assert stats.gamma(15, scale=100 / 15).sf(found["threshold"]) == pytest.approx(0.1)
    assert stats.gamma(15, scale=200 / 15).cdf(found["threshold_for_beta"]) == pytest.approx(0.1)


@pytest.mark.parametrize("plan", [NORMAL, EXPONENTIAL])
def test_a_shorter_repair_passes_and_a_longer_one_fails(plan):
    assert results(plan | {"observed_mean": 101})["accepted"] is True
    assert results(plan | {"observed_mean": plan["rejectable_mean"]})["accepted"] is False


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (NORMAL | {"size": 2}, "so few jobs"),
        (EXPONENTIAL | {"size": 14}, "so few jobs"),
        (NORMAL | {"cv": 0.6}, "hardly normal"),
        (EXPONENTIAL | {"rejectable_mean": 140}, "1.5 or more"),
    ],
)
def test_a_doubtful_plan_is_pointed_out(inputs, words):
    (warning,) = calculate(SLUG, inputs)["warnings"]
    assert words in warning


@pytest.mark.parametrize("plan", [NORMAL, EXPONENTIAL])
@pytest.mark.parametrize(
    ("level", "words"), [(None, "number of jobs"), (100, "greater"), (100 + 1e-9, "10¹²")]
)
def test_levels_that_cannot_be_told_apart_are_refused(plan, level, words):
    assert words in errors(SLUG, plan | {"rejectable_mean": level})["rejectable_mean"]
