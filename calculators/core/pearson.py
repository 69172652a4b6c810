"""Pearson's χ² test of fit."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats
from calculators.core.laws import LifeLaw


def stretched(edges: ArrayLike) -> Floats:
    """The edges with the outer two moved to infinity, so that the intervals cover a whole law."""
    return floats([-np.inf, *floats(edges)[1:-1], np.inf])


def interval_probabilities(law: LifeLaw, edges: ArrayLike) -> Floats:
    bounds = floats(edges)
    return law.probability_between(bounds[:-1], bounds[1:])


def chi2_terms(squared_deviations: ArrayLike, expected: ArrayLike) -> Floats:
    """(observed − expected)²/expected.

    Where the expected count has underflowed, an empty interval adds 0 and any other infinity.
    """
    squares = floats(squared_deviations)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return floats(np.where(squares == 0, 0.0, squares / floats(expected)))


def chi2_critical(alpha: float, dof: float) -> float:
    """The value that χ² with `dof` degrees of freedom exceeds with the probability `alpha`."""
    return float(special.chdtri(dof, alpha))


def chi2_p_value(chi2: float, dof: float) -> float:
    return float(special.chdtrc(dof, chi2))
