"""Markov chains in continuous time.

A chain is a square array of rates: `rates[i, j]` is that of the arrow from i to j, and the
diagonal is 0. Every method here adds, multiplies and divides numbers that are not negative. With
nothing to cancel, each probability keeps its own digits however small it is and however far apart
the rates are.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse, special
from scipy.sparse import csgraph

from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

_SERIES_TERMS = 15
#: A course is recorded at 2 to this power of equal steps.
_GRID_HALVINGS = 7
# Products this small have lost their digits, and slow the processor down.
_NEGLIGIBLE = 1e-305


def reachable(rates: Floats, start: Mask) -> Mask:
    """The states that some run of arrows leads to from these, and these themselves."""
    found, newest = start.copy(), start
    while newest.any():
        newest = rates[newest].any(axis=0) & ~found
        found |= newest
    return found


def closed_classes(rates: Floats) -> list[Indices]:
    """The sets of states that all lead to one another, and that no arrow leaves."""
    _count, labels = csgraph.connected_components(sparse.csr_array(rates), connection="strong")
    sources, targets = (labels[ends] for ends in np.nonzero(rates))
    left = set(sources[sources != targets].tolist())
    return [np.flatnonzero(labels == k) for k in dict.fromkeys(labels.tolist()) if k not in left]


def stationary(rates: Floats) -> Floats:
    """The steady state of a chain whose states all lead to one another."""
    return _shares(*_weights(rates))


def long_run(rates: Floats, start: Floats) -> Floats:
    """The limit of the probabilities: each closed class's steady state, by its chance."""
    live = reachable(rates, start > 0)
    classes = [members for members in closed_classes(rates) if live[members[0]]]
    limit = np.zeros(start.size)
    for members, chance in zip(classes, _endings(rates, start, live, classes), strict=True):
        limit[members] = chance * stationary(rates[np.ix_(members, members)])
    return limit


def stopped(rates: Floats, up: Mask) -> Floats:
    """The chain with no way out of a failed state."""
    return floats(rates * up[:, np.newaxis])


def times_before_failure(rates: Floats, start: Floats, up: Mask) -> Floats:
    """The mean time spent in each state before the first failure; infinite in a working trap."""
    rates = stopped(rates, up)
    live = reachable(rates, start > 0) & up
    trapped = np.zeros_like(up)
    for members in closed_classes(rates):
        trapped[members] = live[members]
    passing = live & ~trapped
    times = np.where(trapped, np.inf, 0.0)
    mantissas, exponents = _weights(_restarted(rates, start, passing, [np.flatnonzero(~passing)]))
    with np.errstate(over="ignore"):
        times[passing] = np.ldexp(mantissas[1:], exponents[1:])
    return times


@dataclass(frozen=True)
class Course:
    """The probabilities of the states from time 0 on."""

    times: Floats
    #: A row for each time.
    probabilities: Floats
    #: The mean time spent in each state by the last of the times.
    occupancy: Floats

    @property
    def final(self) -> Floats:
        return floats(self.probabilities[-1])


def transient(rates: Floats, start: Floats, end: float, budget: Budget | None = None) -> Course:
    """P(0)·exp(At), by squaring the moves over a step that is short enough for a series.

    The step is also so short that the longest path needs few jumps in each one, which keeps the
    digits of the furthest states.
    """
    fastest = float(rates.sum(axis=1).max())
    if not fastest * end:
        return Course(floats([0, end]), floats([start, start]), start * end)
    halvings = max(_GRID_HALVINGS, math.ceil(math.log2(4 * (fastest * end + start.size))))
    moves, occupancy = _first_step(rates, start, fastest, math.ldexp(end, -halvings))
    seen = {0.0: start}
    for left in range(halvings, 0, -1):
        (budget or Budget()).check()
        if _GRID_HALVINGS < left < 2 * _GRID_HALVINGS:  # A fast start needs closer points.
            seen[math.ldexp(end, -left)] = start @ moves
        elif left == _GRID_HALVINGS:
            now = start
            for step in range(1, 2**left):
                now = seen[math.ldexp(end, -left) * step] = now @ moves
        occupancy = occupancy + occupancy @ moves
        moves = _stochastic(moves @ moves)
    seen[end] = start @ moves
    return Course(floats(list(seen)), floats(list(seen.values())), occupancy)


def passage_times(forward: Floats, back: Floats) -> Floats:
    """In a chain of neighbours, the mean time from entering each state to first passing it."""
    times = [0.0]
    for onward, returning in zip(forward, back, strict=True):
        times.append((1 + returning * times[-1]) / onward)
    return floats(times[1:])


def _first_step(rates: Floats, start: Floats, fastest: float, step: float) -> tuple[Floats, Floats]:
    """The moves and the occupancy, by uniformisation: jumps come in one Poisson stream."""
    pace = 2 * fastest  # At twice the fastest rate, the chance to stay is no small difference.
    jump = rates / pace + np.diag(1 - rates.sum(axis=1) / pace)
    moves = term = np.eye(start.size)
    occupancy, after = np.zeros(start.size), start
    for count in range(1, _SERIES_TERMS + 1):
        term = term @ jump * (pace * step / count)
        moves = moves + term
        occupancy += after * special.gammainc(count, pace * step) / pace
        after = after @ jump
    return _stochastic(moves), occupancy


def _stochastic(moves: Floats) -> Floats:
    """With rows that add up to 1 again; otherwise each squaring would double the error."""
    moves[moves < _NEGLIGIBLE] = 0
    return floats(moves / moves.sum(axis=1, keepdims=True))


def _endings(rates: Floats, start: Floats, live: Mask, classes: list[Indices]) -> Floats:
    """The chance of ending in each closed class."""
    if len(classes) == 1:
        return np.ones(1)
    passing = live.copy()
    passing[np.concatenate(classes)] = False
    mantissas, exponents = _weights(_restarted(rates, start, passing, classes))
    return _shares(mantissas[: len(classes)], exponents[: len(classes)])


def _restarted(rates: Floats, start: Floats, passing: Mask, ends: list[Indices]) -> Floats:
    """The chain in which each end is one state, placed first, that starts afresh at the rate 1.

    In its steady state an end weighs as its chance does, and a passing state as its mean time.
    """
    arrows = np.vstack([np.tile(start, (len(ends), 1)), rates[passing]])
    merged = np.column_stack([*(arrows[:, end].sum(axis=1) for end in ends), arrows[:, passing]])
    np.fill_diagonal(merged, 0)
    return floats(merged)


def _weights(rates: Floats) -> tuple[Floats, Indices]:
    """Steady probabilities over that of state 0, as mantissas and powers of 2.

    This is the elimination of Grassmann, Taksar and Heyman. States are taken furthest first, so
    each still has one of its own arrows to those that remain and no divisor can underflow.
    """
    order = csgraph.breadth_first_order(sparse.csr_array(rates.T), 0, return_predecessors=False)
    left, size = rates[np.ix_(order, order)], order.size
    exits = np.ones(size)
    for k in range(size - 1, 0, -1):
        exits[k] = left[k, :k].sum()
        sources = np.flatnonzero(left[:k, k])
        left[sources, :k] += np.outer(left[sources, k], left[k, :k] / exits[k])
    mantissas, exponents = np.zeros(size), np.zeros(size, dtype=np.intp)
    mantissas[0] = 1
    for k in range(1, size):
        inflows = mantissas[:k] * left[:k, k]
        if inflows.any():
            top = exponents[:k][inflows > 0].max()
            mantissas[k], power = math.frexp(
                np.ldexp(inflows, exponents[:k] - top).sum() / exits[k]
            )
            exponents[k] = top + power
    places = np.argsort(order)
    return mantissas[places], exponents[places]


def _shares(mantissas: Floats, exponents: Indices) -> Floats:
    weights = np.ldexp(mantissas, exponents - exponents[mantissas > 0].max())
    return floats(weights / weights.sum())
