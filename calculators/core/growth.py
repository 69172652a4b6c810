"""Estimates of reliability over the stages of development testing."""

import math
from itertools import accumulate

import numpy as np
from scipy import optimize, special

from calculators.core.arrays import Floats, floats

# Bounds on ln Q₀ and on the growth rate that no counts of trials can pass.
_LEAST_LOG, _NEAR_CERTAIN, _STEEPEST = -60.0, -1e-15, 40.0


def fisher_tail(trials: Floats, failures: Floats, *, upper: bool) -> float:
    """The chance that, of two stages alike, the second gets at least (or at most) its failures."""
    (n1, n2), total = trials, failures.sum()
    second = np.arange(max(0, total - n1), min(n2, total) + 1)
    cells = (second, n2 - second, total - second, n1 - total + second)
    terms = special.softmax(-special.gammaln(floats(cells) + 1).sum(axis=0))
    tail = second >= failures[1] if upper else second <= failures[1]
    return min(1.0, float(terms[tail].sum()))


def never_rising(shares: Floats, weights: Floats) -> Floats:
    """Neighbours that break the order are pooled. A stage of no weight joins the one before it."""
    known = weights > 0
    pooled = optimize.isotonic_regression(shares[known], weights=weights[known], increasing=False)
    return floats(pooled.x[np.maximum(known.cumsum() - 1, 0)])


def smoothed(values: Floats, weight: float) -> Floats:
    return floats(list(accumulate(values, lambda past, new: weight * new + (1 - weight) * past)))


def fit_exponential_growth(trials: Floats, failures: Floats) -> tuple[float, float]:
    """The most likely Q₀ ≤ 1 and a ≥ 0 of Q_i = Q₀·exp(−a·i), given failures and successes.

    The log-likelihood is concave in ln Q₀ and a, so each is where its score changes sign.
    """
    stages = np.arange(1, trials.size + 1)

    def scores(log_start: float, rate: float) -> Floats:
        with np.errstate(over="ignore"):
            return floats(failures - (trials - failures) / np.expm1(rate * stages - log_start))

    def best_start(rate: float) -> float:
        if scores(_NEAR_CERTAIN, rate).sum() >= 0:
            return _NEAR_CERTAIN
        return optimize.brentq(
            lambda start: scores(start, rate).sum(), _LEAST_LOG, _NEAR_CERTAIN, xtol=1e-15
        )

    def slope(rate: float) -> float:
        return float(-stages @ scores(best_start(rate), rate))

    flat = slope(0) <= 1e-9 * failures.sum()
    rate = 0.0 if flat else optimize.brentq(slope, 0, _STEEPEST, xtol=1e-15)
    start = best_start(rate)
    return 1.0 if start == _NEAR_CERTAIN else math.exp(start), rate
