"""Replacement at a set age or on failure, whichever comes first. Either renews the element."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from calculators.core.arrays import Floats, floats
from calculators.core.laws import (
    Exponential,
    Gamma,
    LifeLaw,
    Lognormal,
    Normal,
    TruncatedNormal,
    Weibull,
)

# A saving below this share of the cost is rounding noise.
_LEAST_SAVING = 1e-10
# Shares of the items, down to nearly the least float.
_SHARES = np.append(np.linspace(0.5, 0.02, 25), np.geomspace(1e-2, 1e-290, 145))


def age_at(law: LifeLaw, failed: float) -> float:
    """The age by which this share has failed. Unlike `gamma_life`, it suits a tiny share."""
    log_survival = math.log1p(-failed)
    match law:
        case Exponential(rate):
            return -log_survival / rate
        case Weibull(shape, scale):
            return scale * float(np.power(-log_survival, 1 / shape))
        case Gamma(shape, scale):
            return scale * float(special.gammaincinv(shape, failed))
        case Normal(mean, sd):
            return mean + sd * float(special.ndtri(failed))
        case Lognormal(mu, sigma):
            return float(np.exp(mu + sigma * special.ndtri(failed)))
        case TruncatedNormal(mean, sd):
            return mean - sd * float(special.ndtri_exp(special.log_ndtr(mean / sd) + log_survival))
    raise TypeError(law)


def mean_cycle(law: LifeLaw, age: ArrayLike) -> Floats:
    """∫P dt from 0 to the age: the mean time from one renewal to the next."""
    t = floats(age)
    finite = floats(np.where(np.isinf(t), 0, t))
    return floats(finite * law.reliability(finite) + _failed_time(law, t))


def _failed_time(law: LifeLaw, t: Floats) -> Floats:
    """∫x·f(x) dx from 0 to t."""
    share: ArrayLike
    match law:
        case Exponential(rate):
            share = special.gammainc(2, rate * t)
        case Weibull(shape, scale):
            share = special.gammainc(1 + 1 / shape, (t / scale) ** shape)
        case Gamma(shape, scale):
            share = special.gammainc(shape + 1, t / scale)
        case Lognormal(mu, sigma):
            share = special.ndtr((np.log(t) - mu) / sigma - sigma)
        case Normal(mean, sd) | TruncatedNormal(mean, sd):
            fall = law.density(0) - law.density(t)
            return floats(mean * law.probability_between(0, t) + sd**2 * fall)
        case _:
            raise TypeError(law)
    return floats(law.mean_life * floats(share))


def long_run_cost(law: LifeLaw, failure: float, planned: float, age: ArrayLike) -> Floats:
    """The mean cost of a cycle over its mean length."""
    spent = failure * law.unreliability(age) + planned * law.reliability(age)
    return floats(spent / mean_cycle(law, age))


def best_long_run_age(law: LifeLaw, ratio: float) -> float:
    """The age of the least `long_run_cost`, for ratio = planned/(failure − planned).

    It is infinite if nothing beats running to failure, as where a hazard that rises and then
    falls gives a minimum that is only local.
    """

    def slope(t: ArrayLike) -> Floats:
        return floats(law.hazard(t) * mean_cycle(law, t) - law.unreliability(t) - ratio)

    def cost(age: float) -> float:
        return float(long_run_cost(law, 1 + ratio, ratio, age))

    best = min(_rising_roots(law, slope), key=cost, default=math.inf)
    return best if cost(best) < (1 - _LEAST_SAVING) * cost(math.inf) else math.inf


def mean_reciprocal(law: LifeLaw, age: ArrayLike) -> Floats:
    """∫f(x)/x dx from 0 to the age. It diverges for any law with f(0) > 0."""
    t = floats(age)
    whole: float
    match law:
        case Weibull(shape, scale) if shape > 1:
            order = 1 - 1 / shape
            whole, share = (
                special.gamma(order) / scale,
                special.gammainc(order, (t / scale) ** shape),
            )
        case Gamma(shape, scale) if shape > 1:
            whole, share = 1 / (scale * (shape - 1)), special.gammainc(shape - 1, t / scale)
        case Lognormal(mu, sigma):
            whole, share = np.exp(sigma**2 / 2 - mu), special.ndtr((np.log(t) - mu) / sigma + sigma)
        case _:
            return np.full_like(t, math.inf)
    return floats(whole * share)


def one_cycle_cost(law: LifeLaw, failure: float, planned: float, age: ArrayLike) -> Floats:
    """The mean of one cycle's cost over that cycle's own length."""
    return floats(
        failure * mean_reciprocal(law, age) + planned * law.reliability(age) / floats(age)
    )


def best_one_cycle_age(law: LifeLaw, ratio: float) -> float:
    """The age of the least `one_cycle_cost`: the root of t·λ(t) = ratio, which rises with t."""
    return next(_rising_roots(law, lambda t: floats(t) * law.hazard(t) - ratio), math.inf)


def _rising_roots(law: LifeLaw, function: Callable[[ArrayLike], Floats]) -> Iterator[float]:
    early = [age_at(law, share) for share in _SHARES]
    late = [law.gamma_life(100 * share) for share in _SHARES]
    ages = np.unique([*early, *late, *(max(late[0], law.mean_life) * np.logspace(-70, 0, 141))])
    ages = ages[(ages > 0) & (ages < math.inf)]
    values = function(ages)
    for index in np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0)):
        low, high = ages[index], ages[index + 1]
        yield optimize.brentq(lambda t: float(function(t)), low, high, xtol=1e-300, disp=False)
