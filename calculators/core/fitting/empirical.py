"""What the data say with no law assumed: plotting positions and the survival curve."""

from typing import NamedTuple

import numpy as np

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.sample import Sample

_MOST_EDGES = 200


class Ranks(NamedTuple):
    """One entry for each failed item, in order of time."""

    times: Floats
    #: The items not yet failed or suspended, this one included.
    reverse: Floats
    adjusted: Floats
    unreliability: Floats


def johnson_ranks(sample: Sample) -> Ranks:
    """Johnson's adjusted ranks and Benard's positions. At a tie the failure comes first."""
    if sample.has_intervals:
        raise NoEstimateError(Reason.INTERVALS)
    times = np.sort(np.repeat(sample.failures.times, sample.failures.weights.astype(int)))
    order = np.argsort(sample.suspensions.times)
    gone = np.append(0.0, np.cumsum(sample.suspensions.weights[order]))
    size = sample.size
    reverse = (
        size - np.arange(len(times)) - gone[sample.suspensions.times[order].searchsorted(times)]
    )
    adjusted = adjust_ranks(reverse, size)
    return Ranks(times, reverse, adjusted, benard(adjusted, size))


def adjust_ranks(reverse: Floats, size: float) -> Floats:
    """Each failure takes 1/(reverse + 1) of what is left of the ranks up to size + 1."""
    return floats(-(size + 1) * np.expm1(np.cumsum(np.log1p(-1 / (reverse + 1)))))


def benard(ranks: Floats, size: float) -> Floats:
    return (ranks - 0.3) / (size + 0.4)


def survival_steps(sample: Sample) -> tuple[Floats, Floats]:
    """Times, and P just after each: Kaplan and Meier's estimate, or with intervals Turnbull's."""
    if sample.has_intervals:
        return _turnbull(sample)
    ranks = johnson_ranks(sample)
    last = np.diff(ranks.times, append=np.inf) > 0
    return ranks.times[last], floats(np.cumprod(1 - 1 / ranks.reverse)[last])


def _turnbull(sample: Sample) -> tuple[Floats, Floats]:
    """Self-consistent shares of the cells between edges. Beyond 200 edges, cells are merged."""
    failures, suspensions = sample.failures, sample.suspensions
    edges = np.unique(
        np.concatenate([failures.times, suspensions.times, sample.starts, sample.ends])
    )
    if len(edges) > _MOST_EDGES:
        edges = edges[np.linspace(0, len(edges) - 1, _MOST_EDGES).round().astype(int)]
    # Cell i ends at edge i, and the last has no end. An item failed in a cell from `first` on,
    # but before `after`.
    cells, exact = len(edges) + 1, edges.searchsorted(failures.times)
    starts = np.where(sample.starts > 0, edges.searchsorted(sample.starts, "right"), 0)
    first = np.concatenate([exact, edges.searchsorted(suspensions.times, "right"), starts])
    after = np.concatenate(
        [exact + 1, np.full(len(suspensions.times), cells), edges.searchsorted(sample.ends) + 1]
    )
    weights = np.concatenate([failures.weights, suspensions.weights, sample.intervals.weights])
    spans, which = np.unique(first * (cells + 1) + after, return_inverse=True)
    (first, after), shares = np.divmod(spans, cells + 1), np.bincount(which, weights) / sample.size

    # Only the innermost spans, between a start and the very next end, can hold any probability.
    marks = np.union1d(first, after)
    innermost = np.isin(marks[:-1], first) & np.isin(marks[1:], after)
    mass = np.zeros(cells)
    mass[marks[1:][innermost] - 1] = 1 / innermost.sum()
    for _ in range(2000):
        below = np.append(0.0, np.cumsum(mass))
        pull = shares / (below[after] - below[first])
        change = np.bincount(first, pull, cells + 1) - np.bincount(after, pull, cells + 1)
        previous, mass = mass, mass * np.maximum(np.cumsum(change)[:-1], 0)
        if np.abs(mass - previous).max() < 1e-10:
            break
    falls = mass[:-1] > 1e-6 / sample.size
    return edges[falls], floats(np.cumsum(mass[::-1])[::-1][1:][falls])
