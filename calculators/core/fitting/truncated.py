"""The likelihood of a normal law cut off at t = 0."""

import math
from contextlib import suppress

import numpy as np
from scipy import special

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.location_scale import ExponentialModel
from calculators.core.fitting.model import Model
from calculators.core.fitting.newton import Peak, maximise
from calculators.core.fitting.standard import GAUSSIAN
from calculators.core.laws import TruncatedNormal


class TruncatedModel(Model):
    """The density is proportional to exp(θ₀·y − θ₁·y²/2), and at θ₁ = 0 it is exponential."""

    family = TruncatedNormal

    def place(self, t: Floats) -> Floats:
        return t / self.centre - 1

    def smooth_span(self, starts: Floats) -> Floats:
        return np.full_like(starts, self.sample.spread)

    def _parent_score(self, theta: Floats, y: Floats | float) -> Floats:
        return floats((theta[1] * y - theta[0]) / np.sqrt(theta[1]))

    def _log_kept(self, theta: Floats) -> Floats:
        return GAUSSIAN.log_reliability(self._parent_score(theta, -1))

    def log_density(self, theta: Floats, y: Floats) -> Floats:
        factor = np.log(theta[1]) / 2 - math.log(self.centre) - self._log_kept(theta)
        return floats(GAUSSIAN.log_density(self._parent_score(theta, y)) + factor)

    def log_reliability(self, theta: Floats, y: Floats) -> Floats:
        return GAUSSIAN.log_reliability(self._parent_score(theta, y)) - self._log_kept(theta)

    def life(self, theta: Floats, z: Floats) -> Floats:
        parent = -special.ndtri_exp(GAUSSIAN.log_reliability(z) + self._log_kept(theta))
        return self._log_time(theta, parent)

    def mean_life(self, theta: Floats) -> Floats:
        cut = self._parent_score(theta, -1)
        return self._log_time(theta, math.sqrt(2 / math.pi) / special.erfcx(cut / math.sqrt(2)))

    def _log_time(self, theta: Floats, parent_score: Floats) -> Floats:
        past_cut = parent_score - self._parent_score(theta, -1)
        return floats(np.log(self.centre * past_cut / np.sqrt(theta[1])))

    def linked(self, theta: Floats) -> dict[str, Floats]:
        mean = self.centre * (1 + theta[0] / theta[1])
        return {"mean": mean, "sd": math.log(self.centre) - np.log(theta[1]) / 2}

    def peak(self) -> Peak:
        self.sample.require_scatter()
        if not self._beats_exponential():
            raise NoEstimateError(Reason.EXPONENTIAL_LIMIT)
        (offset, slope), axes = self.start()

        def unbounded(point: Floats) -> float:  # In ln θ₁ the climb cannot jam against θ₁ = 0.
            return self.log_likelihood(floats([point[0], math.exp(min(point[1], 700))]))

        try:
            start = floats([offset * slope, 2 * math.log(slope)])
            point, axes, height = maximise(unbounded, start, axes * [slope, 1 / slope])
        except NoEstimateError:  # The peak is too near the limit to be told from it.
            raise NoEstimateError(Reason.EXPONENTIAL_LIMIT) from None
        precision = math.exp(point[1])
        peak = Peak(floats([point[0], precision]), axes * [[1], [precision]], height)
        with suppress(NoEstimateError):  # In θ₁ itself the differences are more accurate.
            return maximise(self.log_likelihood, peak.point, peak.axes)
        return peak

    def _beats_exponential(self) -> bool:
        """The likelihood rises from θ₁ = 0 if the best exponential law overstates the mean t²."""
        sample, model = self.sample, ExponentialModel(self.sample)
        rate = model.law(model.peak().point).parameters["rate"]
        failures, suspensions = rate * sample.failures.times, rate * sample.suspensions.times
        start, width = rate * sample.starts, rate * (sample.ends - sample.starts)
        first, second = (special.gammainc(k, width) / -np.expm1(-width) for k in (2, 3))
        excess = (
            sample.failures.total(failures**2 - 2)
            + sample.suspensions.total(suspensions * (suspensions + 2))
            + sample.intervals.total(start**2 + 2 * start * first + 2 * second - 2)
        )
        return excess < -1e-9 * sample.failed
