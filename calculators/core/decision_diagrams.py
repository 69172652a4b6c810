"""Boolean functions of independent events, as binary decision diagrams.

oxidd builds a diagram. It is then copied into plain arrays, on which probabilities, importance and
minimal solutions are computed. Nothing here recurses, so thousands of variables are no trouble.
"""

import os
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import NDArray

from calculators.core.arrays import Floats
from calculators.core.budget import Budget, TooComplexError
from calculators.core.set_families import SetFamily

if TYPE_CHECKING:
    from oxidd.bdd import BDDFunction

FALSE, TRUE = 0, 1
_CELLS_AT_ONCE = 2_000_000  # Nodes times points in time: about 16 MB an array.
# oxidd's own choice is 1 GB, and it ends the process on a host that will not promise so much.
_STACK_BYTES = 2**26

_Built = TypeVar("_Built")


class Builder:
    """Combines events, numbered from 0 in the order in which the diagram will test them.

    It holds two threads and all its nodes until it is freed, so keep it out of reference cycles.
    """

    def __init__(self, count: int, budget: Budget) -> None:
        from oxidd.bdd import BDDManager  # Loaded on first use: the rest of the core needs no Rust.

        os.environ.setdefault("OXIDD_STACK_SIZE", str(_STACK_BYTES))
        small = count <= 16  # Even the largest diagram of 16 events fits a small, quick manager.
        self._manager = BDDManager(
            2**17 if small else 2 * budget.nodes, 2**10 if small else 2**18, 1
        )
        self._manager.add_vars(count)
        self._budget = budget

    def event(self, index: int) -> "BDDFunction":
        return self._manager.var(index)

    # Operands are folded from the last, so that each step adds nodes only above those it has.
    def all_of(self, operands: Sequence["BDDFunction"]) -> "BDDFunction":
        result = self._manager.true()
        for operand in reversed(operands):
            self._budget.check()
            result = operand & result
        return result

    def any_of(self, operands: Sequence["BDDFunction"]) -> "BDDFunction":
        result = self._manager.false()
        for operand in reversed(operands):
            self._budget.check()
            result = operand | result
        return result

    def at_least(self, count: int, operands: Sequence["BDDFunction"]) -> "BDDFunction":
        # needs[j]: at least j of the operands taken so far are true.
        needs = [self._manager.true(), *[self._manager.false()] * count]
        for taken, operand in enumerate(reversed(operands), start=1):
            self._budget.check()
            left = len(operands) - taken
            for j in range(min(count, taken), max(0, count - left - 1), -1):
                needs[j] = operand.ite(needs[j - 1], needs[j])
        return needs[count]


def build(count: int, budget: Budget, function: Callable[[Builder], "BDDFunction"]) -> "Diagram":
    """The diagram of a function of `count` events, or TooComplexError."""
    [diagram] = copied(count, budget, [attempt(Builder(count, budget), function)])
    return diagram


def attempt(builder: Builder, function: Callable[[Builder], _Built]) -> _Built:
    try:
        return function(builder)
    except MemoryError:
        raise TooComplexError from None


def copied(count: int, budget: Budget, roots: Sequence["BDDFunction"]) -> list["Diagram"]:
    """Diagrams that share their arrays. Copying takes far longer than building."""
    budget.check(max(root.node_count() for root in roots))
    index = {roots[0].manager.false(): FALSE, roots[0].manager.true(): TRUE}
    events, low, high = [count, count], [FALSE, TRUE], [FALSE, TRUE]
    for root in roots:
        stack = [] if root in index else [(root, root.cofactors())]
        while stack:
            node, cofactors = stack[-1]
            assert cofactors is not None
            having, without = cofactors
            if (first := index.get(having)) is None:
                stack.append((having, having.cofactors()))
            elif (second := index.get(without)) is None:
                stack.append((without, without.cofactors()))
            else:
                budget.check(len(events))
                stack.pop()
                index[node] = len(events)
                events.append(node.node_var() or 0)
                high.append(first)
                low.append(second)
    return [Diagram(count, events, low, high, index[root], budget) for root in roots]


@dataclass(frozen=True)
class Diagram:
    """Node i tests `events[i]`, and leads to `high[i]` if it occurs and to `low[i]` if not.

    Nodes 0 and 1 are the constants, and every node comes after the two it leads to.
    """

    count: int
    events: list[int]
    low: list[int]
    high: list[int]
    root: int
    budget: Budget

    def probabilities(self, occurs: Floats, does_not: Floats) -> tuple[Floats, Floats]:
        """The chances that the function is true and that it is false, for each column.

        The arguments have a row for each event. Both results are sums of products with no
        subtraction, so the smaller keeps its digits however near the other is to 1.
        """
        return self.total(occurs, does_not, TRUE), self.total(occurs, does_not, FALSE)

    def total(self, occurs: Floats, does_not: Floats, goal: int = TRUE) -> Floats:
        """For each column, the sum over the paths to `goal` of the product of their weights."""
        width = max(1, _CELLS_AT_ONCE // len(self.events))
        chunks = [slice(start, start + width) for start in range(0, occurs.shape[1], width)]
        return np.concatenate(
            [self._upward(occurs[:, c], does_not[:, c], goal)[self.root].copy() for c in chunks]
        )

    def endings(self, occurs: Floats, does_not: Floats) -> Floats:
        """From each node, the chances of ending at false and at true."""
        return np.hstack(
            [self._upward(occurs[:, None], does_not[:, None], goal) for goal in (FALSE, TRUE)]
        )

    def sensitivities(self, occurs: Floats, does_not: Floats) -> Floats:
        """Birnbaum's importance: how much each event's occurring adds to the chance of true."""
        false, true = self.endings(occurs, does_not).T
        reached = self._reached(occurs, does_not)
        result = np.zeros(self.count)
        for event, nodes, low, high in self._levels:
            # The difference is taken between the smaller pair.
            gain = np.where(true[low] < 0.5, true[high] - true[low], false[low] - false[high])
            result[event] = reached[nodes] @ gain
        return result

    def conditionals(self, occurs: Floats, does_not: Floats) -> Floats:
        """At [i, state, value], the chance of that value given that event i is in that state.

        Nothing is subtracted, so what cannot happen has a chance of exactly 0.
        """
        endings, reached = self.endings(occurs, does_not), self._reached(occurs, does_not)
        events = np.array(self.events)
        levels = {event: rest for event, *rest in self._levels}
        # The paths that have left the events above, by the event that they test next.
        passing = np.zeros((self.count + 1, 2))
        passing[events[self.root]] = endings[self.root]
        result = np.zeros((self.count, 2, 2))
        for event in range(self.count):
            result[event] = passing[event + 1 :].sum(axis=0)
            nodes, *children = levels.get(event, [None])
            for state, child in enumerate(children):
                through = reached[nodes, None] * endings[child]
                result[event, state] += through.sum(axis=0)
                np.add.at(passing, events[child], through * (does_not, occurs)[state][event])
        return result

    def monotone(self) -> "Diagram":
        """The function that is true wherever some of the events that occur make this one true."""

        def closure(logic: Builder) -> "BDDFunction":
            closed = [logic.any_of([]), logic.all_of([])]
            for event, low, high in self._inner_nodes():
                having = logic.any_of([closed[low], closed[high]])
                closed.append(logic.event(event).ite(having, closed[low]))
            return closed[self.root]

        return build(self.count, self.budget, closure)

    def minimal_solutions(self, *, dual: bool = False) -> SetFamily:
        """The least sets of events that make a monotone function true.

        With `dual`, the least sets whose not occurring makes it false.
        """
        family = SetFamily(self.count, self.budget)
        solutions = [TRUE, FALSE] if dual else [FALSE, TRUE]
        without, having = (self.high, self.low) if dual else (self.low, self.high)
        for node in range(2, len(self.events)):
            self.budget.check()
            rest = solutions[without[node]]
            needing = family.difference(solutions[having[node]], rest)
            solutions.append(family.node(self.events[node], rest, needing))
        family.finish(solutions[self.root])
        return family

    def smallest_solution(self, free: Collection[int] = ()) -> list[int] | None:
        """Events that make the function true, as few as can be; those in `free` do not count."""
        costs = [np.inf, 0.0]
        for event, low, high in self._inner_nodes():
            costs.append(min(costs[low], costs[high] + (event not in free)))
        if self.root == FALSE:
            return None
        chosen, node = [], self.root
        while node != TRUE:
            if costs[node] == costs[self.low[node]]:
                node = self.low[node]
            else:
                chosen.append(self.events[node])
                node = self.high[node]
        return chosen

    def _inner_nodes(self) -> Iterator[tuple[int, int, int]]:
        return zip(self.events[2:], self.low[2:], self.high[2:], strict=True)

    @cached_property
    def _levels(self) -> list[tuple[int, NDArray[np.intp], NDArray[np.intp], NDArray[np.intp]]]:
        """For each event from the last up: its nodes, and where they lead."""
        events, low, high = np.array(self.events), np.array(self.low), np.array(self.high)
        order = np.argsort(-events, kind="stable")[2:]
        groups = np.split(order, np.flatnonzero(np.diff(events[order])) + 1) if order.size else []
        return [(self.events[nodes[0]], nodes, low[nodes], high[nodes]) for nodes in groups]

    def _reached(self, occurs: Floats, does_not: Floats) -> Floats:
        """For each node, the chance that the path from the root passes through it."""
        reached = np.zeros(len(self.events))
        reached[self.root] = 1
        for event, nodes, low, high in reversed(self._levels):
            self.budget.check()
            np.add.at(reached, high, reached[nodes] * occurs[event])
            np.add.at(reached, low, reached[nodes] * does_not[event])
        return reached

    def _upward(self, occurs: Floats, does_not: Floats, goal: int) -> Floats:
        """From each node, the chance of ending at the constant `goal`."""
        chances = np.zeros((len(self.events), occurs.shape[1]))
        chances[goal] = 1
        for event, nodes, low, high in self._levels:
            self.budget.check()
            chances[nodes] = occurs[event] * chances[high] + does_not[event] * chances[low]
        return chances
