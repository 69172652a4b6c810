"""The profile log-likelihood of one parameter, for a chart."""

import math

import numpy as np
from scipy import interpolate, optimize

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.fit import LifeFit
from calculators.core.fitting.threshold import ThresholdModel, nearness_grid, threshold_at

_KNOTS, _POINTS = 9, 61


def profile(fit: LifeFit, errors: float) -> tuple[str, Floats, Floats]:
    """A parameter's name, its values, and the greatest log-likelihood with it held at each.

    It is the threshold, the shape or the scatter, or the only parameter; its values run about
    this many standard errors to either side of the estimate.
    """
    model, (point, axes, top) = fit.fisher.model, fit.fisher.peak
    name = next(
        key for key in ("threshold", "shape", "sd", "sigma", *fit.bounds) if key in fit.bounds
    )
    error = math.hypot(*axes[-1])
    if isinstance(model, ThresholdModel):
        span = max(point[2] - errors * error, 0), point[2] + errors * error
        nearness = np.linspace(span[0], min(span[1], nearness_grid(fit.sample)[-1]), 3 * _KNOTS)
        heights = floats([model.profile(each) for each in nearness])
        return name, threshold_at(model.first_failure, nearness), heights

    def at(offset: float, move: float) -> Floats:
        """θ with its last coordinate moved by so many errors, and the first near its best."""
        if len(point) == 1:
            return floats(point + move * error)
        last = point[1] * math.exp(move * min(error / point[1], 1))
        along = (axes[0] @ axes[1]) / error**2 * (last - point[1])
        return floats([point[0] + along + offset * abs(np.linalg.det(axes)) / error, last])

    def best(move: float) -> float:
        def fall(offset: float) -> float:
            return min(top - model.log_likelihood(at(offset, move)), 1e6)

        if len(point) == 1:
            return fall(0)
        # With many failures the likelihood is so nearly quadratic that the first guess is right.
        if fit.sample.failed > 1000 and fall(0) < 1.1 * move**2 / 2 + 1e-6:
            return fall(0)
        found = optimize.minimize_scalar(fall, bounds=(-9, 9), options={"xatol": 0.02})
        return float(found.fun)

    # The signed root of the fall is nearly linear, so a few knots give the whole curve.
    knots, moves = (np.linspace(-errors, errors, count) for count in (_KNOTS, _POINTS))
    roots = np.sign(knots) * np.sqrt(np.maximum([best(move) for move in knots], 0))
    values = [model.unlink(name, float(model.linked(at(0, move))[name])) for move in moves]
    return (
        name,
        floats(values),
        floats(top - interpolate.PchipInterpolator(knots, roots)(moves) ** 2),
    )
