"""Grouping a sample into intervals."""

import math

import numpy as np
from numpy.typing import ArrayLike

from calculators.core.arrays import Floats, floats, significant


def equal_edges(values: ArrayLike) -> Floats:
    """Edges of round(1 + log₂N) equal intervals from the least value to the greatest."""
    sample = floats(values)
    intervals = round(1 + math.log2(sample.size))
    edges = floats(np.linspace(sample.min(), sample.max(), intervals + 1))
    # Binary noise in an edge must not decide which interval gets a value lying on it.
    edges[1:-1] = significant(edges[1:-1], 13)
    return edges


def count_in_intervals(values: ArrayLike, edges: ArrayLike, closed: str = "right") -> Floats:
    """How many values fall in each interval. The outermost edges always count as inside."""
    sample, bounds = floats(values), floats(edges)
    if closed not in ("right", "left"):
        raise ValueError(f"closed must be 'right' or 'left', not {closed!r}")
    if bounds.size < 2 or np.any(np.diff(bounds) <= 0):
        raise ValueError("edges must increase")
    if np.any((sample < bounds[0]) | (sample > bounds[-1])):
        raise ValueError("edges must cover the values")
    index = np.searchsorted(bounds[1:-1], sample, side="left" if closed == "right" else "right")
    return floats(np.bincount(index, minlength=bounds.size - 1))


def round_edges(greatest: float, intervals: float) -> Floats:
    """About this many equal intervals of a round width, from 0 to cover the greatest value."""
    rough = greatest / intervals
    power = 10.0 ** math.floor(math.log10(rough))
    width = next(step * power for step in (1, 2, 2.5, 4, 5, 10) if step * power >= rough)
    edges = significant(width * np.arange(math.ceil(greatest / width) + 2), 13)
    return edges[: np.searchsorted(edges, greatest) + 1]


def midpoints(edges: ArrayLike) -> Floats:
    bounds = floats(edges)
    return significant((bounds[:-1] + bounds[1:]) / 2, 14)
