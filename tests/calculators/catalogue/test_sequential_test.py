import math

import numpy as np
import pytest
from scipy import stats

from calculators.catalogue import sheets
from calculators.core import sequential
from tests.helpers import assert_case, calculate, cases, errors

SLUG = "sequential-test"
RISKS = {"alpha": 0.05, "beta": 0.2}
A, B = math.log(0.8 / 0.05), math.log(0.2 / 0.95)
COUNTS = {"acceptable_q": 0.02, "rejectable_q": 0.08, **RISKS}
TIMED = {"acceptable_mtbf": 600, "rejectable_mtbf": 300, **RISKS}
LIVES = {"acceptable_mean": 1000, "rejectable_mean": 900, "sd": 150, **RISKS}
SEEDS = range(25)


def results(inputs):
    return calculate(SLUG, inputs)["results"]


def walk(steps):
    """The decision and its place, from the log-likelihood ratio summed step by step."""
    for place, total in enumerate(np.cumsum(steps), start=1):
        if not B < total < A:
            return "accept" if total <= B else "reject", place
    return "continue", len(steps)


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case)


@pytest.mark.parametrize(
    ("law", "outcome"), [("poisson", stats.poisson), ("binomial", stats.bernoulli)]
)
def test_trials_end_where_the_likelihood_ratio_leaves_its_limits(law, outcome):
    seen = set()
    for seed in SEEDS:
        failed = (np.random.default_rng(seed).random(70) < 0.045).astype(int)
        log = {"failed_trials": (np.flatnonzero(failed) + 1).tolist(), "trials": 70}
        found = results(COUNTS | log | {"law": law})
        expected = walk(outcome.logpmf(failed, 0.08) - outcome.logpmf(failed, 0.02))
        assert (found["decision"], found["trials_used"]) == expected
        seen.add(expected[0])
    assert len(seen) == 3


def test_a_timed_test_ends_where_an_hourly_walk_does():
    for seed in SEEDS:
        failures = np.random.default_rng(seed).poisson(1 / 400, 4000)
        times = np.repeat(np.arange(1, 4001), failures).tolist()
        found = results(TIMED | {"failure_times": times, "total_time": 4000})
        decision, hour = walk(failures * math.log(2) - 1 / 600)
        assert (found["decision"], math.ceil(found["time_used"])) == (decision, hour)


def test_lives_end_where_the_likelihood_ratio_leaves_its_limits():
    for seed in SEEDS:
        lives = np.random.default_rng(seed).normal(950, 150, 10)
        found = results(LIVES | {"lives": lives.tolist()})
        expected = walk(stats.norm.logpdf(lives, 900, 150) - stats.norm.logpdf(lives, 1000, 150))
        assert (found["decision"], found["trials_used"]) == expected


@pytest.mark.parametrize(("failed", "decision"), [(25, "continue"), (26, "accept")])
def test_a_failure_on_the_accepting_trial_keeps_the_test_going(failed, decision):
    plan = COUNTS | {"law": "binomial"}
    assert results(plan)["earliest_acceptance"] == 25
    assert results(plan | {"failed_trials": [failed], "trials": 26})["decision"] == decision


@pytest.mark.parametrize(
    ("plan", "word"),
    [
        (COUNTS, "trials"),
        (COUNTS | {"law": "binomial"}, "trials"),
        (TIMED, "time"),
        (LIVES, "trials"),
    ],
)
def test_the_characteristic_passes_through_the_levels_of_the_plan(plan, word):
    h, found = np.array([1, -1, 1e-5]), results(plan)
    true, mean_step = sheets()[SLUG].solve(plan)["levels"](h)
    accepted = sequential.acceptance(h, A, B)
    assert true[:2] == pytest.approx(list(plan.values())[:2])
    assert accepted == pytest.approx([0.95, 0.2, A / (A - B)], rel=1e-4)
    lengths = [found[f"mean_{word}_{level}"] for level in ("acceptable", "rejectable", "between")]
    assert sequential.mean_length(accepted, A, B, mean_step) == pytest.approx(lengths, rel=1e-4)


def test_frequent_failures_call_for_the_binomial_law():
    frequent = COUNTS | {"rejectable_q": 0.3}
    assert "binomial" in calculate(SLUG, frequent)["warnings"][0]
    assert not calculate(SLUG, frequent | {"law": "binomial"})["warnings"]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (COUNTS | {"rejectable_q": 0.02}, "rejectable_q", "greater"),
        (TIMED | {"rejectable_mtbf": 700}, "rejectable_mtbf", "less"),
        (LIVES | {"rejectable_mean": 999.999}, "rejectable_mean", "this close"),
        (COUNTS | {"failed_trials": [4, 4], "trials": 9}, "failed_trials", "each once"),
        (COUNTS | {"failed_trials": [4, 12], "trials": 9}, "trials", "last failure"),
        (TIMED | {"failure_times": [40, 30], "total_time": 90}, "failure_times", "order"),
        (TIMED | {"failure_times": [40]}, "total_time", "how far"),
        (TIMED | {"alpha": 0.5}, "alpha", "less than 0.5"),
    ],
)
def test_an_impossible_plan_or_log_is_refused(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
