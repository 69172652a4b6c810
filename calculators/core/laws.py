"""Laws of time to failure.

P and Q are computed separately, never one from the other, so both tails keep their digits.
Every function of time takes a number or an array and returns an array of the same shape.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats

_SQRT_TAU = math.sqrt(math.tau)


@dataclass(frozen=True)
class LifeLaw(ABC):
    name: ClassVar[str]
    signed_parameters: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        for name, value in self.parameters.items():
            if not math.isfinite(value):
                raise ValueError(f"{name} must be finite, not {value}")
            if value <= 0 and name not in self.signed_parameters:
                raise ValueError(f"{name} must be positive, not {value}")

    @property
    def parameters(self) -> dict[str, float]:
        return dict(vars(self))

    @property
    @abstractmethod
    def mean_life(self) -> float: ...

    @property
    def sd_life(self) -> float:
        """The standard deviation of the life."""
        raise NotImplementedError

    @abstractmethod
    def reliability(self, t: ArrayLike) -> Floats:
        """P(t), the probability of no failure by the time t."""

    @abstractmethod
    def unreliability(self, t: ArrayLike) -> Floats:
        """Q(t) = F(t), the probability of failure by the time t."""

    @abstractmethod
    def hazard(self, t: ArrayLike) -> Floats:
        """λ(t) = f(t)/P(t); finite even where both have underflowed."""

    @abstractmethod
    def gamma_life(self, gamma: float) -> float:
        """The time that `gamma` percent of items outlast."""

    def density(self, t: ArrayLike) -> Floats:
        reliability = self.reliability(t)
        return floats(np.where(reliability > 0, self.hazard(t), 0.0) * reliability)

    def probability_between(self, start: ArrayLike, end: ArrayLike) -> Floats:
        """The probability of failure in an interval, subtracted in whichever tail is smaller."""
        failed = self.unreliability(start)
        early = self.unreliability(end) - failed
        late = self.reliability(start) - self.reliability(end)
        return floats(np.where(failed < 0.5, early, late))


def _elapsed(t: ArrayLike) -> Floats:
    return floats(np.maximum(floats(t), 0.0))


def _normal_hazard(z: Floats) -> Floats:
    """φ(z)/(1 − Φ(z)), through the scaled complementary error function."""
    with np.errstate(divide="ignore", over="ignore"):
        return floats(2 / (_SQRT_TAU * special.erfcx(z / math.sqrt(2))))


@dataclass(frozen=True)
class Exponential(LifeLaw):
    name = "exponential"
    rate: float

    @property
    def mean_life(self) -> float:
        return 1 / self.rate

    @property
    def sd_life(self) -> float:
        return 1 / self.rate

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(np.exp(-self.rate * _elapsed(t)))

    def unreliability(self, t: ArrayLike) -> Floats:
        return floats(-np.expm1(-self.rate * _elapsed(t)))

    def hazard(self, t: ArrayLike) -> Floats:
        return np.full_like(floats(t), self.rate)

    def gamma_life(self, gamma: float) -> float:
        return -math.log(gamma / 100) / self.rate


@dataclass(frozen=True)
class Normal(LifeLaw):
    name = "normal"
    signed_parameters = ("mean",)
    mean: float
    sd: float

    @property
    def mean_life(self) -> float:
        return self.mean

    @property
    def sd_life(self) -> float:
        return self.sd

    def z(self, t: ArrayLike) -> Floats:
        return floats((floats(t) - self.mean) / self.sd)

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(special.ndtr(-self.z(t)))

    def unreliability(self, t: ArrayLike) -> Floats:
        return floats(special.ndtr(self.z(t)))

    def hazard(self, t: ArrayLike) -> Floats:
        return floats(_normal_hazard(self.z(t)) / self.sd)

    def gamma_life(self, gamma: float) -> float:
        return self.mean - self.sd * float(special.ndtri(gamma / 100))


@dataclass(frozen=True)
class TruncatedNormal(LifeLaw):
    """A normal law cut off at t = 0; `mean` and `sd` are those of the parent law."""

    name = "truncated-normal"
    signed_parameters = ("mean",)
    mean: float
    sd: float

    @property
    def mean_life(self) -> float:
        return self.mean + self.sd**2 * float(self.hazard(0))

    @property
    def sd_life(self) -> float:
        h = self.sd * float(self.hazard(0))
        return self.sd * math.sqrt(max(0, 1 - h * (h + self.mean / self.sd)))

    @property
    def _log_kept(self) -> float:
        return float(special.log_ndtr(self.mean / self.sd))

    def _log_reliability(self, t: ArrayLike) -> Floats:
        return floats(special.log_ndtr((self.mean - _elapsed(t)) / self.sd) - self._log_kept)

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(np.exp(self._log_reliability(t)))

    def unreliability(self, t: ArrayLike) -> Floats:
        return floats(-np.expm1(self._log_reliability(t)))

    def hazard(self, t: ArrayLike) -> Floats:
        return Normal(self.mean, self.sd).hazard(t)

    def gamma_life(self, gamma: float) -> float:
        z = special.ndtri_exp(self._log_kept + math.log(gamma / 100))
        return self.mean - self.sd * float(z)


@dataclass(frozen=True)
class Lognormal(LifeLaw):
    """`mu` and `sigma` are the mean and standard deviation of the natural logarithm of time."""

    name = "lognormal"
    signed_parameters = ("mu",)
    mu: float
    sigma: float

    @property
    def mean_life(self) -> float:
        return float(np.exp(self.mu + self.sigma**2 / 2))

    @property
    def sd_life(self) -> float:
        return self.mean_life * float(np.sqrt(np.expm1(self.sigma**2)))

    def _z(self, t: ArrayLike) -> Floats:
        with np.errstate(divide="ignore"):
            return floats((np.log(_elapsed(t)) - self.mu) / self.sigma)

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(special.ndtr(-self._z(t)))

    def unreliability(self, t: ArrayLike) -> Floats:
        return floats(special.ndtr(self._z(t)))

    def hazard(self, t: ArrayLike) -> Floats:
        time = floats(t)
        return floats(_normal_hazard(self._z(time)) / (self.sigma * np.where(time > 0, time, 1.0)))

    def gamma_life(self, gamma: float) -> float:
        return float(np.exp(self.mu - self.sigma * special.ndtri(gamma / 100)))


@dataclass(frozen=True)
class Weibull(LifeLaw):
    """P(t) = exp(−(t/scale)^shape)."""

    name = "weibull"
    shape: float
    scale: float

    @property
    def mean_life(self) -> float:
        return self.scale * float(special.gamma(1 + 1 / self.shape))

    @property
    def sd_life(self) -> float:
        excess = special.gammaln(1 + 2 / self.shape) - 2 * special.gammaln(1 + 1 / self.shape)
        return self.mean_life * float(np.sqrt(np.expm1(excess)))

    def _power(self, t: ArrayLike, exponent: float) -> Floats:
        with np.errstate(divide="ignore", over="ignore"):
            return floats((_elapsed(t) / self.scale) ** exponent)

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(np.exp(-self._power(t, self.shape)))

    def unreliability(self, t: ArrayLike) -> Floats:
        return floats(-np.expm1(-self._power(t, self.shape)))

    def hazard(self, t: ArrayLike) -> Floats:
        return floats(self.shape / self.scale * self._power(t, self.shape - 1))

    def gamma_life(self, gamma: float) -> float:
        return self.scale * float(np.power(-math.log(gamma / 100), 1 / self.shape))


@dataclass(frozen=True)
class Gamma(LifeLaw):
    name = "gamma"
    shape: float
    scale: float

    @property
    def mean_life(self) -> float:
        return self.shape * self.scale

    @property
    def sd_life(self) -> float:
        return math.sqrt(self.shape) * self.scale

    def reliability(self, t: ArrayLike) -> Floats:
        return floats(special.gammaincc(self.shape, _elapsed(t) / self.scale))

    def unreliability(self, t: ArrayLike) -> Floats:
        return floats(special.gammainc(self.shape, _elapsed(t) / self.scale))

    def hazard(self, t: ArrayLike) -> Floats:
        x = _elapsed(t) / self.scale
        reliability = self.reliability(t)
        with np.errstate(all="ignore"):
            density = np.exp(special.xlogy(self.shape - 1, x) - x - special.gammaln(self.shape))
            far = self._far_hazard(x) if np.any(reliability <= 1e-280) else 0.0
            return floats(np.where(reliability > 1e-280, density / reliability, far) / self.scale)

    def gamma_life(self, gamma: float) -> float:
        return self.scale * float(special.gammainccinv(self.shape, gamma / 100))

    def _far_hazard(self, x: Floats) -> Floats:
        """By Legendre's continued fraction for Γ(k, x), which has no factor that underflows."""
        excess = x - self.shape
        fraction = excess + 41
        for n in range(20, 0, -1):
            fraction = excess + 2 * n - 1 - n * (n - self.shape) / fraction
        return floats(fraction / x)


LAWS: dict[str, type[LifeLaw]] = {
    law.name: law for law in (Exponential, Normal, TruncatedNormal, Lognormal, Weibull, Gamma)
}


def life_law(name: str, **parameters: float) -> LifeLaw:
    """A law by its public name: `life_law("weibull", shape=2, scale=1000)`."""
    if name not in LAWS:
        raise ValueError(f"unknown law {name!r}; choose from {', '.join(LAWS)}")
    return LAWS[name](**parameters)
