"""Where to draw the curves of a life law, and how high."""

import numpy as np
from numpy.typing import ArrayLike

from calculators import limits
from calculators.core.arrays import Floats, floats, significant
from calculators.core.laws import LifeLaw


def life_span(life: LifeLaw, *marked: float) -> Floats:
    """Times that cover the bulk of a law and the marked ones. A long tail is cut short."""
    early, median, late = (life.gamma_life(gamma) for gamma in (99.9, 50, 0.5))
    reach = min(late, 4 * median) if median > 0 else late
    end = 1.05 * max(*marked, reach if reach < limits.LARGEST else 0) or 1
    first = min(early, *marked)
    start = first - 0.1 * (end - first) if first > 0.6 * end else 0
    return significant(np.union1d(np.linspace(start, end, 160), marked), 12)


def capped(heights: Floats, marked: ArrayLike) -> float | None:
    """The top of an axis that leaves room over a curve, and cuts off a pole at either end."""
    finite, shown = (row[row < limits.LARGEST] for row in (heights, np.ravel(floats(marked))))
    if not finite.size:
        return None
    top = max(min(finite.max(), 3 * np.quantile(finite, 0.9) or np.inf), shown.max(initial=0))
    if heights[0] < heights.max() > heights[-1]:
        top = max(top, finite.max())
    return float(1.12 * top) if top > limits.SMALLEST**2 else None
