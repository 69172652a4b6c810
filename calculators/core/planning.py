"""How large a test must be, and how likely an item is to pass it."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats

#: No search goes further, and no plan may need more.
LARGEST_SAMPLE = 10**12

_HALVINGS = 50
# A whole number that binary floats have pushed just over itself is still that number.
_SLACK = 1e-14


def round_up(value: float) -> float:
    return float(np.ceil(value * (1 - math.copysign(_SLACK, value))))


def least_whole(suffices: Callable[[float], bool], first: float = 1) -> float:
    """The least count from `first` that suffices, given that all greater ones do too.

    It is infinite if LARGEST_SAMPLE does not suffice.
    """
    low, high = first - 1, first
    while not suffices(high):
        if high >= LARGEST_SAMPLE:
            return math.inf
        low, high = high, min(2 * high, LARGEST_SAMPLE)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if suffices(middle) else (middle, high)
    return float(high)


def least_real(suffices: Callable[[float], bool], first: float = 1) -> float:
    """The same before it is rounded up."""
    high = least_whole(suffices, first)
    low = max(high - 1, first)
    for _halving in range(_HALVINGS if high < math.inf else 0):
        middle = (low + high) / 2
        low, high = (low, middle) if suffices(middle) else (middle, high)
    return high


def student_error(size: float, level: float) -> float:
    """How far a normal mean's bound lies from its estimate, in standard deviations."""
    return float(special.stdtrit(size - 1, level) / np.sqrt(size))


def upper_over_estimate(failures: float, level: float) -> float:
    """The upper bound on an exponential mean over its estimate."""
    return float(failures / special.gammainccinv(failures, level))


def estimate_over_lower(failures: float, level: float) -> float:
    """The estimate of an exponential mean over its lower bound."""
    return float(special.gammaincinv(failures, level) / failures)


def chi2_ratio(size: float, upper_tail: float, lower_tail: float) -> float:
    """The greater χ² quantile with 2n degrees of freedom over the lesser."""
    return float(special.gammainccinv(size, upper_tail) / special.gammaincinv(size, lower_tail))


def chance_to_pass(trials: float, allowed: float, reliability: ArrayLike) -> Floats:
    """The probability of at most `allowed` failures in more than that many trials."""
    return floats(special.betainc(trials - allowed, allowed + 1, floats(reliability)))


def trials_to_confirm(reliability: float, confidence: float, allowed: int) -> float:
    """The fewest trials whose exact lower bound, with `allowed` failures, reaches `reliability`."""

    def suffices(trials: float) -> bool:
        risk = chance_to_pass(trials, allowed, reliability)
        return bool(risk <= (1 - confidence) * (1 + _SLACK))

    return least_whole(suffices, allowed + 1)
