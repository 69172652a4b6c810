"""Boolean functions of independent events, as binary decision diagrams.

oxidd builds a diagram. It is then copied into plain arrays, on which probabilities, importance and
minimal solutions are computed. Nothing here recurses, so thousands of variables are no trouble.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from calculators.core.arrays import Floats
from calculators.core.budget import Budget, TooComplexError
from calculators.core.set_families import SetFamily

if TYPE_CHECKING:
    from oxidd.bdd import BDDFunction

FALSE, TRUE = 0, 1
_CELLS_AT_ONCE = 2_000_000  # Nodes times points in time: about 16 MB an array.


class Builder:
    """Combines events, numbered from 0 in the order in which the diagram will test them."""

    def __init__(self, count: int, budget: Budget) -> None:
        from oxidd.bdd import BDDManager  # Loaded on first use: the rest of the core needs no Rust.

        small = count <= 16  # Even the largest diagram of 16 events fits a small, quick manager.
        self._manager = BDDManager(
            2**17 if small else 2 * budget.nodes, 2**10 if small else 2**16, 1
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
    try:
        root = function(Builder(count, budget))
    except MemoryError:
        raise TooComplexError from None
    budget.check(root.node_count())
    index = {root.manager.false(): FALSE, root.manager.true(): TRUE}
    events, low, high = [count, count], [FALSE, TRUE], [FALSE, TRUE]
    stack = [root]
    while stack:
        node = stack.pop()
        if node in index:
            continue
        budget.check()
        event, cofactors = node.node_var(), node.cofactors()
        assert event is not None
        assert cofactors is not None
        if waiting := [child for child in cofactors if child not in index]:
            stack += [node, *waiting]
            continue
        index[node] = len(events)
        events.append(event)
        high.append(index[cofactors[0]])
        low.append(index[cofactors[1]])
    return Diagram(count, events, low, high, index[root], budget)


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
        width = max(1, _CELLS_AT_ONCE // len(self.events))
        chunks = [slice(start, start + width) for start in range(0, occurs.shape[1], width)]
        true, false = (
            np.concatenate(
                [self._upward(occurs[:, c], does_not[:, c], goal)[self.root].copy() for c in chunks]
            )
            for goal in (TRUE, FALSE)
        )
        return true, false

    def sensitivities(self, occurs: Floats, does_not: Floats) -> Floats:
        """Birnbaum's importance: how much each event's occurring adds to the chance of true."""
        true, false = (
            self._upward(occurs[:, None], does_not[:, None], goal)[:, 0] for goal in (TRUE, FALSE)
        )
        reached = np.zeros(len(self.events))
        reached[self.root] = 1
        result = np.zeros(self.count)
        for event, nodes, low, high in reversed(self._levels):
            self.budget.check()
            # The difference is taken between the smaller pair.
            gain = np.where(true[low] < 0.5, true[high] - true[low], false[low] - false[high])
            result[event] = reached[nodes] @ gain
            np.add.at(reached, high, reached[nodes] * occurs[event])
            np.add.at(reached, low, reached[nodes] * does_not[event])
        return result

    def minimal_solutions(self, *, dual: bool = False) -> SetFamily:
        """The least sets of events that make a monotone function true.

        With `dual`, the least sets whose not occurring makes it false.
        """
        family = SetFamily(self.count, self.budget)
        solutions = [TRUE, FALSE] if dual else [FALSE, TRUE]
        without, having = (self.high, self.low) if dual else (self.low, self.high)
        for node in range(2, len(self.events)):
            rest = solutions[without[node]]
            needing = family.difference(solutions[having[node]], rest)
            solutions.append(family.node(self.events[node], rest, needing))
        family.root = solutions[self.root]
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

    def _upward(self, occurs: Floats, does_not: Floats, goal: int) -> Floats:
        """From each node, the chance of ending at the constant `goal`."""
        chances = np.zeros((len(self.events), occurs.shape[1]))
        chances[goal] = 1
        for event, nodes, low, high in self._levels:
            self.budget.check()
            chances[nodes] = occurs[event] * chances[high] + does_not[event] * chances[low]
        return chances
