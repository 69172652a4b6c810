"""Rank regression: the least-squares line through the points on probability paper."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import optimize

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.empirical import johnson_ranks
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.fit import check_request, fit_sample, model_of
from calculators.core.fitting.location_scale import LineModel
from calculators.core.fitting.sample import Sample
from calculators.core.fitting.standard import SMALLEST_EXTREME
from calculators.core.fitting.threshold import (
    ThresholdWeibull,
    best_nearness,
    nearness_grid,
    threshold_at,
)
from calculators.core.laws import Exponential, LifeLaw

# A curved law's quantiles are slow. They are smooth too, so past this many they are interpolated.
_KNOTS = 2000


class Regression(NamedTuple):
    law: LifeLaw
    #: Between the paper's two coordinates; NaN if the failures share one time.
    correlation: float


def fit_ranks(
    law: str,
    sample: Sample,
    *,
    shape: float | None = None,
    on_time: bool = False,
    positions: Floats | None = None,
) -> Regression:
    """Time is regressed on rank, since it is time that scatters; `on_time` is the other way.

    `positions` stand in for Benard's, one for each failure in order of time.
    """
    check_request(law, sample, shape)
    ranks = johnson_ranks(sample)
    times, unreliability = ranks.times, ranks.unreliability if positions is None else positions
    if law == "exponential":  # Its paper has plain time, and the line starts at the origin.
        z = -np.log1p(-unreliability)
        if not times.any():
            raise NoEstimateError(Reason.ZERO_FAILURE)
        rate = times @ z / (times @ times) if on_time else z @ z / (times @ z)
        return Regression(Exponential(float(rate)), _correlation(times, z))
    if shape is None and len(np.unique(times)) < (3 if law == "weibull-3" else 2):
        raise NoEstimateError(Reason.FEW_TIMES)
    if law == "weibull-3":
        return _straightened(sample, times, unreliability, on_time)
    model = model_of(law, sample, shape)
    y, z = model.place(times), model.standard.score(unreliability)
    if not isinstance(model, LineModel):
        return _curved(law, sample, times, z, on_time)
    across = float((y - y.mean()) @ (z - z.mean()))
    slope = shape or (across / y.var() / len(y) if on_time else z.var() * len(z) / across)
    return Regression(model.law(floats([slope * y.mean() - z.mean(), slope])), _correlation(y, z))


def _correlation(x: Floats, y: Floats) -> float:
    return float(np.corrcoef(x, y)[0, 1]) if x[0] < x[-1] else math.nan


def _straightened(sample: Sample, times: Floats, positions: Floats, on_time: bool) -> Regression:
    """The threshold is the one that leaves the points straightest."""
    z = SMALLEST_EXTREME.score(positions)

    def straightness(nearness: float) -> float:
        return _correlation(np.log(times - threshold_at(times[0], nearness)), z)

    threshold = float(threshold_at(times[0], best_nearness(straightness, nearness_grid(sample))))
    plain, correlation = fit_ranks(
        "weibull", sample.after(threshold), on_time=on_time, positions=positions
    )
    return Regression(ThresholdWeibull(**plain.parameters, threshold=threshold), correlation)


def _curved(law: str, sample: Sample, times: Floats, z: Floats, on_time: bool) -> Regression:
    """No paper straightens these laws: the same distances are minimised on lognormal paper."""
    if times[0] == 0:
        raise NoEstimateError(Reason.ZERO_FAILURE)
    start = fit_sample(law, sample).fisher
    model, (point, axes, _) = start.model, start.peak
    logs = np.log(times)
    axes = axes / [[1], [point[1]]]  # The second coordinate moves by its logarithm.

    def moved(by: Floats) -> Floats:
        shift = axes @ by
        return floats([point[0] + shift[0], point[1] * np.exp(shift[1])])

    def distances(by: Floats) -> Floats:
        sample.check_budget()
        theta = moved(by)
        if on_time:
            return _smoothly(lambda x: model.score(theta, model.place(np.exp(x))), logs) - z
        return _smoothly(lambda score: model.life(theta, score), z) - logs

    with np.errstate(all="ignore"):
        if not np.isfinite(distances(np.zeros(2))).all():
            raise NoEstimateError(Reason.OUT_OF_RANGE)
        found = optimize.least_squares(
            distances, np.zeros(2), "3-point", ftol=1e-13, xtol=1e-11, gtol=None, max_nfev=80
        )
        fitted = model.law(moved(found.x))
    if law == "truncated-normal" and fitted.parameters["mean"] < -30 * fitted.parameters["sd"]:
        raise NoEstimateError(Reason.EXPONENTIAL_LIMIT)
    if not found.success:
        raise NoEstimateError(Reason.OUT_OF_RANGE)
    observed = z if on_time else logs
    return Regression(fitted, float(np.corrcoef(observed, observed + found.fun)[0, 1]))


def _smoothly(function: Callable[[Floats], Floats], rising: Floats) -> Floats:
    if len(rising) <= _KNOTS:
        return function(rising)
    knots = np.linspace(rising[0], rising[-1], _KNOTS)
    return floats(np.interp(rising, knots, function(knots)))
