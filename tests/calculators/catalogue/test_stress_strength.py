import pytest
from scipy import integrate, stats

from tests.helpers import assert_case, assert_results, calculate, cases, errors

SLUG = "stress-strength"
RENAMED = {
    "z": "quantile",
    "radius_mm": "radius",
    "mean_stress_mpa": "stress",
    "false_root_mm": "false_root",
}
ROD = {"force": 17800, "force_sd": 445, "strength_mean": 690, "strength_sd": 34.5}
SHAFT = {"torque": 900, "torque_sd": 400, "strength_mean": 345, "strength_sd": 20}


def results(inputs):
    return calculate(SLUG, inputs)["results"]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, RENAMED)


def test_a_tiny_risk_equals_the_integral_of_load_over_strength():
    inputs = {"strength_mean": 300, "strength_limits": 30, "load_mean": 100, "load_limits": 45}
    risk, _error = integrate.quad(
        lambda x: stats.norm.pdf(x, 300, 10) * stats.norm.sf(x, 100, 15), 150, 330, epsabs=0
    )
    assert_results(results(inputs), {"unreliability": risk, "strength_sd": 10}, rel=1e-7)


@pytest.mark.parametrize("strength_cv", [0, 0.08])
def test_the_factor_for_a_target_of_twenty_nines_gives_that_target_back(strength_cv):
    factor = results({"target": "1-1e-20", "strength_cv": strength_cv, "load_cv": 0.3})[
        "safety_factor"
    ]
    back = {
        "strength_mean": factor,
        "strength_sd": strength_cv * factor,
        "load_mean": 1,
        "load_sd": 0.3,
    }
    assert_results(results(back), {"unreliability": 1e-20})


def test_the_radius_gives_the_target_and_the_false_root_its_complement():
    sized = results(ROD | {"tolerance": 0.03, "target": 0.999})
    checked = results(ROD | {"tolerance": 0.03, "radius": [sized["radius"], sized["false_root"]]})
    assert_results(checked, {"reliability": [0.999, 0.001]})


def test_a_widely_scattered_load_can_still_be_carried():
    sized = results(SHAFT | {"tolerance": 0.03, "target": 0.999})
    assert sized["false_root"] == 0
    checked = results(SHAFT | {"tolerance": 0.03, "radius": sized["radius"]})
    assert_results(checked, {"unreliability": [0.001]})


def test_a_strength_too_scattered_to_be_normal_is_warned_of():
    inputs = {"strength_mean": 10, "strength_sd": 4, "load_mean": 5, "load_sd": 0}
    assert "negative strength" in calculate(SLUG, inputs)["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({"target": 0.99, "strength_cv": 0.5, "load_cv": 0.1}, "target", "beyond 0.9772"),
        (ROD | {"strength_sd": 345, "tolerance": 0, "target": 0.99}, "target", "beyond 0.9772"),
        ({"target": 0.5, "strength_cv": 0.1, "load_cv": 0.1}, "target", "above 0.5"),
        ({"target": 1, "strength_cv": 0.1, "load_cv": 0.1}, "target", "below 1"),
        ({"target": 0.9, "strength_cv": 0, "load_cv": 0}, "load_cv", "some scatter"),
        (
            {"strength_mean": 2, "strength_sd": 0, "load_mean": 1, "load_sd": 0},
            "load_sd",
            "scatter",
        ),
        (ROD | {"radius": [3, 4, 5], "tolerance": [0.01, 0.02]}, "tolerance", "for each radius"),
    ],
)
def test_an_impossible_design_is_refused_at_its_field(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
