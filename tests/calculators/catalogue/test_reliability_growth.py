import numpy as np
import pytest
from scipy import optimize, stats

from tests.helpers import assert_case, calculate, cases, errors

SLUG = "reliability-growth"
CONSTANT = {"initial": 0.6, "limit": 0.97, "growth_coefficient": 0.3, "count": 9}


def staged(method, **columns):
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return {"method": method, "stages": rows}


def of_twenty(method, failures, **more):
    return staged(method, trials=[20] * len(failures), failures=failures) | more


def trinomial(trials, random, removable):
    return staged("trinomial", trials=trials, random_failures=random, removable_failures=removable)


def results(inputs):
    return calculate(SLUG, inputs)["results"]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, {"stage_reliability": "estimates"})


@pytest.mark.parametrize(
    ("failures", "side", "advice"),
    [
        ([9, 2], "greater", "separate"),
        ([7, 2], "greater", "judgement"),
        ([4, 4], "greater", "pool"),
        ([0, 20], "less", "separate"),
    ],
)
def test_the_agreement_of_two_stages_is_fishers_probability(failures, side, advice):
    found = results(of_twenty("two-stage", failures))
    exact = stats.fisher_exact([[m, 20 - m] for m in failures], alternative=side).pvalue
    assert found["weight"] == pytest.approx(exact, rel=1e-9, abs=0)
    assert found["advice"] == advice
    assert ("weighted_reliability" in found) == (side == "less")


def test_pooling_looks_back_until_the_shares_never_rise():
    found = results(trinomial([10, 10, 20, 10], [0] * 4, [3, 2, 10, 1]))
    assert found["pooled_shares"] == pytest.approx([15 / 40] * 3 + [0.1])


def test_a_stage_of_unexplained_failures_alone_joins_its_neighbour():
    answer = calculate(SLUG, trinomial([2, 10, 3, 10], [2, 0, 3, 0], [0, 4, 0, 1]))
    assert answer["results"]["stage_reliability"] == pytest.approx([0.48] * 3 + [0.72])
    assert "its neighbour" in answer["warnings"][0]


def test_another_falling_function_is_regressed_on():
    decay = [1, 0.5, 0.25, 0.125]
    found = results(of_twenty("hyperbola", [9, 5, 4, 2], decay=decay, target=0.9))
    slope, limit = np.polyfit(decay, [0.55, 0.75, 0.8, 0.9], 1)
    assert (found["growth_coefficient"], found["limit"]) == pytest.approx((-slope, limit))
    assert limit + slope * found["decay_at_target"] == pytest.approx(0.9)


@pytest.mark.parametrize("failures", [[9, 5, 4, 2, 3, 1], [8, 3, 0, 1, 0], [6, 0, 0], [20, 19, 2]])
def test_the_exponential_curve_has_the_greatest_likelihood(failures):
    stages = np.arange(1, len(failures) + 1)

    def misfit(parameters):
        start, rate = parameters
        return -stats.binom.logpmf(failures, 20, start * np.exp(-rate * stages)).sum()

    bounds = [(0.01, 1), (0.01, 9)]
    best = optimize.minimize(misfit, [0.5, 0.5], bounds=bounds, method="SLSQP", tol=1e-13)
    found = results(of_twenty("exponential", failures, stage=3))
    assert [1 - found["initial"], found["growth_rate"]] == pytest.approx(best.x, rel=1e-4)


def test_a_late_stage_keeps_the_digits_of_its_failures():
    found = results({"initial": 0.5, "growth_rate": 1, "stage": 100})
    assert found["unreliability"] == pytest.approx(np.exp(-100) / 2, rel=1e-12, abs=0)


def test_the_three_parameter_form_follows_its_recurrence():
    path = [0.6]
    for _modification in range(9):
        path.append(path[-1] + 0.3 * (1 - path[-1] / 0.97))
    found = results(CONSTANT | {"target": 0.95})
    assert found["stage_reliability"] == pytest.approx(path[1:])
    assert found["gains"] == pytest.approx(np.diff(path))
    assert found["stage_reaching_target"] == np.argmax(np.array(path) >= 0.95)


@pytest.mark.parametrize(
    ("inputs", "stage"),
    [
        ({"initial": 0.6, "limit": 1, "growth_coefficient": 0.5, "count": 3, "target": 0.95}, 3),
        (CONSTANT | {"growth_coefficient": 0.97, "target": 0.95}, 1),
        (CONSTANT | {"target": 0.5}, 0),
        (of_twenty("hyperbola", [8, 5], target=0.85), 6),
        (of_twenty("hyperbola", [8, 5], target=0.95), None),
    ],
)
def test_the_stage_that_reaches_the_target_at_the_edges(inputs, stage):
    assert results(inputs)["stage_reaching_target"] == stage


def test_gains_add_to_the_mean_time_between_failures():
    found = results({"initial_mtbf": 100, "gains": [50, 30], "required_mtbf": 200})
    assert (found["stage_mtbf"], found["growth_factor"]) == ([150, 180], 1.8)
    assert found["target_met"] is False


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (of_twenty("hyperbola", [2, 4, 6]), "no growth"),
        (of_twenty("hyperbola", [3, 3, 3]), "no growth"),
        (of_twenty("hyperbola", [12, 2, 0]), "leaves the range"),
        (of_twenty("hyperbola", [8, 5], target=0.95), "never reaches"),
        (of_twenty("exponential", [2, 4, 6], stage=1), "no growth"),
        (of_twenty("exponential", [3, 3, 3], stage=1), "no growth"),
        (of_twenty("exponential", [6, 0, 0], stage=1), "starts from 0"),
        (trinomial([10], [2], [1]) | {"target": 0.9}, "until the unexplained"),
    ],
)
def test_a_doubtful_forecast_is_pointed_out(inputs, words):
    assert words in calculate(SLUG, inputs)["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (of_twenty("smoothing", [3, 21], weight=0.5), "stages", "more failures than trials"),
        (trinomial([5], [3], [3]), "stages", "more failures than trials"),
        (trinomial([5], [5], [0]), "stages", "Every trial"),
        (of_twenty("two-stage", [3, 2, 1]), "stages", "two stages"),
        (of_twenty("hyperbola", [3]), "stages", "two stages"),
        (of_twenty("hyperbola", [3, 2], decay=[1, 2]), "decay", "less than the last"),
        (of_twenty("exponential", [3], stage=1), "stages", "two stages"),
        (of_twenty("exponential", [0, 0], stage=1), "stages", "both failures and successes"),
        ({"initial": 1, "growth_rate": 1, "stage": 1}, "initial", "no room"),
        (CONSTANT | {"limit": 0.6}, "limit", "greater than the initial"),
        (CONSTANT | {"target": 0.97}, "target", "only approached"),
        (CONSTANT | {"growth_coefficient": 0.98}, "growth_coefficient", "past it"),
    ],
)
def test_impossible_input_is_refused(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
