"""Classes of a Poisson count for Pearson's test. A class is known by its least count."""

import numpy as np
from scipy import special

from calculators.core.arrays import Floats, floats

LEAST_EXPECTED = 5


def class_probabilities(starts: Floats, mean: float) -> Floats:
    """The first class starts at 0 and the last is open. Both tails keep their digits."""
    below = np.concatenate([[0], special.gammaincc(starts[1:], mean), [1]])
    above = np.concatenate([[1], special.gammainc(starts[1:], mean), [0]])
    return floats(np.where(below[1:] < 0.5, np.diff(below), -np.diff(above)))


def pooled_starts(size: float, mean: float) -> Floats:
    """As many classes as there can be with at least five of the `size` cases expected in each."""
    starts, left, count = [0], size, 1
    while (beyond := size * float(special.gammainc(count, mean))) >= LEAST_EXPECTED:
        if left - beyond >= LEAST_EXPECTED:
            starts.append(count)
            left = beyond
        count += 1
    return floats(starts)
