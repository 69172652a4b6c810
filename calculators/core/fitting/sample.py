"""Life data: failures, suspensions and failures known only to lie in an interval."""

import math
from copy import copy
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.fitting.errors import NoEstimateError, Reason


class Group(NamedTuple):
    """Observations of one kind. Without `counts`, each stands for one item."""

    times: Floats
    counts: Floats | None
    least: float
    greatest: float

    @property
    def size(self) -> float:
        return len(self.times) if self.counts is None else float(self.counts.sum())

    @property
    def weights(self) -> Floats:
        return np.ones(len(self.times)) if self.counts is None else self.counts

    def total(self, values: Floats) -> float:
        """The sum over all items, given a value for each row."""
        return float(np.add.reduce(values) if self.counts is None else values @ self.counts)


_NO_TIMES = Group(np.empty(0), None, math.inf, -math.inf)
_NO_INTERVALS = Group(np.empty((0, 2)), None, math.inf, -math.inf)


class Sample:
    """An interval is a pair (from, to), and starts at 0 if the failure is left-censored."""

    __slots__ = ("budget", "failures", "intervals", "suspensions")

    def __init__(
        self,
        failures: ArrayLike | None = None,
        suspensions: ArrayLike | None = None,
        intervals: ArrayLike | None = None,
        *,
        failure_counts: ArrayLike | None = None,
        suspension_counts: ArrayLike | None = None,
        interval_counts: ArrayLike | None = None,
        budget: Budget | None = None,
    ) -> None:
        #: Stops the fitting of this sample when its time is up.
        self.budget = budget
        self.failures = _group("failures", failures, failure_counts, _NO_TIMES)
        self.suspensions = _group("suspensions", suspensions, suspension_counts, _NO_TIMES)
        self.intervals = _group("intervals", intervals, interval_counts, _NO_INTERVALS)
        if self.has_intervals and np.any(self.starts >= self.ends):
            raise ValueError("every interval must end after it starts")

    @property
    def starts(self) -> Floats:
        return self.intervals.times[:, 0]

    @property
    def ends(self) -> Floats:
        return self.intervals.times[:, 1]

    @property
    def has_intervals(self) -> bool:
        return len(self.intervals.times) > 0

    @property
    def is_complete(self) -> bool:
        return not (self.has_intervals or len(self.suspensions.times))

    @property
    def failed(self) -> float:
        return self.failures.size + self.intervals.size

    @property
    def size(self) -> float:
        return self.failed + self.suspensions.size

    @property
    def first_failure(self) -> float:
        """The earliest time by which some item had certainly failed."""
        if self.has_intervals:
            return min(self.failures.least, float(self.ends.min()))
        return self.failures.least

    @property
    def last_survival(self) -> float:
        """The latest time that some item certainly reached."""
        reached = max(self.failures.greatest, self.suspensions.greatest)
        return max(reached, float(self.starts.max())) if self.has_intervals else reached

    @property
    def spread(self) -> float:
        """The least range that the lives can have."""
        return self.last_survival - self.first_failure

    @property
    def greatest(self) -> float:
        return max(self.failures.greatest, self.suspensions.greatest, self.intervals.greatest)

    def require_failures(self, *, above_zero: bool) -> None:
        """What any law needs for the likelihood to have a maximum."""
        if self.first_failure == math.inf:
            raise NoEstimateError(Reason.NO_FAILURES)
        if above_zero and self.failures.least == 0:
            raise NoEstimateError(Reason.ZERO_FAILURE)
        if self.last_survival == 0:
            raise NoEstimateError(Reason.NO_SURVIVAL)

    def require_scatter(self) -> None:
        """What a law with a free shape or spread needs besides."""
        if self.spread <= 0:
            raise NoEstimateError(Reason.NO_SCATTER)

    def after(self, start: float) -> "Sample":
        """The same items on a clock started at `start`, before the first failure."""
        return Sample(
            self.failures.times - start,
            np.maximum(self.suspensions.times - start, 0),
            np.maximum(self.intervals.times - start, 0),
            failure_counts=self.failures.counts,
            suspension_counts=self.suspensions.counts,
            interval_counts=self.intervals.counts,
            budget=self.budget,
        )

    def within(self, budget: Budget) -> "Sample":
        limited = copy(self)
        limited.budget = budget
        return limited

    def check_budget(self) -> None:
        if self.budget:
            self.budget.check()


def _group(name: str, given: ArrayLike | None, counted: ArrayLike | None, empty: Group) -> Group:
    if given is None:
        return empty
    times, counts = floats(given), None
    if times.size and (times.ndim == 0 or times.shape[1:] != empty.times.shape[1:]):
        raise ValueError(f"{name} must be a list of {'times' if empty is _NO_TIMES else 'pairs'}")
    if counted is not None:
        counts = floats(counted)
        whole = np.isfinite(counts) & (counts >= 0) & (counts == np.floor(counts))
        if counts.shape != times.shape[:1] or not whole.all():
            raise ValueError(f"each of the {name} needs a count: a whole number, not negative")
        times, counts = times[counts > 0], counts[counts > 0]
    if not times.size:
        return empty
    # A NaN is taken for both extremes, and fails both comparisons.
    least, greatest = times.item(times.argmin()), times.item(times.argmax())
    if not (least >= 0 and greatest < math.inf):
        raise ValueError(f"{name} must be finite and not negative")
    return Group(times, counts, least, greatest)
