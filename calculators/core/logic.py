"""Logic schemes: the system works if the elements are in the states of one of its rows.

An element works, or has failed in one of two modes, "open" and "closed".
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.decision_diagrams import FALSE, Builder, Diagram, build
from calculators.core.structures import Chances

if TYPE_CHECKING:
    from oxidd.bdd import BDDFunction

WORKS, FAILED, OPEN, CLOSED = "works", "failed", "open", "closed"

#: The states that a row asks for; an element that it leaves out does not matter.
Row = Mapping[str, str]


@dataclass(frozen=True)
class Logic:
    rows: tuple[Row, ...]
    #: As it was written, with any brackets.
    text: str = ""

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(name for row in self.rows for name in row))

    @property
    def common(self) -> Row:
        """What every row asks for, and can be factored out."""
        first = self.rows[0].items() if len(self.rows) > 1 else ()
        return {n: state for n, state in first if all(row.get(n) == state for row in self.rows)}

    def holds(self, failures: Row) -> bool:
        """Whether the system works when these elements fail in these modes and the rest work."""
        states = {name: failures.get(name, WORKS) for name in self.names}
        return any(both(row, states) is not None for row in self.rows)


def both(first: Row, second: Row) -> Row | None:
    """The row that asks for both, or None if they contradict each other."""
    joined = dict(first)
    for name, state in second.items():
        states = {state, joined.get(name, state)}
        if len(states) > 1 and WORKS not in states:
            states.discard(FAILED)
        if len(states) > 1:
            return None
        joined[name] = states.pop()
    return joined


def row_probability(
    row: Row, chances: Mapping[str, Chances], open_shares: Mapping[str, float]
) -> Floats:
    def chance(name: str, state: str) -> Floats:
        share = {OPEN: open_shares[name], CLOSED: 1 - open_shares[name]}.get(state, 1)
        return floats(chances[name][state != WORKS]) * share

    return floats(math.prod(chance(name, state) for name, state in row.items()))


def evaluate(
    logic: Logic, chances: Mapping[str, Chances], open_shares: Mapping[str, float], budget: Budget
) -> tuple[Floats, Floats]:
    """The exact P and Q, whether or not the rows overlap."""
    names = logic.names
    occurs, does_not = [], []
    for name in names:
        works, fails = np.atleast_1d(*chances[name])
        occurs += [fails, np.full(fails.shape, open_shares[name])]
        does_not += [works, np.full(fails.shape, 1 - open_shares[name])]
    return _diagram(names, budget, logic).probabilities(floats(occurs), floats(does_not))


def overlap(logic: Logic, budget: Budget) -> tuple[int, int] | None:
    """The indices of the first two rows that can both be true."""
    for later, row in enumerate(logic.rows):
        budget.check()
        for earlier in range(later):
            if both(logic.rows[earlier], row) is not None:
                return earlier, later
    return None


def disagreement(first: Logic, second: Logic, budget: Budget) -> Row | None:
    """A smallest set of failures, with their modes, on which two schemes differ."""
    names = list(dict.fromkeys([*first.names, *second.names]))
    differ = _diagram(names, budget, first, second)
    if differ.root == FALSE:
        return None
    events = differ.smallest_solution(free=range(1, 2 * len(names), 2)) or []
    return {
        name: OPEN if 2 * index + 1 in events else CLOSED
        for index, name in enumerate(names)
        if 2 * index in events
    }


def wired(fatal: float, tolerated: float, count: int) -> float:
    """P of equal elements, where one mode is fatal at once and the other must strike all."""
    return max(0.0, (1 - fatal) ** count - tolerated**count)


def _diagram(names: Sequence[str], budget: Budget, *schemes: Logic) -> Diagram:
    """True where one scheme holds, or where just one of two does.

    Each element is two independent events: that it has failed, and that its mode is "open".
    """

    def function(builder: Builder) -> "BDDFunction":
        literals = {}
        for index, name in enumerate(names):
            failed, opened = builder.event(2 * index), builder.event(2 * index + 1)
            states = {
                WORKS: ~failed,
                FAILED: failed,
                OPEN: failed & opened,
                CLOSED: failed & ~opened,
            }
            literals.update({(name, state): event for state, event in states.items()})
        first, *others = (
            builder.any_of([builder.all_of([literals[i] for i in row.items()]) for row in one.rows])
            for one in schemes
        )
        return first ^ others[0] if others else first

    return build(2 * len(names), budget, function)
