"""The probability of a basic event: a number, or an expression of the time as Open-PSA has them."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

import numpy as np
from scipy.special import gammainc

from calculators.core.arrays import Floats, floats


@dataclass(frozen=True)
class Expression:
    operation: str
    arguments: tuple["Law", ...] = ()


Law = float | Expression

TIME = Expression("system-mission-time")


def with_rate(rate: float, time: Law = TIME) -> Expression:
    return Expression("exponential", (rate, time))


def rate_of(law: Law | None) -> float | None:
    """The rate of an event that ages exponentially through the whole mission, or None."""
    match law:
        case Expression("exponential", (float(rate), time)) if time == TIME:
            return rate
    return None


def depends_on_time(law: Law) -> bool:
    return isinstance(law, Expression) and (law == TIME or any(map(depends_on_time, law.arguments)))


def in_order(first: Floats, second: Floats) -> Floats:
    """The chance that two exponential events have both occurred, in order, from their λt.

    This is (1 − e⁻ʸ) − y/(x + y)·(1 − e⁻ˣ⁻ʸ), rearranged so that small rates keep their digits.
    """
    x, y = first, second
    both = x * gammainc(2, y) + y * np.exp(-y) * (-x * np.expm1(-x) - gammainc(2, x))
    return floats(both / np.where(x + y > 0, x + y, 1))


def _repairable(on_demand: Floats, rate: Floats, repair: Floats, time: Floats) -> Floats:
    total = rate + repair
    settled = -np.expm1(-total * time)
    return floats(rate / np.where(total > 0, total, 1) * settled + on_demand * (1 - settled))


def _weibull(scale: Floats, shape: Floats, shift: Floats, time: Floats) -> Floats:
    return floats(-np.expm1(-((np.maximum(time - shift, 0) / scale) ** shape)))


def _tested(rate: Floats, period: Floats, first_test: Floats, time: Floats) -> Floats:
    """Tests and repairs take no time. At the instant of a test, it is yet to be made."""
    since = np.where(time <= first_test, time, period - (first_test - time) % period)
    return floats(-np.expm1(-rate * since))


def _lognormal_mean(first: Floats, second: Floats, level: Floats | None = None) -> Floats:
    """Of the mean, an error factor and its level; or of μ and σ."""
    return floats(np.exp(first + second**2 / 2)) if level is None else first


def _folded(step: Callable[[Floats, Floats], Floats]) -> Callable[..., Floats]:
    return lambda *values: reduce(step, values)


#: Each operation's function, and its least and greatest number of arguments.
#: A random deviate stands for its mean.
OPERATIONS: dict[str, tuple[Callable[..., Floats], int, float]] = {
    "exponential": (lambda rate, time: -np.expm1(-rate * time), 2, 2),
    "GLM": (_repairable, 4, 4),
    "Weibull": (_weibull, 4, 4),
    "periodic-test": (_tested, 4, 4),
    "uniform-deviate": (lambda low, high: (low + high) / 2, 2, 2),
    "normal-deviate": (lambda mean, _sd: mean, 2, 2),
    "lognormal-deviate": (_lognormal_mean, 2, 3),
    "gamma-deviate": (operator.mul, 2, 2),
    "beta-deviate": (lambda alpha, beta: alpha / (alpha + beta), 2, 2),
    "add": (_folded(np.add), 1, math.inf),
    "sub": (_folded(np.subtract), 1, math.inf),
    "mul": (_folded(np.multiply), 1, math.inf),
    "div": (_folded(np.divide), 1, math.inf),
    "min": (_folded(np.minimum), 1, math.inf),
    "max": (_folded(np.maximum), 1, math.inf),
    "neg": (np.negative, 1, 1),
    "exp": (np.exp, 1, 1),
    "log": (np.log, 1, 1),
    "sqrt": (np.sqrt, 1, 1),
    "pow": (np.power, 2, 2),
}
#: A priority AND of two λt. Open-PSA has no such operation.
IN_ORDER = "in-order"


def value_of(law: Law, times: Floats) -> Floats:
    """One value for each time. Where the arithmetic fails, it is NaN or infinite."""
    if not isinstance(law, Expression):
        return np.full(times.shape, law, dtype=float)
    if law == TIME:
        return times
    function = in_order if law.operation == IN_ORDER else OPERATIONS[law.operation][0]
    with np.errstate(all="ignore"):
        return function(*(value_of(argument, times) for argument in law.arguments))


def chances_of(law: Law, times: Floats) -> tuple[Floats, Floats]:
    """The chances that the event has occurred, and that it has not."""
    occurs = value_of(law, times)
    if isinstance(law, Expression) and law.operation == "exponential":
        return occurs, value_of(
            Expression("exp", (Expression("mul", (-1.0, *law.arguments)),)), times
        )
    return occurs, 1 - occurs
