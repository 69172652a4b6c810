"""A fault tree, simplified and split into modules: parts that share no event with the rest.

Each module gets a decision diagram of its own, and is one event in the module above it.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import TYPE_CHECKING

from calculators.core.budget import Budget, TooComplexError
from calculators.core.decision_diagrams import Builder, Diagram, attempt, copied
from calculators.core.fault_trees import FaultTree

if TYPE_CHECKING:
    from oxidd.bdd import BDDFunction

#: A diagram of up to so many nodes is not worth the search for a better order of events.
_SMALL_ENOUGH = 100_000
_FEW_INPUTS = 16


@dataclass(frozen=True)
class Module:
    """Events are numbered first, then modules, each after its inputs; the last is the top.

    Any other module is false while no event has occurred: where the gate is not, it is negated.
    """

    inputs: list[int]
    diagram: Diagram
    monotone: bool


def modules_of(tree: FaultTree, budget: Budget) -> list[Module]:
    """For a tree with no priority AND. The events are numbered as in `tree.events`."""
    graph = _Graph(tree)
    graph.merge_nested()
    graph.group_twins()
    return _Solver(graph, budget).modules()


def output(
    logic: Builder, kind: str, needed: int, inputs: Iterable["BDDFunction"]
) -> "BDDFunction":
    """The function at a gate."""
    operands = sorted(inputs, key=lambda function: function.node_var() or 0)
    match kind:
        case "or":
            return logic.any_of(operands)
        case "atleast":
            return logic.at_least(needed, operands)
        case "xor":
            return operands[0] ^ operands[1]
        case "not":
            return ~operands[0]
    return logic.all_of(operands)


@dataclass(frozen=True)
class _Node:
    kind: str
    inputs: tuple[int, ...] = ()
    needed: int = 0


_ALWAYS, _NEVER = _Node("and"), _Node("or")


class _Graph:
    """Numbered nodes, the events first. Equal gates are one node, and house events are gone."""

    def __init__(self, tree: FaultTree) -> None:
        self.event_count = len(tree.events)
        self.nodes = [_Node("event")] * self.event_count
        self._unique: dict[tuple[str, int, tuple[int, ...]], int] = {}
        known = {name: number for number, name in enumerate(tree.events)}
        known |= {name: self._gate(_ALWAYS if on else _NEVER) for name, on in tree.houses.items()}
        for name, gate in tree.used_gates.items():
            kind = "and" if gate.kind == "inhibit" else gate.kind
            inputs = tuple(known[one] for one in gate.inputs)
            known[name] = self._gate(_Node(kind, inputs, gate.needed))
        self.top = known[tree.top]

    def _gate(self, gate: _Node) -> int:
        if gate.kind in ("and", "or"):
            neutral, deciding = (_ALWAYS, _NEVER) if gate.kind == "and" else (_NEVER, _ALWAYS)
            inputs = [one for one in dict.fromkeys(gate.inputs) if self.nodes[one] != neutral]
            if decided := [one for one in inputs if self.nodes[one] == deciding]:
                return decided[0]
            if len(inputs) == 1:
                return inputs[0]
            gate = _Node(gate.kind, tuple(inputs))
        key = (gate.kind, gate.needed, tuple(sorted(gate.inputs)))
        if key not in self._unique:
            self._unique[key] = len(self.nodes)
            self.nodes.append(gate)
        return self._unique[key]

    def upward(self) -> list[int]:
        """The top and all below it, each node after its inputs."""
        done: dict[int, None] = {}

        def visit(number: int) -> None:
            for one in self.nodes[number].inputs:
                if one not in done:
                    visit(one)
            done[number] = None

        visit(self.top)
        return list(done)

    def parents(self) -> defaultdict[int, list[int]]:
        parents = defaultdict(list)
        for number in self.upward():
            for one in self.nodes[number].inputs:
                parents[one].append(number)
        return parents

    def merge_nested(self) -> None:
        """An OR that feeds only an OR becomes part of it, and likewise an AND."""
        parents = self.parents()
        for number in self.upward():
            gate = self.nodes[number]
            if gate.kind in ("and", "or"):
                inputs: list[int] = []
                for one in gate.inputs:
                    merged = self.nodes[one].kind == gate.kind and len(parents[one]) == 1
                    inputs += self.nodes[one].inputs if merged else [one]
                self.nodes[number] = _Node(gate.kind, tuple(dict.fromkeys(inputs)))

    def group_twins(self) -> None:
        """Modules that only ever appear together, in gates of one kind, become one module."""
        independent = self.independent()
        twins = defaultdict(list)
        for number, parents in self.parents().items():
            kinds = {self.nodes[parent].kind for parent in parents}
            if number in independent and kinds in ({"and"}, {"or"}):
                twins[kinds.pop(), tuple(parents)].append(number)
        groups: dict[int, int] = {}
        for (kind, gates), members in twins.items():
            if len(members) > 1 and (gates[1:] or len(members) < len(self.nodes[gates[0]].inputs)):
                groups |= dict.fromkeys(members, len(self.nodes))
                self.nodes.append(_Node(kind, tuple(members)))
        for number in {gate for _kind, gates in twins for gate in gates}:
            inputs = dict.fromkeys(groups.get(one, one) for one in self.nodes[number].inputs)
            self.nodes[number] = replace(self.nodes[number], inputs=tuple(inputs))

    def independent(self) -> set[int]:
        """The events and the modules, by the linear method of Dutuit and Rauzy.

        A gate is a module if a depth-first walk meets all that is below it only while inside it.
        """
        first: dict[int, int] = {}
        last: dict[int, int] = {}
        left: dict[int, int] = {}

        def visit(number: int, clock: int) -> int:
            last[number] = clock
            if number not in first:
                first[number] = clock
                for one in self.nodes[number].inputs:
                    clock = visit(one, clock + 1)
                left[number] = clock
            return clock

        visit(self.top, 0)
        found = set()
        for number in left:  # In the order of leaving, so the spans below are already widened.
            inputs = self.nodes[number].inputs
            if all(first[number] < first[one] and last[one] <= left[number] for one in inputs):
                found.add(number)
            first[number] = min([first[number], *(first[one] for one in inputs)])
            last[number] = max([last[number], *(last[one] for one in inputs)])
        return found


class _Solver:
    def __init__(self, graph: _Graph, budget: Budget) -> None:
        self.graph, self.nodes, self.budget = graph, graph.nodes, budget
        #: The number of each event and finished module, and whether it stands for its negation.
        self.solved = {event: (event, False) for event in range(graph.event_count)}
        self.small = Builder(_FEW_INPUTS, budget)

    def modules(self) -> list[Module]:
        independent, found = self.graph.independent(), list[Module]()
        for root in self.graph.upward():
            if root == self.graph.top or (root in independent and root not in self.solved):
                order, function = self._smallest(root)
                negated = root != self.graph.top and function.eval(
                    [(event, False) for event in range(len(order))]
                )
                [diagram] = copied(len(order), self.budget, [~function if negated else function])
                monotone = not negated and not any(
                    self.solved[one][1]
                    if one in self.solved
                    else self.nodes[one].kind in ("not", "xor")
                    for one in self._walk(root, list)
                )
                found.append(Module([self.solved[one][0] for one in order], diagram, monotone))
                self.solved[root] = (self.graph.event_count + len(found) - 1, negated)
        return found

    def _smallest(self, root: int) -> tuple[list[int], "BDDFunction"]:
        """No order of events suits every tree, so a large diagram is built in several."""
        built: list[tuple[int, list[int], BDDFunction]] = []
        tried = []
        for order in self._orders(root):
            if order in tried:
                continue
            tried.append(order)
            budget = self.budget.part(0.1 if built else 0.5)
            builder = self.small if len(order) <= _FEW_INPUTS else Builder(len(order), budget)
            try:
                function = attempt(builder, partial(self._function, root, order))
            except TooComplexError:
                continue
            built.append((function.node_count(), order, function))
            built.sort(key=lambda one: one[0])
            if built[0][0] <= _SMALL_ENOUGH:
                break
        if not built:
            raise TooComplexError
        return built[0][1:]

    def _orders(self, root: int) -> Iterator[list[int]]:
        """Depth-first orders, which differ in the input of a gate that they take first."""

        def order(key: Callable[[int], float]) -> list[int]:
            walk = self._walk(root, partial(sorted, key=key))
            return [one for one in walk if one in self.solved]

        upward, paths = self._walk(root, list), Counter([root])
        for gate in reversed(upward):
            for one in () if gate in self.solved else self.nodes[gate].inputs:
                paths[one] += paths[gate]
        yield order(lambda one: -paths[one])  # The most often repeated.
        below: dict[int, int] = {}  # A bit for each event or module.
        for one in upward:
            inputs = (below[i] for i in self.nodes[one].inputs)
            below[one] = 1 << one if one in self.solved else reduce(int.__or__, inputs, 0)
        yield order(lambda one: below[one].bit_count())
        yield order(lambda one: -below[one].bit_count())

    def _walk(self, root: int, arranged: Callable[[Iterable[int]], list[int]]) -> list[int]:
        """The nodes of one module, each after its inputs."""

        def inputs(number: int) -> Iterator[int]:
            return iter(() if number in self.solved else arranged(self.nodes[number].inputs))

        done: dict[int, None] = {}
        path = [(root, inputs(root))]
        while path:
            for one in path[-1][1]:
                if one not in done:
                    path.append((one, inputs(one)))
                    break
            else:
                done[path.pop()[0]] = None
        return list(done)

    def _function(self, root: int, order: list[int], logic: Builder) -> "BDDFunction":
        known = {
            node: ~logic.event(event) if self.solved[node][1] else logic.event(event)
            for event, node in enumerate(order)
        }
        for number in self._walk(root, list):
            if number not in known:
                gate = self.nodes[number]
                known[number] = output(
                    logic, gate.kind, gate.needed, map(known.__getitem__, gate.inputs)
                )
        return known[root]
