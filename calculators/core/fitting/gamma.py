"""The likelihood of the gamma law, in logarithms that hold where the tails underflow."""

import math

import numpy as np
from scipy import special

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.location_scale import LognormalModel
from calculators.core.fitting.model import Model
from calculators.core.fitting.newton import Peak, maximise
from calculators.core.fitting.standard import GAUSSIAN, LOG_SQRT_TAU, log_complement
from calculators.core.laws import Gamma

_UNDERFLOW = 1e-280
_TERMS = 20


class GammaModel(Model):
    """θ = (minus the normal score of the centre, √shape): nearly a line on lognormal paper."""

    family = Gamma

    def peak(self) -> Peak:
        """The lognormal fit, which cannot go astray, gives the centre and the starting point."""
        lognormal = LognormalModel(self.sample)
        line = lognormal.peak().point
        z = GAUSSIAN.score(self.sample.failed / self.sample.size / 2)
        self.centre = math.exp(np.clip(lognormal.life(line, z), -200, 200))
        root = max(line[1], math.sqrt(line[1]))  # ln t scatters as 1/√shape, or as 1/shape.
        axes = np.diag([1.0, root]) / math.sqrt(self.sample.failed)
        return maximise(self.log_likelihood, floats([-z, root]), axes)

    def _log_centre(self, theta: Floats) -> Floats:
        """ln(centre/scale)."""
        return log_gamma_quantile(theta[1] ** 2, -theta[0])

    def log_density(self, theta: Floats, y: Floats) -> Floats:
        return _log_kernel(theta[1] ** 2, y + self._log_centre(theta)) - y - math.log(self.centre)

    def log_reliability(self, theta: Floats, y: Floats) -> Floats:
        return _log_tails(theta[1] ** 2, y + self._log_centre(theta))[1]

    def log_unreliability(self, theta: Floats, y: Floats) -> Floats:
        return _log_tails(theta[1] ** 2, y + self._log_centre(theta))[0]

    def _log_scale(self, theta: Floats) -> Floats:
        return math.log(self.centre) - self._log_centre(theta)

    def life(self, theta: Floats, z: Floats) -> Floats:
        return self._log_scale(theta) + log_gamma_quantile(theta[1] ** 2, z)

    def mean_life(self, theta: Floats) -> Floats:
        return floats(self._log_scale(theta) + 2 * np.log(theta[1]))

    def linked(self, theta: Floats) -> dict[str, Floats]:
        return {"shape": 2 * np.log(theta[1]), "scale": self._log_scale(theta)}


def log_gamma_quantile(shape: Floats, z: Floats) -> Floats:
    """ln x at which the gamma law of unit scale has the normal score z."""
    tail = special.ndtr(-np.abs(z))
    x = np.where(z < 0, special.gammaincinv(shape, tail), special.gammainccinv(shape, tail))
    small = (special.log_ndtr(z) + special.gammaln(shape + 1)) / shape
    return floats(np.where(small < -40, small, np.log(np.maximum(x, _UNDERFLOW))))


def _log_kernel(shape: Floats, log_x: Floats) -> Floats:
    """ln(x^k·e^−x/Γ(k)), arranged so that nothing large cancels when k is large."""
    k = np.maximum(shape, 100)
    stirling = np.log(k) / 2 - LOG_SQRT_TAU - (1 - (1 - 2 / (7 * k * k)) / (30 * k * k)) / (12 * k)
    at_mean = np.where(shape < 100, shape * (np.log(shape) - 1) - special.gammaln(shape), stirling)
    u = log_x - np.log(shape)
    return floats(at_mean + shape * (u - np.expm1(u)))


def _log_tails(shape: Floats, log_x: Floats) -> tuple[Floats, Floats]:
    """ln Q and ln P of the gamma law of unit scale."""
    shape, log_x = np.broadcast_arrays(shape, log_x)
    x = np.exp(log_x)
    # Past this point P is small enough to need its own formula, and that formula is quick.
    early = x < np.maximum(shape, 1.1)
    tail = np.empty_like(x)
    tail[early] = special.gammainc(shape[early], x[early])
    tail[~early] = special.gammaincc(shape[~early], x[~early])
    log_tail = floats(np.log(tail))
    # For a huge shape SciPy cuts its series short beyond 4.5 standard deviations.
    lost = (tail < np.where(shape > 1e4, 1e-5, _UNDERFLOW)) | (x < _UNDERFLOW)
    lost &= np.isfinite(log_x)
    for chosen, ratio in ((lost & early, _early_ratio), (lost & ~early, _late_ratio)):
        if chosen.any():
            k = shape[chosen]
            log_tail[chosen] = _log_kernel(k, log_x[chosen]) - np.log(ratio(k, x[chosen]))
    other = log_complement(log_tail)
    return np.where(early, log_tail, other), np.where(early, other, log_tail)


def _early_ratio(k: Floats, x: Floats) -> Floats:
    """The kernel over Q, by a continued fraction that converges quickly in the tail."""
    rest = k + 2 * _TERMS
    for n in range(_TERMS, 0, -1):
        rest = k + 2 * n - 2 - (k + n - 1) * x / (k + 2 * n - 1 + n * x / rest)
    return rest


def _late_ratio(k: Floats, x: Floats) -> Floats:
    """The kernel over P, likewise."""
    rest = x + 2 * _TERMS + 1 - k
    for n in range(_TERMS, 0, -1):
        rest = x + 2 * n - 1 - k - n * (n - k) / rest
    return rest
