import numpy as np
import pytest
from scipy import stats

from calculators.core.count_classes import class_probabilities
from tests.helpers import assert_case, calculate, cases, errors

SLUG = "poisson-fit"
RENAMED = {
    "cells": "size",
    "probabilities": lambda results: results["probabilities"][:6],
    "expected": lambda results: results["expected"][:6],
}


def tally(periods, first=0):
    return {"tally": [{"events": k, "periods": n} for k, n in enumerate(periods, start=first)]}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, RENAMED)


@pytest.mark.parametrize("mean", [0.9, 6, 40])
def test_both_tails_are_pooled_until_five_are_expected(mean):
    counts = np.random.default_rng(2).poisson(mean, 150)
    results = calculate(SLUG, tally(np.bincount(counts).tolist()))["results"]
    edges = [*results["class_starts"], np.inf]
    expected = 150 * np.diff(stats.poisson.cdf(np.subtract(edges, 1), counts.mean()))
    test = stats.chisquare(np.histogram(counts, edges)[0], expected, ddof=1)
    assert expected.min() >= 5
    assert (results["chi2"], results["p_value"]) == pytest.approx(tuple(test))


def test_a_far_class_keeps_its_digits():
    found = class_probabilities(np.array([0.0, 1, 200]), 60)
    expected = [np.exp(-60), stats.poisson.sf(199, 60)]
    assert found[[0, 2]] == pytest.approx(expected, rel=1e-9, abs=0)


def test_clustered_counts_are_rejected():
    answer = calculate(SLUG, tally([120, 20, 15, 15, 15, 15]))
    assert answer["results"]["accepted"] is False
    assert "cluster" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (tally([4, 3, 1]), "left out"),
        (tally([40, 30, 10], first=1), "no row for periods with no events"),
        (tally([2, 90, 2]), "more regular"),
        (tally([40, 35, 18, 6, 1]) | {"pool_from": 5}, "Pool more"),
    ],
)
def test_a_failed_assumption_is_warned_of(inputs, words):
    assert words in " ".join(calculate(SLUG, inputs)["warnings"])


def test_a_tally_needs_events_and_no_repeated_row():
    assert "one event" in errors(SLUG, tally([9]))["tally"]
    assert "Row 2" in errors(SLUG, {"tally": tally([9], first=1)["tally"] * 2})["tally"]


def test_the_bound_leaves_the_stated_chance_of_so_few_failures():
    results = calculate(SLUG, {"failures": 7, "total_time": 100, "confidence": 0.99})["results"]
    assert stats.poisson.cdf(7, results["count_upper"]) == pytest.approx(0.01)
