"""The range of intervals over which a cost is drawn."""

import math

from calculators.core import LifeLaw


def drawn_intervals(life: LifeLaw, *best: float) -> tuple[float, float]:
    """From a little above 0, where costs have no bound, to past the minima and most lives."""
    far = life.gamma_life(1e-4)
    minima = [one for one in best if math.isfinite(one) and 0 < one < far]
    end = max([life.gamma_life(5), life.mean_life, *(1.2 * one for one in minima)])
    return min([end / 40, *(one / 3 for one in minima)]), end
