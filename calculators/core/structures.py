"""Exact analysis of a block diagram, with shared elements and bridges."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.decision_diagrams import Builder, build
from calculators.core.mean_life import mean_life
from calculators.core.schemes import Scheme, bridge_paths, elements
from calculators.core.set_families import SetFamily

if TYPE_CHECKING:
    from oxidd.bdd import BDDFunction

#: An element's P and Q: two numbers, or two rows of them.
Chances = tuple[ArrayLike, ArrayLike]


class Structure:
    def __init__(self, scheme: Scheme, budget: Budget | None = None) -> None:
        self.names = elements(scheme)
        self._failure = build(
            len(self.names), budget or Budget(), lambda logic: _fails(logic, scheme, self.names)
        )

    def evaluate(self, chances: Mapping[str, Chances]) -> tuple[Floats, Floats]:
        """The system's P and Q."""
        works, fails = self._rows(chances)
        unreliability, reliability = self._failure.probabilities(fails, works)
        return reliability, unreliability

    def importance(self, chances: Mapping[str, Chances]) -> dict[str, float]:
        """Birnbaum's ∂P/∂pᵢ, at the last of the given times."""
        works, fails = self._rows(chances)
        found = self._failure.sensitivities(fails[:, -1], works[:, -1])
        return dict(zip(self.names, found.tolist(), strict=True))

    def mean_life(self, rates: Mapping[str, float]) -> float:
        """For constant failure rates. It is infinite if elements that never fail are enough."""
        lasting = {name: (rates[name] == 0, rates[name] > 0) for name in self.names}
        if self.evaluate(lasting)[0][0]:
            return math.inf
        positive = [rates[name] for name in self.names if rates[name]]

        def reliability(t: Floats) -> Floats:
            return self.evaluate({name: exponential(rates[name] * t) for name in self.names})[0]

        horizon = (50 + math.log(sum(positive) / min(positive))) / min(positive)
        return mean_life(reliability, sum(positive), horizon)

    @cached_property
    def cuts(self) -> SetFamily:
        return self._failure.minimal_solutions()

    @cached_property
    def paths(self) -> SetFamily:
        return self._failure.minimal_solutions(dual=True)

    def listed(self, family: SetFamily, limit: int) -> list[list[str]]:
        """The smallest sets by name, in order of size and then of the alphabet."""
        ordered = sorted(self.names, key=_natural)
        rank = {name: place for place, name in enumerate(ordered)}
        ranks = [rank[name] for name in self.names]
        sets = [sorted([ranks[i] for i in one]) for one in islice(family.by_size(), limit)]
        return [[ordered[i] for i in one] for one in sorted(sets, key=lambda s: (len(s), s))]

    def _rows(self, chances: Mapping[str, Chances]) -> tuple[Floats, Floats]:
        both = np.array([chances[name] for name in self.names], dtype=float)
        both = both.reshape(len(self.names), 2, -1)
        return both[:, 0], both[:, 1]


def _natural(name: str) -> list[str]:
    """A sort key under which e2 comes before e10."""
    return [part.zfill(40) if part.isdigit() else part for part in re.split("([0-9]+)", name)]


def exponential(exposure: ArrayLike) -> Chances:
    """P and Q after an exposure λt."""
    return np.exp(-floats(exposure)), -np.expm1(-floats(exposure))


def cut_bound(cuts: Sequence[Sequence[str]], chances: Mapping[str, Chances]) -> Floats:
    """Π(1 − Πq) over all the minimal cuts: never above the true P."""
    return floats(math.prod(1 - math.prod(floats(chances[n][1]) for n in cut) for cut in cuts))


def path_bound(paths: Sequence[Sequence[str]], chances: Mapping[str, Chances]) -> Floats:
    """1 − Π(1 − Πp) over all the minimal paths: never below the true P."""
    blocked = (1 - math.prod(floats(chances[name][0]) for name in path) for path in paths)
    return floats(1 - math.prod(blocked))


def disagreement(first: Scheme, second: Scheme, budget: Budget | None = None) -> list[str] | None:
    """A smallest set of failures that one scheme survives and the other does not, if any."""
    names = list(dict.fromkeys([*elements(first), *elements(second)]))
    differ = build(
        len(names),
        budget or Budget(),
        lambda logic: _fails(logic, first, names) ^ _fails(logic, second, names),
    )
    failed = differ.smallest_solution()
    return None if failed is None else [names[index] for index in failed]


def _fails(logic: Builder, scheme: Scheme, names: Sequence[str]) -> "BDDFunction":
    return _part_fails(logic, scheme, {name: logic.event(i) for i, name in enumerate(names)})


def _part_fails(
    logic: Builder, part: Scheme, known: dict[str | int, "BDDFunction"]
) -> "BDDFunction":
    """`known` has elements by name and groups by `id`: a bridge's paths meet each part twice."""
    if isinstance(part, str):
        return known[part]

    def each(parts: Sequence[Scheme]) -> list["BDDFunction"]:
        return [_part_fails(logic, one, known) for one in parts]

    if id(part) not in known:
        match part.kind:
            case "bridge":
                paths = [one.parts for one in bridge_paths(part).parts if not isinstance(one, str)]
                found = logic.all_of([logic.any_of(each(path)) for path in paths])
            case "k_of_n":
                found = logic.at_least(len(part.parts) - part.needed + 1, each(part.parts))
            case "series":
                found = logic.any_of(each(part.parts))
            case _:
                found = logic.all_of(each(part.parts))
        known[id(part)] = found
    return known[id(part)]
