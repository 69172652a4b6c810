"""When to check for a failure that stays hidden until it is looked for.

`balance` is the cost of a check over the loss per unit of time: the time of hidden failure that
costs as much as one check.
"""

import math

import numpy as np
from scipy import optimize, special

from calculators.core.arrays import Floats, floats, significant
from calculators.core.budget import Budget
from calculators.core.laws import LifeLaw
from calculators.core.replacement import mean_cycle

MOST_CHECKS = 2000
# A schedule is followed until the probability of no failure is exp(−_DEPTH) or less.
_DEPTH, _GREATEST_DEPTH = 24, 600


class TooManyChecksError(Exception):
    """The schedule has more than MOST_CHECKS checks."""


def constant_interval(rate: float, balance: float) -> float:
    """The best interval x under a constant failure rate: exp(λx) − λx − 1 = λ·balance."""
    ratio = rate * balance

    def excess(log_y: float) -> float:
        # exp(y) − y − 1 = exp(y)·P(2, y), in which nothing cancels for a small y.
        y = math.exp(log_y)
        return y + math.log(special.gammainc(2, y) / ratio)

    low, high = math.log1p(ratio) / 2, 2 * math.sqrt(2 * ratio)
    return math.exp(optimize.brentq(excess, math.log(low), math.log(high), xtol=1e-14)) / rate


def constant_hidden_time(rate: float, interval: float) -> float:
    """interval/Q − 1/rate, where Q is the probability of failure in an interval."""
    exposure = rate * interval
    return interval + float(special.gammainc(2, exposure)) / (rate * math.expm1(-exposure))


def best_times(law: LifeLaw, balance: float, budget: Budget | None = None) -> Floats:
    """The times that satisfy x[k+1] − x[k] = (F(x[k]) − F(x[k−1]))/f(x[k]) − balance.

    Run forwards, the recursion magnifies any error in x[1]. So it is run backwards, where errors
    die out, from the point far in the tail that brings it exactly to x[0] = 0.
    """
    budget = budget or Budget()
    origin = -math.log(law.reliability(0))

    def walk(depth: float, most: int) -> tuple[list[float], float]:
        """The times from the last to the first, and by how much −ln P then misses its origin."""
        budget.check()
        times = [law.gamma_life(100 * math.exp(-depth))]
        gap = constant_interval(float(law.hazard(times[0])), balance)
        while True:
            depth -= math.log1p(float(law.hazard(times[-1])) * (gap + balance))
            if len(times) == most or not depth > origin:
                return times, depth - origin
            times.append(law.gamma_life(100 * math.exp(-depth)))
            gap = times[-2] - times[-1]

    # A dear check is put off into the tail, and each step from there goes deeper still.
    stride = math.log1p(balance * float(law.hazard(law.gamma_life(1))))
    shallow = deep = min(origin + _DEPTH + 3 * stride, _GREATEST_DEPTH)
    times, miss = walk(shallow, MOST_CHECKS)
    if miss > 0:
        raise TooManyChecksError
    while walk(deep, len(times))[1] <= 0:
        shallow, deep = deep, deep + 1 + stride
    depth = optimize.brentq(lambda one: walk(one, len(times))[1], shallow, deep, xtol=1e-11)
    return floats(walk(depth, len(times))[0][::-1])


def expected_checks(law: LifeLaw, times: Floats) -> float:
    """A check is made if the one before it found nothing."""
    return float(law.reliability(np.append(0, times[:-1])).sum())


def hidden_time(law: LifeLaw, times: Floats) -> float:
    """The mean time from the failure to the check that finds it."""
    found_at = np.diff(times, prepend=0) @ law.reliability(np.append(0, times[:-1]))
    return float(found_at - mean_cycle(law, times[-1]))


def uniform_count(horizon: float, balance: float) -> int:
    """For a uniform life, the largest n with n(n − 1) < 2·horizon/balance."""
    greatest_product = math.ceil(significant(2 * horizon / balance, 12)) - 1
    return (1 + math.isqrt(1 + 4 * greatest_product)) // 2
