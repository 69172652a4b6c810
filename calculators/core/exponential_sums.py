"""A reliability that is a sum of exponentials."""

import math
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal, localcontext
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calculators.core.arrays import Floats, floats
from calculators.core.curves import CurveLaw


@dataclass(frozen=True, eq=False)
class ExponentialSum(CurveLaw):
    """P(t) = Σ cᵢ·exp(−λᵢt), where the weights add up to 1 and some may be negative.

    The terms of a redundant system cancel to several orders near t = 0, so where little is left
    of a sum it is taken again in long decimals.
    """

    weights: Floats
    rates: Floats

    @cached_property
    def _terms(self) -> dict[Decimal, Decimal]:
        """The weight of each distinct rate, as they were typed."""
        terms: dict[Decimal, Decimal] = defaultdict(Decimal)
        for weight, rate in zip(self.weights.tolist(), self.rates.tolist(), strict=True):
            terms[Decimal(repr(rate))] += Decimal(repr(weight))
        return {rate: weight for rate, weight in sorted(terms.items()) if weight}

    @cached_property
    def knots(self) -> Floats:
        slowest, fastest = float(min(self._terms)), float(max(self._terms))
        doublings = math.ceil(math.log2(2e5 * fastest / slowest))
        return floats(np.append(0, np.geomspace(1e-3 / fastest, 200 / slowest, doublings)))

    def never_rises(self) -> bool:
        """Whether P falls throughout, as far as a fine grid shows."""
        grid = np.append(0, np.geomspace(self.knots[1], self.knots[-1], 2000))
        falls = self._sum(grid, 1, exact=False) >= -1e-12 * np.abs(self.weights) @ self.rates
        return bool(falls.all()) and self._terms[min(self._terms)] > 0

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(np.clip(self._sum(t, 0) * self._slowest(t), 0, 1))

    def unreliability(self, t: ArrayLike) -> Floats:
        def exact(time: float) -> float:
            with localcontext(prec=150):
                return float(1 - self._long_sum(time, 0, Decimal(0)))

        rough = np.atleast_1d(1 - self.reliability(t))
        rough[rough < 1e-5] = [exact(time) for time in np.atleast_1d(floats(t))[rough < 1e-5]]
        return floats(np.maximum(rough, 0)).reshape(np.shape(t))

    def density(self, t: ArrayLike) -> Floats:
        return floats(np.maximum(0, self._sum(t, 1)) * self._slowest(t))

    def hazard(self, t: ArrayLike) -> Floats:
        return floats(np.maximum(0, self._sum(t, 1)) / self._sum(t, 0))

    def _slowest(self, t: ArrayLike) -> Floats:
        return floats(np.exp(-float(min(self._terms)) * floats(t)))

    def _sum(self, t: ArrayLike, power: int, *, exact: bool = True) -> Floats:
        """Σ cᵢ·λᵢ^power·exp(−λᵢt) over the slowest exponential, which so cannot underflow."""
        rates, weights = np.array(list(self._terms.items()), dtype=float).T
        times = np.ravel(floats(t))
        terms = np.exp(-np.outer(times, rates - rates[0])) * weights * rates**power / weights.sum()
        sums = terms.sum(axis=1)
        lost = exact & (np.abs(sums) < 1e-6 * np.abs(terms).sum(axis=1))
        with localcontext(prec=150):
            sums[lost] = [self._long_sum(time, power, min(self._terms)) for time in times[lost]]
        return floats(sums).reshape(np.shape(t))

    def _long_sum(self, time: float, power: int, relative_to: Decimal) -> Decimal:
        terms = (
            weight * rate**power * ((relative_to - rate) * Decimal(time)).exp()
            for rate, weight in self._terms.items()
        )
        return sum(terms, Decimal(0)) / sum(self._terms.values())
