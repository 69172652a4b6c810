"""Newton's method for a log-likelihood, with differences taken along its own principal axes.

Measuring every step in standard errors makes the method blind to units and to the correlation
of the parameters, which under heavy censoring is almost perfect.
"""

import math
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calculators.core.arrays import Floats
from calculators.core.fitting.errors import NoEstimateError, Reason

#: A log-likelihood; −∞ where the parameters are impossible.
Surface = Callable[[Floats], float]

_ITERATIONS = 200
_HALVINGS = 60
_STALLS = 20


class Peak(NamedTuple):
    point: Floats
    #: Columns one standard error long: the covariance is axes·axesᵀ.
    axes: Floats
    height: float


def maximise(surface: Surface, point: Floats, axes: Floats) -> Peak:
    """Climb from `point`; `axes` is a first guess at the standard errors."""
    height, settled, stalls = surface(point), 0, 0
    for _ in range(_ITERATIONS):
        slope, curvature, axes = _differences(surface, point, axes, height, fine=settled > 0)
        bends, directions = np.linalg.eigh(-curvature)
        # Where the surface is not concave, the absolute curvature still gives a way up.
        rescaling = directions / np.sqrt(np.maximum(np.abs(bends), 1e-4))
        axes, step = axes @ rescaling, slope @ rescaling
        distance = math.hypot(*step)
        if distance < 1e-3 and bends[0] > 0.5 and bends[-1] < 2:
            point = point + axes @ step
            height, settled = surface(point), settled + 1
            if (distance < 1e-7 or settled == 3) and math.isfinite(height):
                return Peak(point, axes, height)
        else:
            before = height
            point, height = _advance(surface, point, axes @ step, height)
            stalls += height - before < 1e-12
            if stalls == _STALLS:
                break
    raise NoEstimateError(Reason.OUT_OF_RANGE)


@np.errstate(invalid="ignore")
def _differences(
    surface: Surface, point: Floats, axes: Floats, height: float, *, fine: bool
) -> tuple[Floats, Floats, Floats]:
    """The gradient and the Hessian along the axes, and the axes: shortened, if they had to be."""
    # The step balances rounding, which grows with the height, against truncation.
    step = 3e-4 * min(1 + abs(height), 1e8) ** (1 / 3)
    for attempt in range(_HALVINGS if math.isfinite(height) else 0):
        moves = step * axes.T
        ahead = np.array([surface(point + move) - height for move in moves])
        behind = np.array([surface(point - move) - height for move in moves])
        curvature = np.diag(ahead + behind)
        for i, j in combinations(range(len(moves)), 2):
            both = moves[i] + moves[j]
            rise = surface(point + both) + surface(point - both) - 2 * height
            curvature[i, j] = curvature[j, i] = (rise - curvature[i, i] - curvature[j, j]) / 2
        if np.isfinite(curvature).all():
            slope = (ahead - behind) / (2 * step)
            if fine:  # Richardson's extrapolation: along a curved ridge the slope needs it.
                halves = [surface(point + move / 2) - surface(point - move / 2) for move in moves]
                slope = (4 * np.array(halves) / step - slope) / 3
            return slope, curvature / step**2, axes
        if attempt < 3:  # A peak may stand very close to the edge of what is possible.
            step /= 4
        else:
            axes = axes / 4
    raise NoEstimateError(Reason.OUT_OF_RANGE)


def _advance(surface: Surface, point: Floats, step: Floats, height: float) -> tuple[Floats, float]:
    for _ in range(_HALVINGS):
        reached = surface(point + step)
        if reached >= height:
            return point + step, reached
        step = step / 2
    return point, height
