"""The schemes and closed forms that courses use where there is no computer."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import special

from calculators.core.fitting.sample import Sample
from calculators.core.laws import Normal


def mean_log(sample: Sample) -> float:
    """A: the mean logarithm of the failure times."""
    return sample.failures.total(np.log(sample.failures.times)) / sample.failures.size


def first_shape(sample: Sample) -> float:
    """b₀ of РД 50-690-89, for failures that are not all at one time."""
    failures = sample.failures
    above_least = failures.total(np.log(failures.times / failures.least)) / failures.size
    return (failures.size + 1) / (above_least * (0.23 * failures.size + 3.71))


def shape_iterates(sample: Sample, shape: float) -> Iterator[float]:
    """b_k = 1/(Σx^b·ln x/Σx^b − A). The iteration may oscillate, and ends if b turns negative."""
    times = np.concatenate([sample.failures.times, sample.suspensions.times])
    counts = np.concatenate([sample.failures.weights, sample.suspensions.weights])[times > 0]
    logs = np.log(times[times > 0] / sample.greatest)
    centre = mean_log(sample) - math.log(sample.greatest)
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


def normal_iterates(sample: Sample) -> Iterator[NormalIterate]:
    """For suspensions at one time τ: the hazard is taken as 0.8 + 0.64·w, plus a correction Δ."""
    failures, n = sample.failures, sample.suspensions.size
    # Times are counted from τ, which removes it from the sums and keeps their digits.
    origin = sample.suspensions.least if n else failures.least
    m, times = failures.size, failures.times - origin
    a, b, c = failures.total(times), m + 0.64 * n, failures.total(times**2)
    correction = 0.0
    while True:
        pull = 0.8 * n + correction
        w = -a * pull / b
        sd = (w + math.sqrt(w * w + 4 * m * (c - a * a / b))) / (2 * m)
        mean = (a + pull * sd) / b
        yield NormalIterate(correction, origin + mean, sd)
        score = -mean / sd
        correction = n * (float(Normal(0, 1).hazard(score)) - 0.8 - 0.64 * score)


def tolerance_factor(size: float, gamma: float, probability: float) -> float:
    """K_p: with this probability, mean − K·s lies below the γ-percent life of a normal law."""
    root = math.sqrt(size)
    shift = float(special.ndtri(gamma / 100)) * root
    return float(special.nctdtrit(size - 1, shift, probability)) / root
