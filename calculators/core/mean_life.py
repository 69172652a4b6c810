"""The mean life as the integral of P(t)."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from calculators.core.arrays import Floats, floats


def mean_life(reliability: Callable[[Floats], Floats], total_rate: float, horizon: float) -> float:
    """∫P dt for a system that fails no faster than `total_rate` and is gone by `horizon`.

    On the scale of ln t the integrand is smooth and dies out at both ends, where the trapezoidal
    rule converges geometrically, however many orders of magnitude lie between the rates.
    """
    start = math.log(1e-13 / total_rate)
    intervals = math.ceil((math.log(horizon) - start) / 0.4)
    step = (math.log(horizon) - start) / intervals

    def total(offsets: ArrayLike) -> float:
        t = np.exp(start + step * floats(offsets))
        return float(t @ reliability(t))

    integral = step * total(np.arange(intervals + 1.0))
    for _ in range(8):
        coarser, integral = integral, (integral + step * total(np.arange(intervals) + 0.5)) / 2
        if abs(integral - coarser) <= 1e-9 * integral:
            break
        step, intervals = step / 2, 2 * intervals
    return integral
