"""Fault trees. A name that appears twice is one and the same event."""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from graphlib import TopologicalSorter
from itertools import chain, count
from typing import Literal, TypeVar

from calculators.core.event_laws import IN_ORDER, TIME, Expression, Law, rate_of
from calculators.core.schemes import Scheme, bridge_paths, elements

GateKind = Literal["and", "or", "not", "xor", "atleast", "inhibit", "priority_and"]

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Gate:
    """An inhibit gate's second input is its condition; a priority AND's inputs are in order."""

    kind: GateKind
    inputs: tuple[str, ...]
    #: For `atleast`, how many inputs must occur.
    needed: int = 0

    def __str__(self) -> str:
        threshold = [str(self.needed)] * (self.kind == "atleast")
        return f"{self.kind}({', '.join([*threshold, *self.inputs])})"

    def renamed(self, spelling: Callable[[str], str]) -> "Gate":
        return replace(self, inputs=tuple(map(spelling, self.inputs)))


@dataclass(frozen=True)
class FaultTree:
    """A name is a gate, a house event, or else a basic event. The gates have no cycle."""

    top: str
    gates: Mapping[str, Gate]
    laws: Mapping[str, Law] = field(default_factory=dict)
    houses: Mapping[str, bool] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)
    undeveloped: frozenset[str] = frozenset()
    #: The mission time, if the model itself gives one.
    time: float | None = None

    @cached_property
    def uses(self) -> Counter[str]:
        """The top and every name below it, level by level, with how many inputs each feeds."""
        uses, queue = Counter({self.top: 0}), [self.top]
        for gate in queue:
            for name in self.gates[gate].inputs:
                if name in self.gates and name not in uses:
                    queue.append(name)
                uses[name] += 1
        return uses

    @cached_property
    def used_gates(self) -> dict[str, Gate]:
        """The top and the gates below it, each after its inputs."""
        return upward({name: self.gates[name] for name in self.uses if name in self.gates})

    @cached_property
    def events(self) -> list[str]:
        """The basic events below the top."""
        return [name for name in self.uses if name not in self.gates and name not in self.houses]

    @cached_property
    def entangled(self) -> set[str]:
        """The gates whose inputs share an event, and so are not independent."""
        below = {name: 1 << number for number, name in enumerate(self.events)}
        found = set()
        for name, gate in self.used_gates.items():
            below[name] = 0
            for events in (below.get(one, 0) for one in gate.inputs):
                if below[name] & events:
                    found.add(name)
                below[name] |= events
        return found

    def gates_of_kind(self, *kinds: GateKind) -> dict[str, Gate]:
        return {name: gate for name, gate in self.used_gates.items() if gate.kind in kinds}

    def renamed(self, spelling: Callable[[str], str]) -> "FaultTree":
        """The top and what is below it, under other names."""

        def kept(values: Mapping[str, _Value]) -> dict[str, _Value]:
            return {spelling(name): value for name, value in values.items() if name in self.uses}

        return FaultTree(
            spelling(self.top),
            kept({name: gate.renamed(spelling) for name, gate in self.used_gates.items()}),
            kept(self.laws),
            kept(self.houses),
            kept(self.labels),
            frozenset(kept(dict.fromkeys(self.undeveloped))),
            self.time,
        )

    def is_ordered_pair(self, gate: Gate) -> bool:
        """Whether a priority AND can be solved: two events with rates, used nowhere else."""
        return all(
            self.uses[name] == 1 and rate_of(self.laws.get(name)) is not None
            for name in gate.inputs
        )

    def without_order(self) -> "FaultTree":
        """The same tree, with each priority AND turned into a basic event of the same name."""
        ordered = self.gates_of_kind("priority_and")
        if not ordered:
            return self
        laws = dict(self.laws)
        for name, gate in ordered.items():
            rates = (rate_of(laws[one]) or 0.0 for one in gate.inputs)
            laws[name] = Expression(IN_ORDER, tuple(Expression("mul", (r, TIME)) for r in rates))
        gates = {name: gate for name, gate in self.used_gates.items() if name not in ordered}
        if self.top in gates:
            return replace(self, gates=gates, laws=laws)
        top = free_name("top", {*self.uses, *self.houses})
        return replace(self, top=top, gates={top: Gate("or", (self.top,))}, laws=laws)


def upward(gates: Mapping[str, Gate]) -> dict[str, Gate]:
    """Each gate after its inputs, or graphlib's CycleError."""
    order = TopologicalSorter({name: gate.inputs for name, gate in gates.items()}).static_order()
    return {name: gates[name] for name in order if name in gates}


def free_name(wanted: str, taken: Container[str]) -> str:
    candidates = chain([wanted], (f"{wanted}_{number}" for number in count(2)))
    return next(name for name in candidates if name not in taken)


def gate_names(taken: Container[str]) -> Iterator[str]:
    """G1, G2 and so on, for gates that were given no name."""
    return (name for number in count(1) if (name := f"G{number}") not in taken)


def tree_of(scheme: Scheme, laws: Mapping[str, Law]) -> FaultTree:
    """The failure of a block diagram: elements in series meet at OR, and redundant ones at AND."""
    taken = set(elements(scheme))
    top = free_name("top", taken)
    names = chain([top], gate_names(taken))
    gates = {top: Gate("or", (scheme,))} if isinstance(scheme, str) else {}
    known: dict[int, tuple[str, Scheme]] = {}  # The paths of a bridge meet each of its parts twice.

    def fails(part: Scheme) -> str:
        if isinstance(part, str):
            return part
        if id(part) not in known:
            known[id(part)] = (name := next(names), part)  # Held, so that its id stays its own.
            group = bridge_paths(part) if part.kind == "bridge" else part
            inputs = tuple(map(fails, group.parts))
            if group.kind == "k_of_n":
                gates[name] = Gate("atleast", inputs, len(inputs) - group.needed + 1)
            else:
                gates[name] = Gate("or" if group.kind == "series" else "and", inputs)
        return known[id(part)][0]

    fails(scheme)
    return FaultTree(top, gates, laws)
