"""The schemes and closed forms that courses use where there is no computer."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import special

from calculators.core.arrays import Floats
from calculators.core.fitting.sample import Sample
from calculators.core.laws import Normal


def shape_iterates(sample: Sample, shape: float, mean_log: float) -> Iterator[float]:
    """b_k = 1/(Σx^b·ln x/Σx^b − A), A being the mean logarithm of the failure times.

    The iteration may oscillate, and ends if b turns negative.
    """
    times = np.concatenate([sample.failures.times, sample.suspensions.times])
    counts = np.concatenate([sample.failures.weights, sample.suspensions.weights])[times > 0]
    logs = np.log(times[times > 0] / sample.greatest)
    centre = mean_log - math.log(sample.greatest)
    while True:
        yield shape
        excess = float(np.average(logs, weights=counts * np.exp(shape * logs))) - centre
        if excess <= 0:
            return
        shape = 1 / excess


def weibull_scale(sample: Sample, shape: float) -> float:
    """a = (Σx^b/m)^(1/b)."""
    groups, longest = (sample.failures, sample.suspensions), sample.greatest
    total = sum(group.total((group.times / longest) ** shape) for group in groups)
    with np.errstate(over="ignore"):
        return longest * float(np.power(total / sample.failures.size, 1 / shape))


class NormalIterate(NamedTuple):
    correction: float
    mean: float
    sd: float


def hazard_correction(survivors: float, w: float) -> float:
    """Δ: what the line 0.8 + 0.64·w misses of the standard normal hazard, over all survivors."""
    return survivors * (float(Normal(0, 1).hazard(w)) - 0.8 - 0.64 * w)


def normal_iterates(failures: Floats, survivors: float, end: float) -> Iterator[NormalIterate]:
    """Successive estimates of a normal law, for a test whose survivors all ran to `end`."""
    # Times are counted from the end, which removes it from the sums and keeps their digits.
    r, times = failures.size, failures - end
    a, b, c = float(times.sum()), r + 0.64 * survivors, float(times @ times)
    correction = 0.0
    while True:
        pull = 0.8 * survivors + correction
        w = -a * pull / b
        sd = (w + math.sqrt(w * w + 4 * r * (c - a * a / b))) / (2 * r)
        mean = (a + pull * sd) / b
        yield NormalIterate(correction, end + mean, sd)
        correction = hazard_correction(survivors, -mean / sd)


def tolerance_factor(size: float, gamma: float, probability: float) -> float:
    """K_p: with this probability, mean − K·s lies below the γ-percent life of a normal law."""
    root = math.sqrt(size)
    shift = float(special.ndtri(gamma / 100)) * root
    return float(special.nctdtrit(size - 1, shift, probability)) / root
