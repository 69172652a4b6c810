"""The method of moments for a complete sample."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from calculators.core.arrays import floats
from calculators.core.laws import Exponential, LifeLaw, Normal, Weibull

# Taylor coefficients of ln Γ(1 + 2x) − 2·ln Γ(1 + x), from x² up.
_SERIES = [(-1) ** k * float(special.zeta(k)) * (2**k - 2) / k for k in range(2, 9)]


def _log_moment_ratio(x: float) -> float:
    """ln(1 + v²) of a Weibull law with shape 1/x."""
    if x < 1e-3:  # The two logarithms cancel for a large shape.
        return math.fsum(term * x**power for power, term in enumerate(_SERIES, start=2))
    return math.lgamma(1 + 2 * x) - 2 * math.lgamma(1 + x)


def weibull_cv(shape: float) -> float:
    """The coefficient of variation v = C_b/K_b of a Weibull law."""
    return math.sqrt(math.expm1(_log_moment_ratio(1 / shape)))


def weibull_mean_factor(shape: float) -> float:
    """K_b = Γ(1 + 1/b), the mean life over the scale."""
    return float(special.gamma(1 + 1 / shape))


def weibull_sd_factor(shape: float) -> float:
    """C_b = √(Γ(1 + 2/b) − K_b²), the standard deviation over the scale."""
    return weibull_mean_factor(shape) * weibull_cv(shape)


@lru_cache(maxsize=256)
def weibull_shape(cv: float) -> float:
    """The shape of the Weibull law that has this coefficient of variation."""
    if not 1e-100 < cv < 1e100:
        raise ValueError(f"no Weibull law has the coefficient of variation {cv}")
    target = math.log(math.log1p(cv * cv))
    # As v falls, b·v rises to π/√6; and no v under 1e100 has a shape under 0.001.
    highest = math.log(max(1.3 / cv, 1.3))
    log_shape = optimize.brentq(
        lambda u: math.log(_log_moment_ratio(math.exp(-u))) - target, -7, highest, xtol=1e-14
    )
    return math.exp(log_shape)


def fit_moments(law: str, times: ArrayLike) -> LifeLaw:
    """The exponential, normal or Weibull law with the sample's mean and variance (divisor N)."""
    sample = floats(times)
    if sample.size == 0 or not np.all(np.isfinite(sample) & (sample >= 0)) or not sample.any():
        raise ValueError("times must be finite, not negative and not all zero")
    mean, sd = float(sample.mean()), float(sample.std())
    if law == Exponential.name:
        return Exponential(1 / mean)
    if law == Normal.name:
        return Normal(mean, sd)
    if law == Weibull.name:
        shape = weibull_shape(sd / mean)
        return Weibull(shape, mean / weibull_mean_factor(shape))
    raise ValueError(f"cannot fit the law {law!r} by moments")
