"""The minimal cut sets of a fault tree: counted, summed and ranked without listing them all.

With NOT or exclusive OR, a cut is a least set of events that brings the top about while no other
event has occurred.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import TypeAlias

import numpy as np

from calculators.core.arrays import Floats
from calculators.core.budget import Budget
from calculators.core.decision_diagrams import Diagram
from calculators.core.set_families import EMPTY_SET, NO_SETS, SetFamily
from calculators.core.tree_modules import Module

# Linked lists, which the branches of a search share.
_Chosen: TypeAlias = "tuple[int, _Chosen] | None"
_Pending: TypeAlias = "tuple[int, int, _Pending] | None"

_LEAST_CHANCE = 1e-300


class Cuts:
    """A family of sets for each module, in which a module below stands for any of its own cuts."""

    def __init__(self, modules: Sequence[Module], event_count: int, budget: Budget) -> None:
        self._first = event_count
        self._inputs = [module.inputs for module in modules]
        self._families: list[SetFamily] = []
        counts = [1] * self._first
        for module in modules:
            diagram = replace(module.diagram, budget=budget)
            family = (diagram if module.monotone else diagram.monotone()).minimal_solutions()
            self._families.append(family)
            counts.append(family.count_with([counts[one] for one in module.inputs]))
        self.count = counts[-1]

    def single_events(self) -> list[int]:
        """The events that are each a cut."""
        found, stack = [], [self._first + len(self._families) - 1]
        while stack:
            if (module := stack.pop() - self._first) < 0:
                found.append(module + self._first)
                continue
            family = self._families[module]
            node = family.root
            while node > EMPTY_SET:
                if family.having[node] == EMPTY_SET:
                    stack.append(self._inputs[module][family.items[node]])
                node = family.without[node]
        return sorted(found)

    def by_probability(self, chances: Floats) -> Iterator[list[int]]:
        """Every cut, the most probable first.

        The search follows the best branch to its end, and keeps each other branch for later, with
        the cost (−ln of the probability) of the best cut that it leads to.
        """
        of_inputs, of_nodes = self._costs(chances)
        top, ties = len(self._families) - 1, count()
        waiting: list[tuple[float, int, _Chosen, _Pending]] = []
        if self.count:
            waiting.append((0, next(ties), None, (top, self._families[top].root, None)))
        while waiting:
            cost, _tie, chosen, pending = heapq.heappop(waiting)
            while pending:
                module, node, rest = pending
                if node == EMPTY_SET:
                    pending = rest
                    continue
                family, best = self._families[module], of_nodes[module]
                item = self._inputs[module][family.items[node]]
                having, without = family.having[node], family.without[node]
                taking: tuple[_Chosen, _Pending] = ((item, chosen), (module, having, rest))
                if (below := item - self._first) >= 0:
                    taking = (chosen, (below, self._families[below].root, taking[1]))
                leaving = (chosen, (module, without, rest))
                regret = best[without] - (of_inputs[item] + best[having])
                (chosen, pending), other = (taking, leaving) if regret >= 0 else (leaving, taking)
                if math.isfinite(regret):
                    heapq.heappush(waiting, (cost + abs(regret), next(ties), *other))
            cut = []
            while chosen:
                event, chosen = chosen
                cut.append(event)
            yield cut

    def sums(self, chances: Floats, powers: int = 1) -> Floats:
        """ΣC, ΣC² and so on, where C is the probability of a cut."""
        sums = list(chances[:, None] ** np.arange(1, powers + 1))
        for inputs, diagram in zip(self._inputs, self._diagrams, strict=True):
            weights = np.array([sums[one] for one in inputs]).reshape(-1, powers)
            with np.errstate(over="ignore", invalid="ignore"):
                sums.append(diagram.total(weights, np.ones_like(weights)))
        return np.array(sums[-1])

    def upper_bound(self, chances: Floats, largest: Floats) -> float:
        """1 − Π(1 − C), given the probabilities of the hundred or more likeliest cuts, or of all.

        The others enter through the series ln(1 − C) = −ΣCᵏ/k.
        """
        with np.errstate(divide="ignore"):
            exponent = -np.log1p(-largest).sum()
        if self.count > len(largest) and exponent < 40 and (least := largest.min()) > 0:
            powers = np.arange(1, math.ceil(-37 / math.log(least)) + 1)
            others = self.sums(chances, len(powers)) - (largest[:, None] ** powers).sum(axis=0)
            exponent += (others / powers).sum()
        return float(-np.expm1(-exponent))

    def _costs(self, chances: Floats) -> tuple[list[float], list[list[float]]]:
        of_inputs: list[float] = (-np.log(np.maximum(chances, _LEAST_CHANCE))).tolist()
        of_nodes = []
        for inputs, family in zip(self._inputs, self._families, strict=True):
            own = [of_inputs[one] for one in inputs]
            best = [0.0, 0.0]
            best[NO_SETS] = math.inf
            for item, without, having in family.inner_nodes():
                best.append(min(best[without], own[item] + best[having]))
            of_nodes.append(best)
            of_inputs.append(best[family.root])
        return of_inputs, of_nodes

    @cached_property
    def _diagrams(self) -> list[Diagram]:
        """A family's paths to the empty set are its sets, so a diagram's sums serve it too."""
        return [
            Diagram(len(inputs), one.items, one.without, one.having, one.root, Budget())
            for inputs, one in zip(self._inputs, self._families, strict=True)
        ]
