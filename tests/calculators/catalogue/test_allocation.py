import numpy as np
import pytest
from scipy import optimize

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "allocation"


def inputs(method, required, **columns):
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return {"method": method, "required_reliability": required, "elements": rows}


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, {"allocated": "reliabilities"})


@pytest.mark.parametrize(
    "given",
    [
        {"units": 7, "required_reliability": 0.93},
        inputs("proportional", 0.93, count=[3, 8, 40]),
        inputs("vulnerability", 0.93, rate=[1e-3, 4e-3]) | {"at": 90},
        inputs("importance", 0.93, count=[3, 8], importance=[1, 0.4], time=[9, 2]),
        inputs("minimum-effort", 0.93, present=[0.9, 1, 0.9, 0.99]),
    ],
)
def test_the_allocation_gives_back_the_requirement(given):
    assert calculate(SLUG, given)["results"]["system_reliability"] == pytest.approx(0.93, rel=1e-12)


def test_proportional_rates_add_up_to_that_of_the_system():
    results = calculate(SLUG, inputs("proportional", 0.9, count=[1, 3]) | {"at": 50})["results"]
    assert results["allocated_rates"] == pytest.approx(np.array([0.25, 0.75]) * -np.log(0.9) / 50)


@pytest.mark.parametrize("seed", range(4))
def test_no_other_allocation_takes_less_effort(seed):
    present = np.random.default_rng(seed).uniform(0.75, 0.99, 5)
    required = present.prod() ** 0.5
    best = optimize.minimize(
        lambda p: (p**2).sum(),
        np.full(5, 0.995),
        bounds=[(p, 1) for p in present],
        constraints={"type": "ineq", "fun": lambda p: np.log(p).sum() - np.log(required)},
        tol=1e-12,
    )
    results = calculate(SLUG, inputs("minimum-effort", required, present=present.tolist()))[
        "results"
    ]
    assert results["reliabilities"] == pytest.approx(best.x, abs=1e-5)


def test_a_tiny_share_keeps_its_digits():
    results = calculate(SLUG, {"units": 10**6, "required_reliability": 1 - 2**-40})["results"]
    assert results["unit_unreliability"] == pytest.approx(2**-40 / 1e6, rel=1e-9, abs=0)
    results = calculate(SLUG, inputs("proportional", 1 - 2**-40, count=[1, 10**6 - 1]))["results"]
    assert results["unreliabilities"][0] == pytest.approx(2**-40 / 1e6, rel=1e-9, abs=0)


def test_a_subsystem_that_hardly_matters_needs_no_requirement():
    given = inputs("importance", 0.8, count=[5, 5], importance=[1, 0.01], time=[1, 1])
    answer = calculate(SLUG, given)
    assert answer["results"]["reliabilities"] == pytest.approx([0.8**0.5, 0])
    assert "no requirement" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (inputs("vulnerability", 0.5, rate=[1e-5, 2e-5]) | {"at": 10}, "already meet"),
        (inputs("proportional", 0.9, count=[2.5, 4]), "unconfirmed"),
    ],
)
def test_a_caution_is_given(given, words):
    (warning,) = calculate(SLUG, given)["warnings"]
    assert words in warning


@pytest.mark.parametrize(
    ("given", "field", "words"),
    [
        (inputs("minimum-effort", 0.8, present=[0.9, 0.95]), "required_reliability", "0.855"),
        ({"units": 3}, "required_reliability", "Give a required"),
        ({"units": 3, "required_reliability": 0.9, "present": [0.9]}, "present", "3 in all"),
    ],
)
def test_what_cannot_be_allocated_is_refused(given, field, words):
    assert words in errors(SLUG, given)[field]


def test_the_page_shows_what_rounding_would_cost(client):
    assert "multiply to 0.941094" in client.get("/calculators/allocation/").text
