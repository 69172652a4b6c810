"""An input `at` that is one time or several, and quantities that take its shape."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats
from calculators.rendering.numbers import show
from calculators.sheets.inputs import Context, ShortList
from calculators.sheets.quantities import Function, Quantity
from calculators.sheets.sheet import Step
from calculators.sheets.units import TIME
from calculators.text import Text

#: A single value, or a row of them.
Values = float | Floats


@dataclass(frozen=True)
class OneOrSeveral(ShortList):
    """A lone number is read as a float, and a list as an array."""

    def read(self, raw: object, context: Context) -> Any:
        values = super().read(raw, context)
        lone = values.size == 1 and not isinstance(raw, list | tuple | np.ndarray)
        return float(values[0]) if lone else values

    def as_text(self, value: Values) -> str:
        return super().as_text(np.atleast_1d(value))

    def as_read(self, value: Values) -> str:
        return super().as_read(np.atleast_1d(value))


TIMES = OneOrSeveral(
    "at",
    _("Operating time"),
    _("One value, or several with semicolons between them."),
    symbol="t",
    unit=TIME,
    most=limits.TIMES,
)


def _is_lone(at: Values) -> bool:
    return isinstance(at, float)


def _is_listed(at: Values) -> bool:
    return not _is_lone(at)


def add_times(step: Step) -> None:
    """The headings that the quantities of `per_time` have when there are several times."""

    @step.columns("t", _("Values at the given times"), unit=TIME, only_if=_is_listed, fixed=True)
    def times(at: Floats) -> list[str]:
        return [show(time) for time in at]


def per_time(
    step: Step, label: Text, symbol: Text, formula: str | Function = "", /, **options: Any
) -> Callable[[Function], Quantity]:
    """Declare a quantity that is a plain number for a lone time, and a row for a list."""

    def register(function: Function) -> Quantity:
        declare = step.quantity(label, symbol, formula, over="times", only_if=_is_listed, **options)
        row = declare(function)
        # The two share their lists of mistakes, readings and routes.
        step.quantities.append(replace(row, compute=_plain(function), over="", only_if=_is_lone))
        return row

    return register


def single_value(step: Step, *heading: Any, **options: Any) -> Callable[[Function], Quantity]:
    """The same where there is only ever one time, so that two sheets can share a declaration."""
    return lambda function: step.quantity(*heading, **options)(_plain(function))


def _plain(function: Function) -> Function:
    @wraps(function)
    def plain(**operands: Any) -> float:
        return float(function(**operands))

    return plain
