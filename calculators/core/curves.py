"""Laws given by a curve of the density or of the failure rate."""

import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly

from calculators.core.arrays import Floats, floats
from calculators.core.laws import LifeLaw
from calculators.core.quadrature import integral
from calculators.core.survival import crossing, gamma_life_between

# Values of ∫λ dt between which P is smooth enough for one panel of quadrature.
_HAZARD_LEVELS = np.concatenate([np.geomspace(1e-12, 1, 13), np.linspace(2, 200, 34)])


@dataclass(frozen=True, eq=False)
class Outline:
    """A function that is a polynomial between its knots, and has its extremes among `turns`."""

    height: Callable[[Floats], Floats]
    knots: Floats
    turns: Floats

    @classmethod
    def polynomial(cls, coefficients: Floats, start: float, end: float) -> "Outline":
        """The coefficients are those of rising powers."""
        polynomial = Polynomial(coefficients).trim()
        turns = np.clip(polynomial.deriv().roots().real, start, end)
        knots = floats([start, end])
        return cls(lambda x: floats(polynomial(x)), knots, np.union1d(knots, turns))

    @classmethod
    def broken_line(cls, x: Floats, y: Floats) -> "Outline":
        return cls(lambda at: floats(np.interp(at, x, y)), x, x)

    def first_negative(self) -> float | None:
        """A place where the function is below 0 by more than rounding."""
        heights = self.height(self.turns)
        below = self.turns[heights < -1e-12 * np.abs(heights).max()]
        return float(below[0]) if below.size else None

    def peaks(self) -> Floats:
        heights = self.height(self.turns)
        return floats(self.turns[heights >= heights.max() * (1 - 1e-12)])

    def area(
        self,
        start: float = -math.inf,
        end: float = math.inf,
        weight: Callable[[Floats], ArrayLike] = np.ones_like,
    ) -> float:
        knots = np.unique(np.clip(self.knots, start, end))
        return integral(lambda x: self.height(x) * floats(weight(x)), knots)


@dataclass(frozen=True, eq=False)
class CurveLaw(LifeLaw):
    name = "curve"

    def __post_init__(self) -> None:
        """It has no named parameters to check."""

    @property
    @abstractmethod
    def knots(self) -> Floats:
        """Times that span the law, and between which it is smooth."""

    @property
    def mean_life(self) -> float:
        return self.mean_of(lambda t: t)

    @property
    def sd_life(self) -> float:
        mean = self.mean_life
        return math.sqrt(max(0, self.mean_of(lambda t: (t - mean) ** 2)))

    def mean_of(self, function: Callable[[Floats], Floats]) -> float:
        return integral(lambda t: function(t) * self.density(t), self.knots)

    def gamma_life(self, gamma: float) -> float:
        return gamma_life_between(self, gamma, float(self.knots[0]), float(self.knots[-1]))


@dataclass(frozen=True, eq=False)
class DensityCurve(CurveLaw):
    """The density is proportional to the outline, and 0 beyond it. It may cover negative values."""

    outline: Outline

    @property
    def knots(self) -> Floats:
        return self.outline.knots

    @cached_property
    def _area(self) -> float:
        return self.outline.area()

    def density(self, t: ArrayLike) -> Floats:
        x = floats(t)
        inside = (self.knots[0] <= x) & (x <= self.knots[-1])
        return floats(np.where(inside, np.maximum(0, self.outline.height(x)) / self._area, 0))

    def quantile(self, level: float) -> float:
        """The value with this probability below it."""
        if level > 0.5:
            return self.gamma_life(100 * (1 - level))
        return crossing(lambda x: float(self.unreliability(x)) - level, *self.knots[[0, -1]])

    def probability_between(self, start: ArrayLike, end: ArrayLike) -> Floats:
        areas = np.vectorize(self.outline.area, otypes=[float])(start, end)
        return floats(np.clip(areas / self._area, 0, 1))

    def reliability(self, t: ArrayLike) -> Floats:
        return self.probability_between(t, math.inf)

    def unreliability(self, t: ArrayLike) -> Floats:
        return self.probability_between(-math.inf, t)

    def hazard(self, t: ArrayLike) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.density(t) / self.reliability(t)


@dataclass(frozen=True, eq=False)
class HazardCurve(CurveLaw):
    """The failure rate from t = 0. It must not die out, or some items would never fail."""

    rate: PPoly

    @classmethod
    def polynomial(cls, coefficients: Floats) -> "HazardCurve":
        return cls(PPoly(coefficients[::-1, None], [0.0, 1.0]))

    @classmethod
    def broken_line(cls, t: Floats, rates: Floats) -> "HazardCurve":
        """The last rate holds for ever after."""
        slopes = np.append(np.diff(rates) / np.diff(t), 0)
        return cls(PPoly(np.array([slopes, rates]), np.append(t, 2 * t[-1])))

    @cached_property
    def _antiderivative(self) -> PPoly:
        return self.rate.antiderivative()

    @cached_property
    def knots(self) -> Floats:
        early, late = (np.full(_HAZARD_LEVELS.size, end) for end in (-200.0, 200.0))
        for _halving in range(50):  # On the scale of ln t, for every level at once.
            middle = (early + late) / 2
            with np.errstate(all="ignore"):
                short = self.cumulative_hazard(np.exp(middle)) < _HAZARD_LEVELS
            early, late = np.where(short, middle, early), np.where(short, late, middle)
        return np.union1d(np.minimum(self.rate.x[:-1], np.exp(late[-1])), np.exp(late))

    def cumulative_hazard(self, t: ArrayLike) -> Floats:
        return floats(self._antiderivative(floats(t)))

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(np.exp(-self.cumulative_hazard(t)))

    def unreliability(self, t: ArrayLike) -> Floats:
        return floats(-np.expm1(-self.cumulative_hazard(t)))

    def hazard(self, t: ArrayLike) -> Floats:
        return floats(np.maximum(0, self.rate(floats(t))))
