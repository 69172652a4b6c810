import math

import pytest
from scipy import stats

from calculators.catalogue import sheets
from tests.helpers import assert_case, assert_results, calculate, cases, errors

SLUG = "machine-element"


def example(name, **changes):
    return next(one for one in sheets()[SLUG].examples if one.id == name).inputs | changes


def results(name, **changes):
    return calculate(SLUG, example(name, **changes))["results"]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case)


def test_a_shrinking_size_wears_as_a_growing_clearance_does():
    margin = (0.3 - 0.18) / math.hypot(0.02, 0.3 * 0.18)
    assert_results(
        results("mech-element-01", initial_size=40, limit_size=39.7), {"quantile": margin}
    )


def test_heat_resistance_does_not_depend_on_the_zero_of_the_scale():
    found = results("mech-element-02", limit_temperature=10, ambient_temperature=-60)
    assert found["quantile"] == 2.5
    assert "safety_factor" not in found


def test_the_risks_of_very_safe_criteria_add_up_and_the_weakest_is_named():
    found = results("mech-element-03", limit_torque_cv=0.03, yield_cv=0.01, pressure_cv=0.04)
    grip = stats.norm.sf(900 / math.hypot(60, 132))
    strength = stats.norm.sf(160 / math.hypot(5.6, 16))
    assert_results(found, {"unreliability": grip + strength, "strength_unreliability": strength})
    assert found["weakest"] == "grip"


def test_a_bolt_in_shear_may_also_be_checked_for_yielding():
    stress = 1.3 * 20000 / (math.pi * 10.2**2 / 4)
    holds = stats.norm.cdf((420 - stress) / math.hypot(21, 0.09 * stress))
    assert_results(results("slip-and-yield"), {"reliability": 0.995713744356 * holds})


def test_a_stress_in_old_units_is_warned_of():
    assert "kgf" in calculate(SLUG, example("mech-bolt-01", yield_stress=38))["warnings"][0]


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("mech-element-01", {"limit_size": 0.1}, "limit_size"),
        ("mech-element-04", {"endurance_cv": 0, "load_cv": 0}, "load_cv"),
        ("mech-bolt-01", {"load_factor": 1}, "load_factor"),
        ("mech-bolt-01", {"yield_cv": 0, "preload_cv": 0}, "preload_cv"),
    ],
)
def test_an_impossible_element_is_refused_at_its_field(name, changes, field):
    assert list(errors(SLUG, example(name, **changes))) == [field]
