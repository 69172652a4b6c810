import numpy as np
import pytest
from scipy import stats

from calculators.catalogue import sheets
from calculators.sheets.working import Working
from tests.helpers import assert_case, calculate, cases, errors

SLUG = "inspection-schedule"
WEIBULL = {"law": "weibull", "parameters": {"shape": 2.5, "scale": 2000}}
COSTS = {"inspection_cost": 80, "downtime_cost_rate": 2}
PEER = stats.weibull_min(2.5, scale=2000)


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case)


def test_the_times_satisfy_the_recursion_and_cover_nearly_every_life():
    results = calculate(SLUG, WEIBULL | COSTS)["results"]
    times = np.array(results["times"])
    following = np.diff(PEER.cdf([0, *times])) / PEER.pdf(times) - 40
    assert np.diff(times) == pytest.approx(following[:-1], rel=1e-8)
    assert results["second_time"] == pytest.approx(times[1])
    assert PEER.sf(times[-1]) <= 0.001 < PEER.sf(times[-2])


def test_the_expected_cost_is_that_of_a_simulation():
    results = calculate(SLUG, WEIBULL | COSTS)["results"]
    times = np.append(results["times"], results["times"][-1] + 200 * np.arange(1, 20))
    lives = PEER.rvs(200_000, random_state=1)
    found = np.searchsorted(times, lives)
    simulated = np.mean(80 * (found + 1) + 2 * (times[found] - lives))
    assert results["expected_cost"] == pytest.approx(simulated, rel=0.005)


def test_a_dear_check_is_made_once_at_the_end():
    inputs = {"horizon": 100, "inspection_cost": 500, "downtime_cost_rate": 1}
    results = calculate(SLUG, inputs)["results"]
    assert results["times"] == [100]
    assert results["expected_cost"] == pytest.approx(550)


@pytest.mark.parametrize("life", [WEIBULL, {"horizon": 2500}])
def test_a_nearly_free_check_is_refused(life):
    message = errors(SLUG, life | COSTS | {"inspection_cost": 1e-6})["inspection_cost"]
    assert "continuously" in message


def test_a_student_is_told_the_time_that_cannot_be_found_by_hand():
    solution = sheets()[SLUG].solve(WEIBULL | COSTS)
    opening = next(step for step in solution.steps if step.key == "first")
    (told,) = Working(solution).statements(opening)
    assert float(told.sides[-1]) == pytest.approx(solution["times"][0], rel=1e-4)
