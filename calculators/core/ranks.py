"""Ranking by one key or by several, the greatest first."""

from bisect import bisect_left

import numpy as np
from numpy.typing import ArrayLike

from calculators.core.arrays import Floats, floats, significant


def places(*keys: ArrayLike) -> Floats:
    """Each item's place, from 1. A later key settles ties; items still equal share a place."""
    rows = list(zip(*((-significant(key, 12)).tolist() for key in keys), strict=True))
    ordered = sorted(rows)
    return floats([bisect_left(ordered, row) + 1 for row in rows])


def order(*keys: ArrayLike) -> list[int]:
    """The items' indices by place; equal items stay as they were given."""
    return [int(index) for index in np.argsort(places(*keys), kind="stable")]
