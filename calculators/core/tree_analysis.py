"""Exact analysis of a fault tree, with repeated events.

`chances` hold at [i, 0] the chance that event i has occurred, and at [i, 1] that it has not.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import TYPE_CHECKING

import numpy as np

from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.decision_diagrams import TRUE, Builder, attempt, copied
from calculators.core.event_laws import chances_of
from calculators.core.fault_trees import FaultTree, Gate
from calculators.core.tree_cuts import Cuts
from calculators.core.tree_modules import modules_of, output

if TYPE_CHECKING:
    from oxidd.bdd import BDDFunction


@dataclass(frozen=True)
class Importance:
    """For each event: the top's probability if it has not occurred, if it has, and the gap."""

    without: Floats
    given: Floats
    birnbaum: Floats


class TreeAnalysis:
    """Only building has a budget: what follows takes a time in proportion to the diagrams."""

    def __init__(self, tree: FaultTree, budget: Budget | None = None) -> None:
        self._tree = tree.without_order()
        #: A priority AND is one of these events, in place of its two inputs.
        self.events = self._tree.events
        self._modules = [
            replace(module, diagram=replace(module.diagram, budget=Budget()))
            for module in modules_of(self._tree, budget or Budget())
        ]
        self.module_count = len(self._modules)
        self.node_count = sum(len(module.diagram.events) - 2 for module in self._modules)

    def chances(self, time: float) -> Floats:
        return self._over(floats([time]))[:, :, 0]

    def probability(self, chances: Floats) -> float:
        return float(self._with_modules(chances[:, :, None])[-1, 0, 0])

    def over_time(self, times: Floats) -> Floats:
        return floats(self._with_modules(self._over(times))[-1, 0])

    def importance(self, chances: Floats) -> Importance:
        chances = self._with_modules(chances[:, :, None])[:, :, 0]
        # An event that house events cut off from the top keeps these values.
        slopes, top = np.zeros(len(chances)), np.full((len(chances), 2), chances[-1, 0])
        slopes[-1], top[-1] = 1, (0, 1)
        for number, module in reversed(list(enumerate(self._modules, len(self.events)))):
            occurs, does_not = chances[module.inputs].T
            slopes[module.inputs] = slopes[number] * module.diagram.sensitivities(occurs, does_not)
            top[module.inputs] = module.diagram.conditionals(occurs, does_not) @ top[number]
        events = slice(len(self.events))
        return Importance(top[events, 0], top[events, 1], slopes[events])

    def cuts(self, budget: Budget | None = None) -> Cuts:
        return Cuts(self._modules, len(self.events), budget or Budget())

    def _over(self, times: Floats) -> Floats:
        rows = [chances_of(self._tree.laws[name], times) for name in self.events]
        return floats(rows).reshape(-1, 2, len(times))

    def _with_modules(self, of_events: Floats) -> Floats:
        chances = np.concatenate([of_events, np.zeros((self.module_count, *of_events.shape[1:]))])
        for number, module in enumerate(self._modules, len(self.events)):
            inputs = chances[module.inputs]
            chances[number] = module.diagram.probabilities(inputs[:, 0], inputs[:, 1])
        return chances


class GateDiagrams:
    """A diagram for every gate as it was drawn, which takes far more room than the top's alone."""

    def __init__(self, tree: FaultTree, budget: Budget) -> None:
        tree = tree.without_order()
        order = list(_depth_first(tree))

        def functions(logic: Builder) -> list["BDDFunction"]:
            known = {name: logic.event(number) for number, name in enumerate(order)}
            for name, on in tree.houses.items():
                known[name] = logic.all_of([]) if on else logic.any_of([])
            for name, gate in tree.used_gates.items():
                known[name] = output(
                    logic, gate.kind, gate.needed, map(known.__getitem__, gate.inputs)
                )
            return [known[name] for name in tree.used_gates]

        roots = attempt(Builder(len(order), budget), functions)
        roots[0].manager.gc()
        budget.check(roots[0].manager.num_inner_nodes())
        diagrams = copied(len(order), budget, roots)
        numbers = {name: number for number, name in enumerate(tree.events)}
        self._order = [numbers[name] for name in order]
        self._roots = {name: one.root for name, one in zip(tree.used_gates, diagrams, strict=True)}
        self._nodes = replace(diagrams[0], budget=Budget())

    def probabilities(self, chances: Floats) -> dict[str, float]:
        endings = self._nodes.endings(*chances[self._order].T)
        return {name: float(endings[root, TRUE]) for name, root in self._roots.items()}


def _depth_first(tree: FaultTree) -> Iterator[str]:
    """The basic events, those of the most shared inputs first."""
    stack, seen = [tree.top], set(tree.houses)
    while stack:
        if (name := stack.pop()) not in seen:
            seen.add(name)
            if name in tree.gates:
                stack += sorted(tree.gates[name].inputs, key=lambda one: -tree.uses[one])[::-1]
            else:
                yield name


def independent_output(gate: Gate, inputs: Sequence[float]) -> float:
    """The textbook's formula for a gate, which holds only if its inputs share no event."""
    exactly = reduce(np.convolve, (floats([1 - q, q]) for q in inputs))
    counts = {"or": (1, None), "not": (0, 1), "xor": (1, 2), "atleast": (gate.needed, None)}
    return float(exactly[slice(*counts.get(gate.kind, (len(inputs), None)))].sum())
