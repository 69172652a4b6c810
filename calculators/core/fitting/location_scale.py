"""Laws that are straight lines on their probability paper: z = slope·y − offset.

With θ = (offset, slope) the log-likelihood is concave under any censoring, so it has one maximum.
"""

import math
from typing import ClassVar

import numpy as np
from scipy import special

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.model import Model
from calculators.core.fitting.newton import Peak, maximise
from calculators.core.fitting.sample import Sample
from calculators.core.fitting.standard import SMALLEST_EXTREME
from calculators.core.laws import Exponential, LifeLaw, Lognormal, Normal, Weibull


class LineModel(Model):
    def slope(self, theta: Floats) -> Floats:
        return floats(theta[1])

    def score(self, theta: Floats, y: Floats) -> Floats:
        return floats(self.slope(theta) * y - theta[0])

    def log_density(self, theta: Floats, y: Floats) -> Floats:
        density = self.standard.log_density(self.score(theta, y))
        if self.logarithmic:
            return density - y + math.log(self.slope(theta) / self.centre)
        return density + math.log(self.slope(theta))

    def log_reliability(self, theta: Floats, y: Floats) -> Floats:
        return self.standard.log_reliability(self.score(theta, y))

    def log_unreliability(self, theta: Floats, y: Floats) -> Floats:
        return self.standard.log_unreliability(self.score(theta, y))

    def life(self, theta: Floats, z: Floats) -> Floats:
        centre = math.log(self.centre) if self.logarithmic else self.centre
        return floats(centre + (z + theta[0]) / self.slope(theta))

    def location(self, theta: Floats) -> Floats:
        return self.life(theta, floats(0))


class NormalModel(LineModel):
    family = Normal
    logarithmic = False

    def smooth_span(self, starts: Floats) -> Floats:
        return np.where(starts > 0, self.sample.spread, 0.0)

    def mean_life(self, theta: Floats) -> Floats:
        return self.location(theta)

    def linked(self, theta: Floats) -> dict[str, Floats]:
        return {"mean": self.location(theta), "sd": -np.log(theta[1])}


class LognormalModel(LineModel):
    family = Lognormal

    def mean_life(self, theta: Floats) -> Floats:
        return floats(self.location(theta) + 0.5 / theta[1] ** 2)

    def linked(self, theta: Floats) -> dict[str, Floats]:
        return {"mu": self.location(theta), "sigma": -np.log(theta[1])}


class WeibullModel(LineModel):
    family: ClassVar[type[LifeLaw]] = Weibull
    standard = SMALLEST_EXTREME

    def mean_life(self, theta: Floats) -> Floats:
        return floats(self.location(theta) + special.gammaln(1 + 1 / self.slope(theta)))

    def linked(self, theta: Floats) -> dict[str, Floats]:
        return {"shape": np.log(theta[1]), "scale": self.location(theta)}


class KnownShapeModel(WeibullModel):
    """A Weibull law whose shape is given: θ is the offset alone."""

    def __init__(self, sample: Sample, shape: float) -> None:
        super().__init__(sample)
        self.shape = shape

    def slope(self, theta: Floats) -> Floats:
        return floats(self.shape)

    def smooth_span(self, starts: Floats) -> Floats:
        return starts / max(self.shape, 1)

    def linked(self, theta: Floats) -> dict[str, Floats]:
        return {"scale": self.location(theta)}

    @property
    def known(self) -> dict[str, float]:
        return {"shape": self.shape}

    def peak(self) -> Peak:
        sample = self.sample
        times = [sample.failures.times, sample.suspensions.times, sample.intervals.times.mean(1)]
        groups = (sample.failures, sample.suspensions, sample.intervals)
        shares = np.concatenate([group.weights for group in groups]) / sample.failed
        offset = special.logsumexp(self.shape * self.place(np.concatenate(times)), b=shares)
        point, axes = floats([offset]), floats([[sample.failed**-0.5]])
        if sample.has_intervals:
            return maximise(self.log_likelihood, point, axes)
        return Peak(point, axes, self.log_likelihood(point))


class ExponentialModel(KnownShapeModel):
    family = Exponential

    def __init__(self, sample: Sample) -> None:
        super().__init__(sample, 1.0)

    def log_density(self, theta: Floats, y: Floats) -> Floats:
        return self.log_reliability(theta, y) - self.location(theta)  # Finite at t = 0 too.

    def linked(self, theta: Floats) -> dict[str, Floats]:
        return {"rate": -self.location(theta)}

    @property
    def known(self) -> dict[str, float]:
        return {}
