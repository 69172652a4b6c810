"""A chain with named states, some of which work."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from calculators.core.arrays import Floats
from calculators.core.markov import Mask
from calculators.text import excerpt, some_names

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NUMBERED = re.compile(r"[^\W\d_]?_?(0|[1-9][0-9]{0,2})")


def subscript(letter: str, number: int) -> str:
    return letter + str(number).translate(_LOWERED)


def own_numbers(names: Iterable[str]) -> list[int] | None:
    """The numbers in names such as 1, 2, 3 or S0, S1, S2, if every name has one of its own."""
    matches = [_NUMBERED.fullmatch(name) for name in names]
    numbers = [int(match[1]) for match in matches if match]
    return numbers if len(set(numbers)) == len(matches) else None


@dataclass(frozen=True, eq=False)
class StateGraph:
    #: These may be a user's text, so formulas and drawings use `numbers`.
    names: Sequence[str]
    rates: Floats
    up: Mask
    start: Floats
    #: What a drawing writes on each arrow in place of its rate, such as "2λ".
    labels: Mapping[tuple[int, int], str] = field(default_factory=dict)

    @cached_property
    def numbers(self) -> list[int]:
        return own_numbers(self.names) or list(range(len(self.names)))

    @cached_property
    def arrows(self) -> list[tuple[int, int]]:
        return [(source, target) for source, target in np.argwhere(self.rates).tolist()]

    @cached_property
    def failing(self) -> Floats:
        """The total rate from each working state into the failed ones; 0 for a failed state."""
        return np.where(self.up, self.rates[:, ~self.up].sum(axis=1), 0.0)

    @cached_property
    def headings(self) -> list[str]:
        """For tables, which go on after the drawing and its key have been cut short."""
        symbols = map(self.symbol, range(len(self.names)))
        if own_numbers(self.names):
            return list(symbols)
        return [f"{one} ({excerpt(name)})" for one, name in zip(symbols, self.names, strict=True)]

    def symbol(self, state: int) -> str:
        return subscript("S", self.numbers[state])

    def listed(self, states: Mask) -> str:
        return some_names([self.names[state] for state in np.flatnonzero(states).tolist()])


def first_of(count: int) -> Floats:
    """The start that is surely in the first state."""
    return np.eye(1, count).ravel()
