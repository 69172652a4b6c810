"""Confidence bounds. They are exact and two-sided unless a function says otherwise."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats


def clopper_pearson(
    successes: ArrayLike, trials: float, confidence: float
) -> tuple[Floats, Floats]:
    """Bounds on a probability of success."""
    k, tail = floats(successes), (1 - confidence) / 2
    lower = np.where(k > 0, special.betaincinv(k, trials - k + 1, tail), 0.0)
    upper = np.where(k < trials, special.betainccinv(k + 1, trials - k, tail), 1.0)
    return floats(lower), floats(upper)


def poisson_bounds(count: float, confidence: float) -> tuple[float, float]:
    """Bounds on the mean of a Poisson count: halves of χ² quantiles with 2n and 2n + 2 degrees."""
    tail = (1 - confidence) / 2
    lower = float(special.gammaincinv(count, tail)) if count else 0.0
    return lower, float(special.gammainccinv(count + 1, tail))


def binomial_limits(
    successes: ArrayLike, trials: float, confidence: float
) -> tuple[Floats, Floats]:
    """A lower and an upper bound on a probability of success, each at a one-sided confidence."""
    k = floats(successes)
    lower = np.where(k == 0, 0.0, special.betainccinv(k, trials - k + 1, confidence))
    upper = np.where(k == trials, 1.0, special.betaincinv(k + 1, trials - k, confidence))
    return floats(lower), floats(upper)


def chi2_quantile(probability: float, dof: float) -> float:
    """The value of χ² with this probability below it."""
    return 2 * float(special.gammaincinv(dof / 2, probability))
