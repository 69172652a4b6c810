"""The Weibull law with a third parameter: a threshold, before which nothing fails.

With a shape under 1 the likelihood grows without limit as the threshold nears the first failure.
The estimate is therefore a local maximum strictly between 0 and that failure, if there is one.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.contours import trace
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.location_scale import WeibullModel
from calculators.core.fitting.newton import Peak, maximise
from calculators.core.fitting.sample import Sample
from calculators.core.fitting.weibull import weibull_peak
from calculators.core.laws import LifeLaw, Weibull

_SLICES = 17


@dataclass(frozen=True)
class ThresholdWeibull(LifeLaw):
    """P(t) = exp(−((t − threshold)/scale)^shape) after the threshold, and 1 before it."""

    name = "weibull-3"
    signed_parameters = ("threshold",)
    shape: float
    scale: float
    threshold: float

    @property
    def _plain(self) -> Weibull:
        return Weibull(self.shape, self.scale)

    @property
    def mean_life(self) -> float:
        return self.threshold + self._plain.mean_life

    def reliability(self, t: ArrayLike) -> Floats:
        return self._plain.reliability(floats(t) - self.threshold)

    def unreliability(self, t: ArrayLike) -> Floats:
        return self._plain.unreliability(floats(t) - self.threshold)

    def hazard(self, t: ArrayLike) -> Floats:
        past = floats(t) - self.threshold
        return floats(np.where(past < 0, 0.0, self._plain.hazard(past)))

    def gamma_life(self, gamma: float) -> float:
        return self.threshold + self._plain.gamma_life(gamma)


def threshold_at(first_failure: float, nearness: Floats | float) -> Floats:
    """Nearness runs from 0, for no threshold, to ∞ at the first failure."""
    return floats(-first_failure * np.expm1(-floats(nearness)))


def nearness_grid(sample: Sample) -> Floats:
    scatter = min(sample.spread / sample.first_failure, 1.0)
    # Intervals make each trial slow, and blur whatever detail there is near the first failure.
    closeness, step = (1e3, 0.4) if sample.has_intervals else (1e6, 0.25)
    nearest = min(math.log(closeness / scatter), 30.0)
    return np.concatenate([[0, 1e-4, 0.1], np.arange(step, nearest, step)])


def best_nearness(merit: Callable[[float], float], grid: Floats) -> float:
    """The highest local maximum inside the grid."""
    values = floats([merit(nearness) for nearness in grid])
    inner, noise = values[1:-1], 1e-12 * (1 + np.abs(values[1:-1]))
    peaks = np.flatnonzero((inner > values[:-2] + noise) & (inner > values[2:] + noise))
    if not peaks.size:
        falls = values[1] < values[0]
        raise NoEstimateError(Reason.THRESHOLD_AT_ZERO if falls else Reason.THRESHOLD_AT_FAILURE)
    index = peaks[inner[peaks].argmax()]
    found = optimize.minimize_scalar(
        lambda nearness: -merit(nearness),
        bounds=(grid[index], grid[index + 2]),
        method="bounded",
        options={"xatol": 1e-9},
    )
    return float(found.x)


class ThresholdModel(WeibullModel):
    """θ = (offset, shape, nearness); the first two describe time past the threshold."""

    family = ThresholdWeibull

    def __init__(self, sample: Sample) -> None:
        super().__init__(sample)
        self.first_failure = sample.first_failure

    def threshold(self, theta: Floats) -> Floats:
        return threshold_at(self.first_failure, theta[2])

    def place(self, t: Floats) -> Floats:
        return t

    def _log_past(self, theta: Floats, t: Floats) -> Floats:
        return np.log(np.maximum(t - self.threshold(theta), 0) / self.centre)

    def score(self, theta: Floats, y: Floats) -> Floats:
        return super().score(theta, self._log_past(theta, y))

    def log_density(self, theta: Floats, y: Floats) -> Floats:
        past = self._log_past(theta, y)
        density = self.standard.log_density(super().score(theta, past))
        return density - past + math.log(theta[1] / self.centre)

    def location(self, theta: Floats) -> Floats:
        return super().life(theta, floats(0))

    def life(self, theta: Floats, z: Floats) -> Floats:
        return np.log(self.threshold(theta) + np.exp(super().life(theta, z)))

    def mean_life(self, theta: Floats) -> Floats:
        return np.log(self.threshold(theta) + np.exp(super().mean_life(theta)))

    def linked(self, theta: Floats) -> dict[str, Floats]:
        return super().linked(theta) | {"threshold": floats(theta[2])}

    def unlink(self, name: str, value: float) -> float:
        if name == "threshold":
            return float(threshold_at(self.first_failure, max(value, 0.0)))
        return super().unlink(name, value)

    def _held(self, nearness: float) -> tuple[WeibullModel, Peak]:
        """The two-parameter fit with the threshold held."""
        self.sample.check_budget()
        return weibull_peak(self.sample.after(float(threshold_at(self.first_failure, nearness))))

    def _lifted(self, model: WeibullModel, points: Floats, nearness: float) -> Floats:
        """Points of such a fit in this model's coordinates."""
        offset = points[0] + points[1] * math.log(model.centre / self.centre)
        return floats([offset, points[1], np.full_like(offset, nearness)])

    def profile(self, nearness: float) -> float:
        """The greatest log-likelihood with the threshold held."""
        return self._held(nearness)[1].height

    @cached_property
    def _grid(self) -> Floats:
        return nearness_grid(self.sample)

    def peak(self) -> Peak:
        sample = self.sample
        sample.require_scatter()
        times = [
            sample.failures.times,
            sample.intervals.times.ravel(),
            floats([sample.last_survival]),
        ]
        if np.count_nonzero(np.unique(np.concatenate(times))) < 3:
            raise NoEstimateError(Reason.FEW_TIMES)
        nearness = best_nearness(self.profile, self._grid)
        model, held = self._held(nearness)
        axes = np.column_stack([self._lifted(model, held.axes, 0), [0, 0, 0.1]])
        point = self._lifted(model, held.point, nearness)
        # With a shape under 1, there is a corner at every time when an item was seen working.
        starts = np.append(sample.starts, sample.suspensions.times)
        if np.isclose(starts, self.threshold(point), rtol=1e-7, atol=0).any():
            raise NoEstimateError(Reason.THRESHOLD_AT_INSPECTION)
        return maximise(self.log_likelihood, point, axes)

    def slices(self, peak: Peak, drop: float) -> list[Floats]:
        """The likelihood-ratio region, cut at thresholds that crowd towards its two ends."""
        floor, best = peak.height - drop, float(peak.point[2])
        lowest = self._crossing(best, self._grid[self._grid < best][::-1], floor) or 0.0
        highest = self._crossing(best, self._grid[self._grid > best], floor)
        if highest is None:
            raise NoEstimateError(Reason.OPEN_REGION)
        slices = []
        for share in (1 - np.cos(np.linspace(0, math.pi, _SLICES))) / 2:
            nearness = lowest + share * (highest - lowest)
            model, held = self._held(nearness)
            room = held.height - floor
            edge = trace(model.log_likelihood, held, room) if room > 1e-5 else held.point[:, None]
            slices.append(self._lifted(model, edge, nearness))
        return slices

    def _crossing(self, inside: float, outwards: Floats, floor: float) -> float | None:
        for nearness in outwards:
            if self.profile(nearness) < floor:
                return float(optimize.brentq(lambda x: self.profile(x) - floor, inside, nearness))
            inside = nearness
        return None
