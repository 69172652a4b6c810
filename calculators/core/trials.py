"""How many of several independent trials bring an event."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats


def count_chances(chances: Floats, opposites: Floats) -> Floats:
    """For unequal trials, the probabilities of 0 … n events: the coefficients of Π(qᵢ + pᵢz)."""
    coefficients = floats([1])
    for pair in zip(opposites, chances, strict=True):
        coefficients = floats(np.convolve(coefficients, pair))
    return coefficients


def binomial_terms(counts: ArrayLike, trials: int, chance: float) -> Floats:
    # Slow to import, but it keeps the digits that logarithms of huge factorials lose.
    from scipy.stats import binom

    return floats(binom.pmf(floats(counts), trials, chance))


def binomial_at_most(count: int, trials: int, chance: float) -> float:
    if not 0 <= count < trials:
        return float(count >= trials)
    return float(special.betaincc(count + 1, trials - count, chance))


def binomial_at_least(count: int, trials: int, chance: float) -> float:
    if not 0 < count <= trials:
        return float(count <= 0)
    return float(special.betainc(count, trials - count + 1, chance))
