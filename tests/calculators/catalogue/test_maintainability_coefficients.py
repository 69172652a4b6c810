import math

import pytest

from tests.helpers import assert_case, assert_results, calculate, cases, errors

SLUG = "maintainability-coefficients"
SERVICE = {"kind": "service", "count": 10, "labour": 2}
REPAIR = {"kind": "repair", "count": 2, "labour": 40}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, {"service_total": "service_labour", "repair_total": "repair_labour"})


@pytest.mark.parametrize(
    ("inputs", "exact"),
    [
        (
            {"works": [SERVICE | {"cost": 30}, REPAIR | {"cost": 600}], "operating_time": 500},
            {
                "service_cost": 300,
                "specific_repair_cost": 2.4,
                "total_cost": 1500,
                "specific_cost": 3,
            },
        ),
        ({"works": [SERVICE], "operating_time": 50}, {"repair_labour": 0, "specific_labour": 0.4}),
        ({"removal_labour": 2.5, "norm_labour": 2}, {"ease_of_removal": 0.8}),
        ({"removal_labour": 1, "norm_labour": 2}, {"ease_of_removal": 1}),
        ({"checkable_parameters": 22, "defining_parameters": 25}, {"check_completeness": 0.88}),
        ({"parts_restored_by_method": 3, "parts_to_restore": 12}, {"repair_method_use": 0.25}),
        ({"produced_types": 6, "assembly_types": 8}, {"continuity": 0.75}),
        ({"multiple_parts": 0, "parts": 8}, {"multiplicity": 0}),
        ({"mean_check_time": 12, "check_limit": 30}, {"check_probability": 1 - math.exp(-2.5)}),
        ({"mean_check_time": 1, "check_limit": 1e-20}, {"check_probability": 1e-20}),
        (
            {"price": 200, "maintenance_cost": 500, "equipment_per_product": 20, "spares_cost": 50},
            {"maintenance_cost_ratio": 2.5, "tooling_ratio": 0.1, "spares_cost_ratio": 0.25},
        ),
        (
            {
                "equipment_cost": 800,
                "workers": [{"count": 3, "grade": 2}, {"count": 1, "grade": 6}],
            },
            {"equipment_per_worker": 200, "mean_grade": 3},
        ),
    ],
)
def test_a_coefficient_needs_only_its_own_inputs(inputs, exact):
    assert_results(calculate(SLUG, inputs)["results"], exact)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"produced_types": 6, "assembly_types": 8}, "Unconfirmed"),
        ({"spares_cost": 6, "price": 8}, "Unconfirmed"),
        ({"new_life": 5, "life_after_repair": 9}, "swapped"),
    ],
)
def test_a_doubtful_ratio_is_warned_of(inputs, words):
    assert words in calculate(SLUG, inputs)["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({"method": "design-ratios"}, "standard_parts", "at least one"),
        ({"unified_parts": 5}, "parts", "Unified parts"),
        ({"unified_parts": 5, "parts": 4}, "unified_parts", "cannot be more"),
        ({"check_limit": 5}, "mean_check_time", "needs it"),
        ({"equipment_cost": 5}, "workers", "needs it"),
        ({"works": [SERVICE | {"cost": 1}, REPAIR], "operating_time": 5}, "works", "Row 2"),
        ({"jobs": [{"main_labour": 0, "auxiliary_labour": 0}]}, "jobs", "no labour"),
    ],
)
def test_incomplete_or_impossible_data_is_refused(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
