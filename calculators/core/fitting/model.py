"""A family of laws set against a sample: the likelihood, and the indicators to be bounded."""

import math
from abc import ABC, abstractmethod
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray
from scipy import special

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.newton import Peak, maximise
from calculators.core.fitting.sample import Sample
from calculators.core.fitting.standard import GAUSSIAN, Standard, log_complement
from calculators.core.laws import LifeLaw

# Over an interval narrower than this share of `smooth_span` the density is integrated, by Gauss's
# rule with two points: the difference of two probabilities would have fewer digits.
_NARROW = 1e-3


class Model(ABC):
    """The parameters are a point θ, in coordinates that make the likelihood nearly concave.

    The second coordinate, where there is one, is positive and grows as the scatter shrinks.
    `score`, `life`, `mean_life` and `linked` also take many points at once, as the columns of θ.
    """

    family: ClassVar[type[LifeLaw]]
    standard: ClassVar[Standard] = GAUSSIAN
    #: Whether `life` and `mean_life` give the logarithm of time.
    logarithmic: ClassVar[bool] = True

    def __init__(self, sample: Sample, centre: float | None = None) -> None:
        self.sample = sample
        #: A time among the failures, where the data pin the law down best.
        self.centre = self._typical_failure() if centre is None else centre

    @property
    def known(self) -> dict[str, float]:
        """The law's parameters that are given, not estimated."""
        return {}

    def place(self, t: Floats) -> Floats:
        """Time as the methods below take it: from the centre, in logarithms or not."""
        with np.errstate(divide="ignore"):
            return np.log(t / self.centre) if self.logarithmic else t - self.centre

    @abstractmethod
    def log_density(self, theta: Floats, y: Floats) -> Floats:
        """Per unit of time, at the places y."""

    @abstractmethod
    def log_reliability(self, theta: Floats, y: Floats) -> Floats: ...

    def log_unreliability(self, theta: Floats, y: Floats) -> Floats:
        return log_complement(self.log_reliability(theta, y))

    def score(self, theta: Floats, y: Floats) -> Floats:
        """The value of the standard law that has the same probability."""
        log_p, log_q = self.log_reliability(theta, y), self.log_unreliability(theta, y)
        return floats(np.where(log_q < log_p, special.ndtri_exp(log_q), -special.ndtri_exp(log_p)))

    def smooth_span(self, starts: Floats) -> Floats:
        """Roughly how far past these times the density goes before it changes much."""
        return np.minimum(starts, self.sample.spread)

    @abstractmethod
    def life(self, theta: Floats, z: Floats) -> Floats:
        """The time that has the score z."""

    @abstractmethod
    def mean_life(self, theta: Floats) -> Floats: ...

    @abstractmethod
    def linked(self, theta: Floats) -> dict[str, Floats]:
        """The estimated parameters: signed ones as they are, and the logarithms of the others."""

    def unlink(self, name: str, value: float) -> float:
        return value if name in self.family.signed_parameters else safe_exp(value)

    def law(self, theta: Floats) -> LifeLaw:
        estimated = {name: self.unlink(name, float(v)) for name, v in self.linked(theta).items()}
        try:
            return self.family(**self.known, **estimated)
        except ValueError:
            raise NoEstimateError(Reason.OUT_OF_RANGE) from None

    def start(self) -> tuple[Floats, Floats]:
        """A point to climb from, and a guess at its standard errors."""
        sample = self.sample
        times = [sample.failures.times, sample.suspensions.times, sample.intervals.times.ravel()]
        y = self.place(np.concatenate(times))
        y = y[np.isfinite(y)]
        slope = 1 / max(float(y.std()), float(np.abs(y).max()) / 5)
        offset = -float(self.standard.score(sample.failed / sample.size / 2))
        return floats([offset, slope]), np.diag([1.0, slope]) / math.sqrt(sample.failed)

    def peak(self) -> Peak:
        self.sample.require_scatter()
        self._require_trend()
        return maximise(self.log_likelihood, *self.start())

    def log_likelihood(self, theta: Floats) -> float:
        if len(theta) > 1 and not theta[1] > 0:
            return -math.inf
        sample, (failures, suspensions) = self.sample, self._places
        sample.check_budget()
        with np.errstate(all="ignore"):
            total = 0.0
            if len(failures):
                total += sample.failures.total(self.log_density(theta, failures))
            if len(suspensions):
                total += sample.suspensions.total(self.log_reliability(theta, suspensions))
            if sample.has_intervals:
                total += sample.intervals.total(self._log_between(theta))
        return total if math.isfinite(total) else -math.inf

    @cached_property
    def _places(self) -> tuple[Floats, Floats]:
        return self.place(self.sample.failures.times), self.place(self.sample.suspensions.times)

    @cached_property
    def _edges(self) -> tuple[Floats, Floats]:
        starts, ends = self.sample.starts, self.sample.ends
        return np.where(starts > 0, self.place(starts), -np.inf), self.place(ends)

    @cached_property
    def _narrow(self) -> tuple[NDArray[np.bool_], Floats, Floats]:
        """Which intervals are narrow, their two nodes, and the logarithms of the half-widths."""
        sample = self.sample
        narrow = sample.ends - sample.starts < _NARROW * self.smooth_span(sample.starts)
        starts, halves = sample.starts[narrow], (sample.ends - sample.starts)[narrow] / 2
        nodes = starts + np.outer([1 - 3**-0.5, 1 + 3**-0.5], halves)
        return narrow, self.place(nodes), np.log(halves)

    def _log_between(self, theta: Floats) -> Floats:
        """The probability of each interval, subtracted in whichever tail is smaller."""
        starts, ends = self._edges
        reached = np.where(starts > -np.inf, self.log_reliability(theta, starts), 0.0)
        late = reached < -0.7
        result = np.empty_like(reached)
        passed = self.log_reliability(theta, ends[late])
        result[late] = reached[late] + log_complement(passed - reached[late])
        failed = self.log_unreliability(theta, ends[~late])
        result[~late] = failed + log_complement(log_complement(reached[~late]) - failed)
        narrow, nodes, log_halves = self._narrow
        if narrow.any():
            result[narrow] = np.logaddexp(*self.log_density(theta, nodes)) + log_halves
        return result

    def _typical_failure(self) -> float:
        sample = self.sample
        times = np.concatenate([sample.failures.times, sample.intervals.times.mean(axis=1)])
        weights = np.concatenate([sample.failures.weights, sample.intervals.weights])
        if self.logarithmic and sample.failures.least > 0:
            return math.exp(np.average(np.log(times), weights=weights))
        return float(np.average(times, weights=weights)) or sample.greatest

    def _require_trend(self) -> None:
        """If each item was inspected just once, those found failed must be the older ones."""
        sample = self.sample
        if len(sample.failures.times) or sample.starts.any():
            return
        working = self.place(sample.suspensions.times)
        seen = np.isfinite(working)
        failed = np.average(self.place(sample.ends), weights=sample.intervals.weights)
        older = failed - np.average(working[seen], weights=sample.suspensions.weights[seen])
        if older <= 1e-12 * np.abs(working[seen]).max():
            raise NoEstimateError(Reason.NO_TREND)


def safe_exp(value: float) -> float:
    return math.inf if value > 709.78 else math.exp(value)
