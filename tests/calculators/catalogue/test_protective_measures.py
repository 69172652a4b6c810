import itertools

import numpy as np
import pytest

from tests.helpers import assert_case, calculate, cases, errors

KEYS = {
    "Gas detector": "gas_detectors",
    "Bund wall": "bund_wall",
    "Sprinklers": "sprinklers",
    "Relocation": "relocation",
}
RENAMED = {
    key: lambda r, key=key: dict(zip(KEYS.values(), r[key], strict=True))
    for key in ("prevented_loss", "ratio", "justified")
} | {
    key: lambda r, key=key: [KEYS[name] for name in r[key]]
    for key in ("ranking", "chosen_by_ratio", "best_set")
}


def offer(*rows, **others):
    """A row is a cost, a loss that is halved in frequency, and perhaps a hazard."""
    measures = [
        dict(zip(("cost", "loss_before", "hazard"), row, strict=False))
        | {"frequency_before": 2, "frequency_after": 1, "loss_after": row[1]}
        for row in rows
    ]
    return {"measures": measures, "years": 1, **others}


@cases("protective-measures")
def test_reference_case(case):
    assert_case("protective-measures", case, RENAMED)


@pytest.mark.parametrize("seed", range(8))
def test_the_best_set_agrees_with_trying_them_all(seed):
    random = np.random.default_rng(seed)
    rows = list(zip(*(random.integers(1, top, 9).tolist() for top in (20, 40, 7)), strict=True))
    expected = max(
        sum(loss - cost for cost, loss, _hazard in chosen)
        for size in range(10)
        for chosen in itertools.combinations(rows, size)
        if sum(row[0] for row in chosen) <= 25 and len({row[2] for row in chosen}) == size
    )
    results = calculate("protective-measures", offer(*rows, budget=25))["results"]
    assert results["best_net_benefit"] == pytest.approx(expected)


def test_costs_that_just_meet_the_budget_fit_it():
    results = calculate("protective-measures", offer((0.1, 1), (0.2, 1), budget=0.3))["results"]
    assert results["best_set"] == results["chosen_by_ratio"] == ["1", "2"]


def test_a_measure_that_only_breaks_even_is_not_justified():
    results = calculate("protective-measures", offer((0.3, 0.1), years=3))["results"]
    assert (results["justified"], results["best_set"]) == ([False], [])


def test_too_much_remaining_risk_is_pointed_out():
    answer = calculate("protective-measures", offer((1, 5, "fire"), (1, 3), acceptable_risk=3))
    assert answer["results"]["sufficient"] == [False, True]
    assert answer["warnings"][-1].endswith("for: fire.")


def test_a_measure_that_raises_the_risk_is_pointed_out():
    inputs = offer((1, 5))
    inputs["measures"][0]["frequency_after"] = 3
    assert "raise the risk" in calculate("protective-measures", inputs)["warnings"][-1]


def test_a_search_that_explodes_is_stopped_with_a_message():
    costs = np.random.default_rng(0).uniform(1, 2, 60).tolist()
    inputs = offer(*((cost, 2 * cost) for cost in costs), budget=45)
    assert "stopped" in errors("protective-measures", inputs)["measures"]
