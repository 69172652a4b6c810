"""Random data for a sheet, as round as a textbook's and solved before anyone sees it."""

import math
import time
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numpy.random import Generator

from calculators import limits
from calculators.core.arrays import significant
from calculators.core.laws import LifeLaw
from calculators.sheets.evaluation import Evaluation
from calculators.sheets.inputs import InputError
from calculators.sheets.results import undefined_warning, warnings
from calculators.sheets.sheet import Sheet

T = TypeVar("T")
Data = dict[str, Any]

_TRIES, _TRIES_FOR_NO_WARNING = 60, 20


class NoVariantError(Exception):
    """No data that was drawn could be solved. `cause` is what was wrong with the last."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.cause = cause


class Dice:
    """Everything that it gives is plain JSON. Ranges include both ends."""

    def __init__(self, random: Generator) -> None:
        self.random = random

    def whole(self, low: int, high: int, step: int = 1) -> int:
        return low + step * int(self.random.integers((high - low) // step + 1))

    def between(self, low: float, high: float, digits: int = 2) -> float:
        return rounded(self.random.uniform(low, high), digits)

    def spread(self, low: float, high: float, digits: int = 2) -> float:
        """As likely in one decade as in another, as rates are."""
        return rounded(math.exp(self.random.uniform(math.log(low), math.log(high))), digits)

    def reliability(self, low: float, high: float, digits: int = 2) -> float:
        """A probability near 1, round in its complement."""
        return rounded(1 - self.spread(1 - high, 1 - low, digits), 14)

    def pick(self, *options: T) -> T:
        return options[int(self.random.integers(len(options)))]

    def shares(self, count: int) -> list[float]:
        """Hundredths that add up to 1, none of them 0."""
        parts = 1 + self.random.multinomial(100 - count, self.random.dirichlet([3.0] * count))
        return [part / 100 for part in parts.tolist()]

    def lives(self, law: LifeLaw, count: int, digits: int = 3) -> list[float]:
        """A sample in the order drawn, without the outermost percent on either side."""
        levels = self.random.uniform(1, 99, count)
        return [rounded(law.gamma_life(level), digits) for level in levels]


def rounded(value: float, digits: int = 2) -> float:
    return float(significant(value, digits))


def draw_variant(sheet: Sheet, random: Generator) -> Data:
    """Inputs that the sheet solves with every asked value finite and nothing to warn of."""
    return first_solvable(lambda: any_variant(sheet, random), sheet.solve)


def any_variant(sheet: Sheet, random: Generator) -> Data:
    """What the sheet's generator gives, solvable or not."""
    data: Data = sheet.generators[int(random.integers(len(sheet.generators)))](Dice(random))
    return {"method": sheet.method, **data} if sheet.method else data


def first_solvable(draw: Callable[[], Data], solve: Callable[[Data], Evaluation]) -> Data:
    """Data with no warning is preferred; some methods warn of all data, and then any will do."""
    usable, cause, deadline = None, "", time.thread_time() + limits.SECONDS
    for attempt in range(_TRIES):
        if time.thread_time() > deadline or (usable and attempt >= _TRIES_FOR_NO_WARNING):
            break
        data = draw()
        try:
            solution = solve(data)
            cause = fault_of(solution)
            if not cause and not warnings(solution):
                return data
        except InputError as error:
            cause = " ".join(map(str, error.errors.values()))
        if not cause and usable is None:
            usable = data
    if usable is None:
        raise NoVariantError(cause)
    return usable


def fault_of(solution: Evaluation) -> str:
    """Why the solution will not do as an exercise; nothing if it will."""
    asked = (one for one in solution.quantities.values() if one.on_worksheet)
    undefined = (
        one for one in asked if not np.isfinite(np.array(solution.cells(one), float)).all()
    )
    return next(map(undefined_warning, undefined), "")
