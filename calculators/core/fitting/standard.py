"""The two standard laws that probability papers are ruled for, in logarithms throughout."""

import math
from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats

LOG_SQRT_TAU = math.log(math.tau) / 2


@np.errstate(divide="ignore", invalid="ignore")
def log_complement(log_p: Floats) -> Floats:
    """ln(1 − p) from ln p."""
    return floats(np.where(log_p > -0.7, np.log(-np.expm1(log_p)), np.log1p(-np.exp(log_p))))


class Standard(ABC):
    """The law of the score z, which rises with time from −∞ to ∞."""

    @abstractmethod
    def log_density(self, z: Floats) -> Floats: ...

    @abstractmethod
    def log_reliability(self, z: Floats) -> Floats: ...

    @abstractmethod
    def log_unreliability(self, z: Floats) -> Floats: ...

    @abstractmethod
    def score(self, unreliability: ArrayLike) -> Floats: ...

    @abstractmethod
    def score_of_survivors(self, reliability: ArrayLike) -> Floats: ...


class _SmallestExtreme(Standard):
    """P = exp(−e^z): the law of the logarithm of a Weibull life."""

    def log_density(self, z: Floats) -> Floats:
        return z - np.exp(z)

    def log_reliability(self, z: Floats) -> Floats:
        return -np.exp(z)

    def log_unreliability(self, z: Floats) -> Floats:
        return floats(np.where(z < -40, z, log_complement(-np.exp(z))))

    def score(self, unreliability: ArrayLike) -> Floats:
        return floats(np.log(-np.log1p(-floats(unreliability))))

    def score_of_survivors(self, reliability: ArrayLike) -> Floats:
        return floats(np.log(-np.log(floats(reliability))))


class _Gaussian(Standard):
    def log_density(self, z: Floats) -> Floats:
        return -0.5 * z * z - LOG_SQRT_TAU

    def log_reliability(self, z: Floats) -> Floats:
        return floats(special.log_ndtr(-z))

    def log_unreliability(self, z: Floats) -> Floats:
        return floats(special.log_ndtr(z))

    def score(self, unreliability: ArrayLike) -> Floats:
        return floats(special.ndtri(floats(unreliability)))

    def score_of_survivors(self, reliability: ArrayLike) -> Floats:
        return -self.score(reliability)


SMALLEST_EXTREME: Standard = _SmallestExtreme()
GAUSSIAN: Standard = _Gaussian()
