"""Irwin's test: is the gap between an end of an ordered sample and its neighbour too wide?"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import optimize, special

from calculators.core.arrays import Floats

#: With fewer values no sample deviation lets a gap reach its critical width.
FEWEST = 3

# The integrand is smooth and vanishes at both ends, so a plain sum is exact to rounding.
_GRID, _STEP = np.linspace(-10, 20, 1501, retstep=True)


@lru_cache(maxsize=256)
def irwin_critical(size: int, confidence: float) -> float:
    """The gap at one end of a normal sample, in deviations, that holds with this probability."""

    def excess(gap: float) -> float:
        # One of the values lies at x, and all the others are below x − gap.
        logs = (size - 1) * special.log_ndtr(_GRID - gap) - _GRID**2 / 2
        return float(size * np.exp(logs).sum() * _STEP / math.sqrt(math.tau)) - (1 - confidence)

    return float(optimize.brentq(excess, 0, 15, xtol=1e-13))


@dataclass(frozen=True)
class Round:
    """One pass of the test over what is left of an ordered sample."""

    values: Floats
    confidence: float

    @property
    def sd(self) -> float:
        return float(self.values.std(ddof=1))

    @property
    def gaps(self) -> tuple[float, float]:
        """At the lower and the upper end, in standard deviations."""
        t, sd = self.values, self.sd or math.inf
        return float(t[1] - t[0]) / sd, float(t[-1] - t[-2]) / sd

    @property
    def critical(self) -> float:
        return irwin_critical(self.values.size, self.confidence)

    @property
    def kept(self) -> Floats:
        low, high = self.gaps
        return without_ends(self.values, low >= self.critical, high >= self.critical)


def without_ends(ordered: Floats, smallest: bool, largest: bool) -> Floats:
    return ordered[int(smallest) : ordered.size - int(largest)]


def irwin_rounds(ordered: Floats, confidence: float) -> Iterator[Round]:
    """Passes of the test, each on what the last one kept, until one removes nothing."""
    while ordered.size >= FEWEST:
        yield (current := Round(ordered, confidence))
        if current.kept.size == ordered.size:
            return
        ordered = current.kept
