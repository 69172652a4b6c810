"""The margin of a normal strength over a normal load."""

import math

import numpy as np

from calculators.core.arrays import Floats, floats


def margin_quantile(
    factor: Floats | float, strength_cv: Floats | float, load_cv: Floats | float
) -> Floats:
    """The mean margin in its standard deviations, from the mean safety factor."""
    return floats((factor - 1) / np.hypot(factor * strength_cv, load_cv))


def required_factor(quantile: float, strength_cv: float, load_cv: float) -> float:
    """The inverse, for a positive quantile below 1 over the strength's coefficient of variation."""
    room = 1 - (quantile * strength_cv) ** 2
    return (1 + quantile * math.sqrt(strength_cv**2 + room * load_cv**2)) / room
