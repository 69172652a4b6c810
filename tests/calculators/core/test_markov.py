import math
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from calculators.core import markov
from calculators.core.budget import Budget, TooComplexError


def close(expected, rel=1e-11):
    return pytest.approx(expected, rel=rel, abs=0)


def chain(size, arrows):
    rates = np.zeros((size, size))
    for source, target, rate in arrows:
        rates[source, target] = rate
    return rates


def stiff(seed, size=7):
    """A ring and some further arrows, with rates twelve orders apart."""
    random = np.random.default_rng(seed)
    arrows = (random.random((size, size)) < 0.25) | np.roll(np.eye(size, dtype=bool), 1, axis=1)
    np.fill_diagonal(arrows, False)
    return arrows * 10 ** random.uniform(-9, 3, (size, size))


def generator(rates, number):
    matrix = np.array([[number(rate) for rate in row] for row in rates.tolist()])
    return matrix - np.diag(matrix.sum(axis=1))


def solve_exactly(matrix, right):
    rows = np.column_stack([matrix, right])
    for k in range(len(rows)):
        pivot = next(i for i in range(k, len(rows)) if rows[i, k])
        rows[[k, pivot]] = rows[[pivot, k]]
        rows[k] = rows[k] / rows[k, k]
        for i in set(range(len(rows))) - {k}:
            rows[i] = rows[i] - rows[i, k] * rows[k]
    return rows[:, -1].astype(float)


def first(size):
    return np.eye(size)[0]


@pytest.mark.parametrize("seed", range(8))
def test_the_steady_state_and_the_mean_times_match_exact_fractions(seed):
    rates = stiff(seed)
    balance = generator(rates, Fraction).T
    times = solve_exactly(-balance[:5, :5], [Fraction(1), 0, 0, 0, 0])
    balance[0] = Fraction(1)
    steady = solve_exactly(balance, [Fraction(1)] + [0] * 6)
    assert markov.long_run(rates, first(7)) == close(steady)
    assert markov.times_before_failure(rates, first(7), np.arange(7) < 5) == close([*times, 0, 0])


@pytest.mark.parametrize("end", [1e-6, 1.0, 1e5, 1e11])
@pytest.mark.parametrize("seed", range(3))
def test_transient_probabilities_match_arithmetic_of_150_digits(seed, end):
    rates = stiff(seed)
    with localcontext(prec=150):
        step = generator(rates, Decimal) * Decimal(end) / 2**120
        moves = np.eye(7, dtype=object) + step + step.dot(step) / 2
        for _ in range(120):
            moves = moves.dot(moves)
    assert markov.transient(rates, first(7), end).final == close(moves[0].astype(float))


def test_a_course_and_its_integral_follow_the_closed_form_of_one_item():
    rate, repair = 1e-9, 2.0
    course = markov.transient(chain(2, [(0, 1, rate), (1, 0, repair)]), first(2), 3.0)
    total = rate + repair
    assert (np.diff(course.times) > 0).all()
    assert course.probabilities[:, 1] == close(-rate / total * np.expm1(-total * course.times))
    assert course.occupancy[1] == close(rate / total * (3 + math.expm1(-3 * total) / total))


def test_500_independent_states_follow_the_binomial_law_far_into_its_tail():
    units, rate, repair = 499, 1e-9, 1.0
    failed = np.arange(units)
    rates = np.diag((units - failed) * rate, 1) + np.diag((failed + 1) * repair, -1)
    share = rate / (rate + repair)
    at_two = stats.binom.pmf(range(30), units, -share * math.expm1(-2 * (rate + repair)))
    assert markov.transient(rates, first(500), 2.0).final[:30] == close(at_two, 1e-9)
    assert markov.long_run(rates, first(500))[:30] == close(
        stats.binom.pmf(range(30), units, share)
    )


def test_two_likely_ends_are_weighed_across_a_gap_that_no_float_spans():
    forward = np.repeat([1e-9, 1.0], 60)
    rates = np.diag(forward, 1) + np.diag(forward[::-1], -1)
    order = np.random.default_rng(1).permutation(121)
    steady = markov.stationary(rates[np.ix_(order, order)])[np.argsort(order)]
    assert steady[[0, -1]] == close([(1 - 1e-9) / 2] * 2)


def test_the_long_run_shares_the_chance_among_closed_classes():
    rates = chain(6, [(0, 1, 1e-12), (0, 2, 1), (2, 3, 3), (3, 2, 1), (4, 5, 1)])
    assert markov.long_run(rates, first(6)) == close([0, 1e-12, 0.25, 0.75, 0, 0])
    assert markov.long_run(rates, np.array([0, 0.5, 0, 0, 0.5, 0])) == close([0, 0.5, 0, 0, 0, 0.5])


def test_a_working_trap_holds_the_system_for_ever():
    rates = chain(3, [(0, 1, 1), (0, 2, 3)])
    times = markov.times_before_failure(rates, first(3), np.array([True, True, False]))
    assert times.tolist() == [0.25, math.inf, 0]


def test_a_course_stops_when_its_time_is_spent():
    with pytest.raises(TooComplexError):
        markov.transient(stiff(0), first(7), 1.0, Budget(-1))
