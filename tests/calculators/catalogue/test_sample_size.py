import math

import numpy as np
import pytest
from scipy import stats

from calculators.core.planning import LARGEST_SAMPLE, least_real, least_whole
from tests.helpers import assert_case, calculate, cases, errors, post_json

SLUG = "sample-size"
RENAMED = {
    **dict.fromkeys(["items", "trials", "n"], "size"),
    **dict.fromkeys(["items_unrounded", "trials_unrounded"], "size_unrounded"),
    **{f"{law}_items": f"{law}_size" for law in ("weibull", "lognormal")},
    **{f"{law}_unrounded": f"{law}_size_unrounded" for law in ("weibull", "lognormal")},
}


def results(method, **inputs):
    return calculate(SLUG, {"method": method, **inputs})["results"]


def first(sizes, holds):
    return sizes[np.argmax(holds)]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, RENAMED)


@pytest.mark.parametrize("answer", [1, 2, 3, 1000, 2**30 + 1, LARGEST_SAMPLE])
def test_the_search_finds_the_least_count_in_few_tries(answer):
    tried = []
    assert least_whole(lambda size: tried.append(size) or size >= answer) == answer
    assert len(tried) < 90


def test_the_search_gives_up_at_its_bound():
    assert least_whole(lambda size: False) == least_real(lambda size: False) == math.inf


def test_the_unrounded_count_is_where_the_condition_starts_to_hold():
    assert least_real(lambda size: size**2 >= 50) == pytest.approx(math.sqrt(50), rel=1e-13)


def test_the_exponential_law_agrees_with_a_walk_through_the_sizes():
    sizes = np.arange(1, 500)
    expected = first(sizes, 2 * sizes / stats.chi2.ppf(0.1, 2 * sizes) <= 1.15)
    found = results("mean-life", law="exponential", relative_error=0.15)
    assert found["size"] == expected
    assert found["achieved_error"] <= 0.15
    replaced = results("replacement", relative_error=0.15, relative_duration=2)
    assert (replaced["upper_failures"], replaced["upper_size"]) == (expected, -(-expected // 2))


@pytest.mark.parametrize(
    ("ratio", "confidence", "size"),
    [(0.5, 0.9, 13), (0.5, 0.95, 18), (0.4, 0.95, 27), (99, 0.9, 2)],
)
def test_an_absolute_error_corrects_the_printed_table(ratio, confidence, size):
    found = results("normal-mean", absolute_error=3 * ratio, sd=3, confidence=confidence)
    assert found["size"] == size


@pytest.mark.parametrize(("confidence", "size"), [(0.9, 326), (0.95, 463)])
def test_a_ratio_of_bounds_corrects_the_printed_table(confidence, size):
    assert results("exponential-mean", bound_ratio=1.2, confidence=confidence)["size"] == size


@pytest.mark.parametrize(
    ("law", "life"),
    [("exponential", stats.expon()), ("lognormal", stats.lognorm(math.sqrt(math.log(1.25))))],
)
def test_the_failed_share_is_that_of_the_law_at_a_share_of_its_mean(law, life):
    found = results("time-limited", law=law, cv=0.5, relative_error=0.1, relative_duration=0.7)
    assert found["failed_fraction"] == pytest.approx(life.cdf(0.7 * life.mean()))
    assert found["size"] == math.ceil(found["failures"] / life.cdf(0.7 * life.mean()))


def test_a_count_that_comes_out_whole_is_not_rounded_further():
    assert results("gamma-life", gamma=10, confidence=0.999)["size"] == 3


def test_a_fine_accuracy_approaches_the_normal_formula():
    found = results("mean-life", law="normal", cv=0.3, relative_error=1e-5, confidence=0.95)
    assert found["size"] == pytest.approx((stats.norm.ppf(0.95) * 0.3 / 1e-5) ** 2, rel=1e-8)


def test_a_finite_batch_never_needs_more_items_than_it_has():
    assert results("finite-batch", population=7, cv=1, relative_error=1e-12)["size"] == 7


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"cv": 0.5, "relative_error": 1e-9}, "relative_error"),
        ({"method": "normal-mean", "absolute_error": 1e-9, "sd": 1}, "absolute_error"),
        ({"bound_ratio": 1 + 1e-9}, "bound_ratio"),
        (
            {"law": "normal", "cv": 0.02, "relative_error": 0.1, "relative_duration": 0.1},
            "relative_duration",
        ),
    ],
)
def test_an_endless_test_is_refused_at_its_cause(inputs, field):
    assert "10¹²" in errors(SLUG, inputs)[field]


def test_a_poor_normal_approximation_is_pointed_out():
    few, wide = calculate(SLUG, {"reliability": 0.98, "interval_width": 0.1})["warnings"]
    assert "Fewer than five" in few
    assert "does not fit" in wide


def test_a_small_sample_from_a_batch_is_pointed_out():
    inputs = {"population": 50, "cv": 0.3, "relative_error": 0.2}
    assert "Student" in calculate(SLUG, inputs)["warnings"][-1]


@pytest.mark.parametrize(
    ("typed", "verdict"), [("48", "correct"), ("50", "correct"), ("40", "wrong")]
)
def test_the_preferred_number_of_a_standard_table_is_accepted(client, typed, verdict):
    inputs = {"cv": 0.4, "relative_error": 0.1, "confidence": 0.95}
    body = {"inputs": inputs, "entries": {"size": typed}}
    marks = post_json(client, f"/api/v1/{SLUG}/check/", body).json()["marks"]
    assert marks["size"]["verdict"] == verdict
