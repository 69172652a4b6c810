"""A normal law cut off at any two limits."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core import quadrature
from calculators.core.arrays import Floats, floats
from calculators.core.laws import LifeLaw, Normal
from calculators.core.survival import gamma_life_between

_LOG_SQRT_TAU = math.log(math.tau) / 2
_SHARES, _WEIGHTS = (row[0] for row in quadrature.nodes([0, 1]))


def _log_mass(start: ArrayLike, end: ArrayLike, width: ArrayLike) -> Floats:
    """ln(Φ(end) − Φ(start)). The width comes apart, as end − start loses a narrow one."""
    low, high, width = np.broadcast_arrays(floats(start), floats(end), floats(width))
    with np.errstate(all="ignore"):
        far, near = special.log_ndtr(np.where(low > 0, [-high, -low], [low, high]))
        wide = near + np.log(-np.expm1(far - near))
        offsets = width[..., None] * _SHARES
        relative = np.exp(-offsets * (low[..., None] + offsets / 2)) @ _WEIGHTS
        narrow = np.log(width * relative) - low**2 / 2 - _LOG_SQRT_TAU
        return floats(np.where(width * (np.abs(low) + 1) < 1, narrow, wide))


@dataclass(frozen=True)
class NormalBetween(LifeLaw):
    """`mean` and `sd` are those of the parent law."""

    name = "normal-between"
    mean: float
    sd: float
    lower: float = 0.0
    upper: float = math.inf

    def __post_init__(self) -> None:
        Normal(self.mean, self.sd)
        if not -math.inf < self.lower < self.upper:
            raise ValueError("the lower limit must be finite and below the upper one")

    @property
    def factor(self) -> float:
        """c, by which the parent density is raised."""
        return float(np.exp(-self._log_kept))

    @property
    def mean_life(self) -> float:
        places, shares = self._spread()
        return float(np.sum(places * shares))

    @property
    def sd_life(self) -> float:
        places, shares = self._spread()
        return float(np.sqrt(np.sum((places - self.mean_life) ** 2 * shares)))

    def reliability(self, t: ArrayLike) -> Floats:
        return self._share(self._log_between(self._inside(t), self.upper))

    def unreliability(self, t: ArrayLike) -> Floats:
        return self._share(self._log_between(self.lower, self._inside(t)))

    def density(self, t: ArrayLike) -> Floats:
        return floats(np.exp(self._log_parent_density(t) - self._log_kept))

    def hazard(self, t: ArrayLike) -> Floats:
        """Undefined beyond the upper limit, which no item outlasts."""
        if self.upper == math.inf:
            return floats(np.where(floats(t) < self.lower, 0, Normal(self.mean, self.sd).hazard(t)))
        left = self._log_between(self._inside(t), self.upper)
        with np.errstate(invalid="ignore"):
            return floats(np.exp(self._log_parent_density(t) - left))

    def gamma_life(self, gamma: float) -> float:
        return gamma_life_between(self, gamma, *self._bulk(700))

    @property
    def _log_kept(self) -> float:
        return float(self._log_between(self.lower, self.upper))

    def _z(self, t: ArrayLike) -> Floats:
        return floats((floats(t) - self.mean) / self.sd)

    def _inside(self, t: ArrayLike) -> Floats:
        return floats(np.clip(floats(t), self.lower, self.upper))

    def _log_between(self, start: ArrayLike, end: ArrayLike) -> Floats:
        return _log_mass(self._z(start), self._z(end), (floats(end) - floats(start)) / self.sd)

    def _share(self, log_mass: Floats) -> Floats:
        return floats(np.minimum(1, np.exp(log_mass - self._log_kept)))

    def _log_parent_density(self, t: ArrayLike) -> Floats:
        inside = -(self._z(t) ** 2) / 2 - _LOG_SQRT_TAU - math.log(self.sd)
        return floats(np.where(self._inside(t) == floats(t), inside, -np.inf))

    def _bulk(self, fall: float) -> tuple[float, float]:
        """The times between which the density is over exp(−fall) of its peak."""
        peak = float(self._inside(self.mean))
        z = abs(peak - self.mean) / self.sd
        reach = self.sd * 2 * fall / (math.hypot(z, math.sqrt(2 * fall)) + z)
        return max(self.lower, peak - reach), min(self.upper, peak + reach)

    def _spread(self) -> tuple[Floats, Floats]:
        """The law as point masses: its closed moments cancel in a narrow or a distant window."""
        places, weights = quadrature.nodes(np.linspace(*self._bulk(45), 7))
        peak = float(self._inside(self.mean))
        offsets = (places - peak) / self.sd
        masses = weights * np.exp(-offsets * (self._z(peak) + offsets / 2))
        return places, floats(masses / masses.sum())
