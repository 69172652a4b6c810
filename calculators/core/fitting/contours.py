"""The edge of a likelihood-ratio region: where the log-likelihood is `drop` below its peak.

The bounds of any indicator are its extremes on this edge, so the edge is traced once, along rays
from the peak, and serves the parameters, P(t), γ-percent life and a whole confidence band.
"""

import math
from functools import cache

import numpy as np
from scipy import interpolate, optimize

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.newton import Peak, Surface

#: A region may reach θ₁ = 0. Rays then stop where θ₁ is this share of its value at the peak.
WALL = 1e-6

_TOLERANCE = 2e-5
_REFINEMENTS = 12
_MOST_RAYS = 400
_POINTS = 1024
# The secant method is tried first. Where it strays, the root is bracketed.
_SECANTS = 6


def trace(surface: Surface, peak: Peak, drop: float) -> Floats:
    """Points of the edge, as columns: two for one parameter, a closed curve for two."""
    if len(peak.point) == 1:
        rays = [peak.axes[0], -peak.axes[0]]
        return floats([peak.point + _reach(surface, peak, ray, drop) * ray for ray in rays]).T

    def direction(angle: Floats | float) -> Floats:
        return peak.axes @ floats([np.cos(angle), np.sin(angle)])

    def log_reach(angle: float, guess: float | None = None) -> float:
        return math.log(_reach(surface, peak, direction(angle), drop, guess))

    found = {angle: log_reach(angle) for angle in np.arange(8) * math.tau / 8}
    doubtful, gap = list(found), math.tau / 8
    for _ in range(_REFINEMENTS):
        # An arc is halved for as long as the spline fails to foresee its middle.
        gap /= 2
        places = [start + gap for start in doubtful]
        foreseen = dict(zip(places, _spline(found)(places).tolist(), strict=True))
        middles = {at: log_reach(at, math.exp(guess)) for at, guess in foreseen.items()}
        found |= middles
        missed = [at for at, value in middles.items() if abs(value - foreseen[at]) > _TOLERANCE]
        doubtful = [start for middle in missed for start in (middle - gap, middle)]
        if not doubtful or len(found) > _MOST_RAYS:
            break
    angles = np.union1d(np.arange(_POINTS) * math.tau / _POINTS, list(found))
    points = peak.point[:, None] + direction(angles) * np.exp(_spline(found)(angles))
    points[1] = np.maximum(points[1], WALL * peak.point[1])
    return floats(points)


def _spline(found: dict[float, float]) -> "interpolate.CubicSpline[np.float64]":
    angles = sorted(found)
    values = [found[angle] for angle in angles]
    return interpolate.CubicSpline([*angles, math.tau], [*values, values[0]], bc_type="periodic")


def _reach(
    surface: Surface, peak: Peak, ray: Floats, drop: float, guess: float | None = None
) -> float:
    """How many lengths of `ray` lead from the peak to the edge."""
    target = math.sqrt(2 * drop)

    @cache
    def excess(length: float) -> float:
        """Nearly linear in the length, so that few steps find its root."""
        fall = peak.height - surface(peak.point + length * ray) if length else 0.0
        return math.sqrt(2 * min(max(fall, 0.0), 1e4)) - target

    wall = (WALL - 1) * peak.point[1] / ray[1] if len(ray) > 1 and ray[1] < 0 else 1e12
    near, far = 0.0, guess or target
    for _ in range(_SECANTS if len(ray) > 1 else 0):
        rise = excess(far) - excess(near) if 0 < far < wall else 0
        if not rise:
            break
        near, far = far, far - excess(far) * (far - near) / rise
        if abs(far - near) < 5e-6 * near and abs(excess(near)) < 1e-4:
            return far
    near, far = 0.0, min(1.02 * target, wall)
    while excess(far) < 0:
        if far == wall:
            return float(wall)
        near, far = far, min(1.5 * far, wall)
    return float(optimize.brentq(excess, near, far, xtol=1e-12, rtol=1e-7))
