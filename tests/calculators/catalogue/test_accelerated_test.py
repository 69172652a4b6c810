import math

import numpy as np
import pytest

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "accelerated-test"
SEVERE = {"trials": 9, "failures": 0, "test_time": 200, "severity_factor": 4, "service_time": 100}
FORCED, NORMAL = [0.1, 0.2, 0.5], [0.01, 0.04, 0.1]
CURVE = {"curve": [{"forced": x, "normal": y} for x, y in zip(FORCED, NORMAL, strict=True)]}


def results(inputs):
    return calculate(SLUG, inputs)["results"]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case)


@pytest.mark.parametrize(
    "compared",
    [{"normal_time": 900, "forced_time": 200}, {"normal_failures": 4, "forced_failures": 18}],
)
def test_times_and_counts_give_the_same_factor_for_a_steady_flow(compared):
    found = results(compared | {"service_time": 9000})
    assert (found["acceleration_factor"], found["test_time"]) == (4.5, 2000)


def test_a_run_without_failures_has_a_closed_form():
    assert results(SEVERE)["lower_in_service"] == pytest.approx(0.1 ** (1 / 72))


def test_a_rare_failure_in_service_keeps_its_digits():
    found = results(SEVERE | {"trials": 10**12, "severity_factor": 1e6})
    assert found["upper_unreliability"] == pytest.approx(math.log(10) / 2e18, rel=1e-9, abs=0)


def test_nothing_is_shown_if_every_item_failed():
    found = results(SEVERE | {"failures": 9})
    assert (found["lower_in_service"], found["upper_unreliability"]) == (0, 1)


@pytest.mark.parametrize("observed", [0.1, 0.17, 0.2, 0.41, 0.5])
def test_a_measured_curve_is_interpolated(observed):
    found = results(CURVE | {"observed": observed})
    assert found["unreliability"] == pytest.approx(np.interp(observed, FORCED, NORMAL))


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (SEVERE | {"service_time": 201}, "age"),
        ({"normal_mtbf": 100, "forced_mtbf": 300, "service_time": 50}, "changed places"),
    ],
)
def test_a_doubtful_conversion_is_pointed_out(inputs, words):
    assert words in calculate(SLUG, inputs)["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (SEVERE | {"failures": 10}, "failures", "More items"),
        (SEVERE | {"severity_factor": 0.5}, "severity_factor", "At least 1"),
        (CURVE | {"observed": 0.6}, "observed", "from 0.1 to 0.5"),
        ({"curve": CURVE["curve"][::-1], "observed": 0.2}, "curve", "must rise"),
    ],
)
def test_impossible_input_is_refused(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
