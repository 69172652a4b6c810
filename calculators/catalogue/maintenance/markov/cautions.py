"""What is odd in a graph, and what that does to the answer."""

import numpy as np
from django.utils.translation import gettext as _

from calculators.catalogue.maintenance.markov.graph import StateGraph
from calculators.core import markov
from calculators.core.markov import Indices, Mask


def _live(graph: StateGraph) -> Mask:
    return markov.reachable(graph.rates, graph.start > 0)


def _endings(graph: StateGraph) -> list[Indices]:
    live = _live(graph)
    return [members for members in markov.closed_classes(graph.rates) if live[members[0]]]


def _lasting(graph: StateGraph) -> Mask:
    return np.isin(np.arange(graph.up.size), np.concatenate(_endings(graph)))


def unreachable(graph: StateGraph) -> str | None:
    message = _(
        "Unreachable states: {names}. No path leads there from the initial state, so their "
        "probability is always 0. Look for a missing arrow or a misspelt name."
    )
    return None if (live := _live(graph)).all() else message.format(names=graph.listed(~live))


def absorbing(graph: StateGraph) -> str | None:
    message = _(
        "Absorbing states: {names}. No arrow leaves them, so a system that gets there stays for "
        "ever. If it is restored from there, add the arrow."
    )
    states = _live(graph) & ~graph.rates.any(axis=1)
    return message.format(names=graph.listed(states)) if states.any() else None


def left_for_good(graph: StateGraph) -> str | None:
    message = _(
        "Sooner or later the system leaves these states for good, so their steady probability "
        "is 0: {names}."
    )
    states = _live(graph) & ~_lasting(graph)
    return message.format(names=graph.listed(states)) if states.any() else None


def several_endings(graph: StateGraph) -> str | None:
    message = _(
        "The graph has several closed sets of states ({count}), and so no single steady state. "
        "The limit that is shown is the one reached from the given start."
    )
    count = len(markov.closed_classes(graph.rates))
    return message.format(count=count) if count > 1 else None


def ends_failed(graph: StateGraph) -> str | None:
    if (_lasting(graph) & graph.up).any():
        return None
    return _(
        "In the long run the system is down for good: its steady-state availability is 0, and it "
        "has no mean time between failures. Judge it by the time to the first failure."
    )


def may_never_fail(graph: StateGraph) -> str | None:
    before_failure = markov.reachable(markov.stopped(graph.rates, graph.up), graph.start > 0)
    safe = before_failure & ~markov.reachable(graph.rates.T, ~graph.up)
    message = _(
        "No path leads to a failure from these states: {names}. The system may never fail, so "
        "its mean time to failure is infinite."
    )
    return message.format(names=graph.listed(safe)) if safe.any() else None


def starts_failed(graph: StateGraph) -> str | None:
    message = _("The system may start in a failed state; that counts as a failure at time 0.")
    return message if graph.start[~graph.up].any() else None


CAUTIONS = (
    unreachable,
    absorbing,
    left_for_good,
    several_endings,
    ends_failed,
    may_never_fail,
    starts_failed,
)
