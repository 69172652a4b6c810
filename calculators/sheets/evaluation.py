"""A sheet evaluated on one set of inputs."""

import inspect
import logging
import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.budget import Budget, TooComplexError
from calculators.sheets.inputs import TIME_UNIT_KEY, InputError
from calculators.sheets.quantities import Function, Quantity
from calculators.sheets.units import DEFAULT_TIME_UNIT, Unit
from calculators.text import Text, fill

if TYPE_CHECKING:
    from calculators.sheets.sheet import Sheet, Step

logger = logging.getLogger(__name__)

#: A function that takes an argument of this name is given the whole evaluation.
WHOLE = "solution"
#: And one that takes this name, the limits on time and memory that are left.
BUDGET = "budget"

_TOO_COMPLEX = fill(
    _(
        "The calculation was stopped: it needs more than {seconds} s "
        "or too much memory. Simplify it."
    ),
    seconds=limits.SECONDS,
)


_OUT_OF_REACH = _("With this value the calculation leaves the range of numbers that can be held.")


class OutOfReachError(InputError):
    """Inputs that are each in range overflow or underflow when they are put together."""


class UndefinedError(Exception):
    """A value cannot be computed from the entries it depends on."""


@cache
def arguments(function: Function) -> dict[str, bool]:
    """The names that a function takes, and whether it can do without each."""
    parameters = inspect.signature(function).parameters.values()
    return {item.name: item.default is not item.empty for item in parameters}


class Evaluation:
    """Values by name, each computed once, when it is first asked for.

    A value put into `values` beforehand replaces the computed one for all that follows it.
    """

    def __init__(
        self,
        sheet: "Sheet",
        inputs: Mapping[str, Any],
        *,
        notes: Mapping[str, Sequence[Text]] | None = None,
    ) -> None:
        self.sheet = sheet
        self.inputs = inputs
        self.notes = notes or {}
        # A second is kept back for writing the answer out.
        self.values: dict[str, Any] = {BUDGET: Budget(limits.SECONDS - 1), **inputs}
        self.quantities = sheet.quantities_for(inputs)

    def __getitem__(self, name: str) -> Any:
        if name not in self.values:
            if name == WHOLE:
                return self
            self.values[name] = self.compute(name)
        return self.values[name]

    def compute(self, name: str) -> Any:
        return self.call(self.quantities[name].compute)

    def call(self, function: Function) -> Any:
        try:
            return self._apply(function)
        except (ArithmeticError, ValueError) as error:
            logger.info("%s: %s failed", self.sheet.name, function.__name__, exc_info=True)
            raise OutOfReachError({self._most_extreme_input(): _OUT_OF_REACH}) from error

    def _most_extreme_input(self) -> str:
        return max(self.sheet.inputs, key=lambda item: _decades(self.inputs[item.name])).key

    def _apply(self, function: Function) -> Any:
        given = {}
        for name, optional in arguments(function).items():
            try:
                given[name] = self[name]
            except UndefinedError:
                if not optional:
                    raise
        # Arrays report 0/0 and overflow as NaN and infinity, which are results like any other.
        try:
            with np.errstate(all="ignore"):
                return function(**given)
        except TooComplexError:
            raise InputError({self.sheet.heavy_input: _TOO_COMPLEX}) from None

    def check(self) -> None:
        for check in self.sheet.checks:
            self.call(check)

    def what_if(self, **changes: Any) -> "Evaluation":
        """The same sheet with some inputs changed, unchecked."""
        return Evaluation(self.sheet, {**self.inputs, **changes})

    @property
    def steps(self) -> list["Step"]:
        return self.sheet.steps_for(self.inputs)

    def in_step(self, step: "Step") -> list[Quantity]:
        """The step's quantities that exist for these inputs and have at least one cell."""
        existing = (item for item in step.quantities if self.quantities.get(item.name) is item)
        return [item for item in existing if self.cell_count(item)]

    def cell_count(self, quantity: Quantity) -> int:
        return len(self.columns(quantity)) if quantity.over else 1

    def cells(self, quantity: Quantity) -> list[float]:
        value = self[quantity.name]
        return value.tolist() if quantity.over else [value]

    def cell(self, quantity: Quantity, column: int) -> float:
        value: float = self[quantity.name][column] if quantity.over else self[quantity.name]
        return value

    def columns(self, quantity: Quantity) -> Sequence[str]:
        """The column headings of a row; a single value has none."""
        headings: Sequence[str] = self[quantity.over] if quantity.over else ()
        return headings

    def options(self, quantity: Quantity) -> list[tuple[str, Text]]:
        """What a choice may be: the code that the API gives, and the label that a page shows."""
        if isinstance(quantity.options, str):
            return [(name, name) for name in self[quantity.options]]
        return list(quantity.options.items())

    @property
    def time_unit(self) -> str:
        return str(self.inputs.get(TIME_UNIT_KEY, DEFAULT_TIME_UNIT))

    def unit(self, unit: Unit) -> str:
        return unit.symbol(self.time_unit)

    def with_unit(self, label: Text, unit: Unit) -> str:
        """A label for an axis or a column: "t, h"."""
        return f"{label}, {symbol}" if (symbol := self.unit(unit)) else str(label)


def _decades(value: object) -> float:
    """How many powers of ten from 1 the furthest number in an input lies."""
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple | np.ndarray):
        return max(map(_decades, value), default=-1)
    return abs(math.log10(abs(value) or 1)) if isinstance(value, int | float) else -1


class Tentative(Evaluation):
    """A sheet evaluated along a student's entries, which may be missing or absurd.

    What cannot be computed from them is undefined, and no error. Follow-through marking, and
    figures drawn from a student's own work, are both this.
    """

    def __init__(self, reference: Evaluation) -> None:
        super().__init__(reference.sheet, reference.inputs)
        self.values.update({n: reference[n] for n, one in self.quantities.items() if one.fixed})
        #: Functions that give a student's entry for a quantity, in place of its own function.
        self.entered: dict[str, Callable[[], Any]] = {}

    def compute(self, name: str) -> Any:
        value = self.entered[name]() if name in self.entered else super().compute(name)
        if isinstance(value, float) and math.isnan(value):
            raise UndefinedError(name)
        return value

    def call(self, function: Function) -> Any:
        try:
            return self._apply(function)
        except (ArithmeticError, ValueError) as error:
            raise UndefinedError(function.__name__) from error
