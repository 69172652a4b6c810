"""The renewal function: the mean number of failures of an element that is renewed at once."""

import math

import numpy as np
from scipy import special

from calculators.core.arrays import Floats, floats

#: Beyond this many standard deviations a term of the series is 0 or 1 to every digit.
_REACH = 12
#: Once the count's standard deviation passes this, the series and its asymptote are one float.
_SETTLED = 20


def long_run_renewals(at: Floats | float, mean: Floats | float, cv: Floats | float) -> Floats:
    """The asymptote, which is the same for every law."""
    return floats(at / mean + (cv**2 - 1) / 2)


def normal_renewals(at: float, mean: float, sd: float) -> float:
    """ΣΦ((t − jT)/(σ√j)) over j ≥ 1, for a standard deviation below the mean."""
    lives, cv = at / mean, sd / mean
    if cv * math.sqrt(lives) > _SETTLED or lives > 2**52:
        return float(long_run_renewals(at, mean, cv))
    middle = math.sqrt(lives + (_REACH * cv / 2) ** 2)
    sure, last = (math.floor((middle + sign * _REACH * cv / 2) ** 2) for sign in (-1, 1))
    counts = np.arange(max(1, sure), last + 3, dtype=float)
    return float(counts[0] - 1 + special.ndtr((lives - counts) / (cv * np.sqrt(counts))).sum())
