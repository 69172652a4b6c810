"""Two-sided bounds on the parameters and indicators of a maximum-likelihood fit."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import interpolate, special

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.contours import WALL, trace
from calculators.core.fitting.model import Model, safe_exp
from calculators.core.fitting.newton import Peak
from calculators.core.fitting.threshold import ThresholdModel

#: An indicator at many points θ at once, given as columns.
Indicator = Callable[[Floats], Floats]
Pair = tuple[float, float]


def normal_quantile(confidence: float) -> float:
    if not 0 < confidence < 1:
        raise ValueError("confidence must lie between 0 and 1")
    return -float(special.ndtri((1 - confidence) / 2))


class Bounds(ABC):
    """Each answer is (lower, upper). A side that the data leave open is 0 or infinite."""

    def __init__(self, model: Model, peak: Peak, confidence: float) -> None:
        self.model, self.peak = model, peak
        self.quantile = normal_quantile(confidence)

    @abstractmethod
    def _extremes(self, indicator: Indicator) -> Pair: ...

    def _of(self, indicator: Indicator) -> Pair:
        with np.errstate(all="ignore"):
            return self._extremes(indicator)

    def parameters(self) -> dict[str, Pair]:
        return {name: self._parameter(name) for name in self.model.linked(self.peak.point)}

    def _parameter(self, name: str) -> Pair:
        lower, upper = self._of(lambda theta: self.model.linked(theta)[name])
        return self.model.unlink(name, lower), self.model.unlink(name, upper)

    def score(self, t: float) -> Pair:
        """Bounds on the law's height on its probability paper at the time t."""
        place = self.model.place(floats(t))
        return self._of(lambda theta: self.model.score(theta, place))

    def reliability(self, t: float) -> Pair:
        return self._probabilities(self.model.standard.log_reliability, self.score(t)[::-1])

    def unreliability(self, t: float) -> Pair:
        return self._probabilities(self.model.standard.log_unreliability, self.score(t))

    @staticmethod
    def _probabilities(logarithm: Indicator, scores: ArrayLike) -> Pair:
        with np.errstate(over="ignore"):
            lower, upper = np.exp(logarithm(floats(scores)))
        return float(lower), float(upper)

    def gamma_life(self, gamma: float) -> Pair:
        """Bounds on the time that `gamma` percent of items outlast."""
        z = self.model.standard.score_of_survivors(gamma / 100)
        return self._times(lambda theta: self.model.life(theta, z))

    def mean_life(self) -> Pair:
        return self._times(self.model.mean_life)

    def _times(self, indicator: Indicator) -> Pair:
        lower, upper = self._of(indicator)
        return (safe_exp(lower), safe_exp(upper)) if self.model.logarithmic else (lower, upper)


class FisherBounds(Bounds):
    """From the observed information, on a scale where the indicator has no limits."""

    def _linearised(self, indicator: Indicator) -> Pair:
        """The value and its standard error."""
        point, axes = self.peak.point[:, None], self.peak.axes
        step = 1e-4 / max(1.0, *(np.abs(axes[1]) / point[1] / 10)) if len(point) > 1 else 1e-4
        value = float(indicator(point)[0])
        if math.isinf(value):  # P(0) is 1 whatever the parameters; a threshold is less sure.
            return value, math.nan if isinstance(self.model, ThresholdModel) else 0.0
        slopes = (indicator(point + step * axes) - indicator(point - step * axes)) / (2 * step)
        return value, math.hypot(*slopes)

    def _extremes(self, indicator: Indicator) -> Pair:
        value, error = self._linearised(indicator)
        return value - self.quantile * error, value + self.quantile * error

    def standard_errors(self) -> dict[str, float]:
        """Of the parameters themselves, not of their logarithms."""

        def error(name: str) -> float:
            value, spread = self._linearised(lambda theta: self.model.linked(theta)[name])
            step = 1e-5 * min(spread, max(1.0, abs(value)))
            ahead, behind = (self.model.unlink(name, value + move) for move in (step, -step))
            return spread * (ahead - behind) / (2 * step)

        return {name: error(name) for name in self.model.linked(self.peak.point)}


class RatioBounds(Bounds):
    """From the likelihood ratio: the extremes over all laws that χ² with 1 degree admits."""

    def __init__(self, model: Model, peak: Peak, confidence: float) -> None:
        super().__init__(model, peak, confidence)
        drop = self.quantile**2 / 2
        if isinstance(model, ThresholdModel):
            self._slices = model.slices(peak, drop)
        else:
            self._slices = [trace(model.log_likelihood, peak, drop)]

    @cached_property
    def _at_wall(self) -> Floats:
        """The points at which the region is open: there the scatter has no upper bound."""
        edge = self._slices[0]
        if len(edge) != 2:
            return edge[:, :0]
        return edge[:, edge[1] < 2 * WALL * self.peak.point[1]]

    def _extremes(self, indicator: Indicator) -> Pair:
        values = [indicator(edge) for edge in self._slices]
        lower = -_highest(floats([-np.fmin.reduce(each) for each in values]))
        upper = _highest(floats([np.fmax.reduce(each) for each in values]))
        if self._at_wall.size:  # What is still moving as the wall is neared has no bound.
            here = indicator(self._at_wall)
            drift = (indicator(self._at_wall * [[1], [0.01]]) - here) / (1 + np.abs(here))
            lower = -math.inf if np.any(drift < -0.02) else lower
            upper = math.inf if np.any(drift > 0.02) else upper
        return lower, upper


def _highest(values: Floats) -> float:
    """The maximum of a smooth function, given at equal steps."""
    best = int(values.argmax())
    if best in (0, len(values) - 1) or not np.isfinite(values).all():
        return float(values[best])
    spline = interpolate.CubicSpline(np.arange(len(values)), values)
    return float(spline(np.linspace(best - 1, best + 1, 201)).max())
