"""Gauss-Legendre quadrature, for functions that are smooth between given knots."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from calculators.core.arrays import Floats, floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def nodes(knots: ArrayLike) -> tuple[Floats, Floats]:
    """Places and weights, with a row of each for every panel between two knots."""
    edges = floats(knots)
    half = np.diff(edges)[:, None] / 2
    return floats(edges[:-1, None] + half * (1 + _NODES)), floats(half * _WEIGHTS)


def integral(function: Callable[[Floats], Floats], knots: ArrayLike) -> float:
    """From the first knot to the last."""
    places, weights = nodes(knots)
    return float(np.sum(function(places) * weights))
