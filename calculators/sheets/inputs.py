"""Kinds of input. Each reads a JSON value or typed text, and can write its value back as text."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.reading import ReadingError, read_edges, read_list, read_number, read_probability
from calculators.reading.lists import Series, at_position, check_length
from calculators.rendering.numbers import editable, show
from calculators.sheets.units import DEFAULT_TIME_UNIT, NO_UNIT, TIME_UNITS, Unit
from calculators.text import Text

TIME_UNIT_KEY = "unit"

_LISTED = 60


class InputError(Exception):
    """What is wrong with the inputs, by field."""

    def __init__(self, errors: Mapping[str, Text]) -> None:
        super().__init__(", ".join(errors))
        self.errors = dict(errors)


@dataclass
class Context:
    """What reading one field needs to know, and where it leaves notes for the user."""

    language: str
    time_unit: str
    notes: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class Input(ABC):
    widget: ClassVar[str] = "line"

    key: str
    label: Text
    help: Text = ""
    symbol: str = ""
    unit: Unit = NO_UNIT
    required: bool = True
    default: Any = None
    #: Functions take the input under this name, if a quantity has its key.
    alias: str = ""
    #: Shown only after "More options" is opened.
    advanced: bool = False

    @property
    def name(self) -> str:
        return self.alias or self.key

    @abstractmethod
    def read(self, raw: object, context: Context) -> Any:
        """The value, or ReadingError."""

    @abstractmethod
    def as_text(self, value: Any) -> str:
        """The value as a user would type it."""

    def as_read(self, value: Any) -> str:
        """The value as it is shown back, so that the user sees how it was understood."""
        return self.as_text(value)

    def describe(self) -> dict[str, Any]:
        """The input's entry in the API's index."""
        return {"label": str(self.label), "required": self.required, "default": self.default}


@dataclass(frozen=True)
class NumberInput(Input):
    """A number that is not negative."""

    positive: bool = False

    def read(self, raw: object, context: Context) -> float:
        return _in_range(_number(raw, self.unit, context), self.positive)

    def as_text(self, value: float) -> str:
        return editable(value)

    def describe(self) -> dict[str, Any]:
        return {"type": "number", **super().describe()}


@dataclass(frozen=True)
class ProbabilityInput(NumberInput):
    """A probability strictly between 0 and 1, and at most `maximum`."""

    maximum: float = 1.0

    def read(self, raw: object, context: Context) -> float:
        typed = raw if isinstance(raw, str) else repr(_number(raw, self.unit, context))
        value = read_probability(typed, language=context.language).value
        if value in (0, 1) or value > self.maximum:
            raise ReadingError(
                "out-of-range",
                _("Enter a value between 0 and {maximum}."),
                maximum=show(self.maximum),
            )
        return _in_range(value, positive=True)


@dataclass(frozen=True)
class NumberList(Input):
    """Numbers that are not negative."""

    widget = "area"

    def read(self, raw: object, context: Context) -> Floats:
        if isinstance(raw, str):
            series = self._read_text(raw, context)
            context.notes.extend(series.notes)
            items: list[Any] = series.values
        elif isinstance(raw, list | tuple | np.ndarray):
            check_length(len(raw))
            items = list(raw)
        else:
            items = [raw]
        if not items:
            raise ReadingError("empty", _("Enter at least one number."))
        values = []
        for position, item in enumerate(items, start=1):
            try:
                values.append(_in_range(_number(item, self.unit, context), positive=False))
            except ReadingError as error:
                raise at_position(position, error) from None
        return floats(values)

    def _read_text(self, text: str, context: Context) -> Series:
        units = self.unit.spellings(context.time_unit)
        return read_list(text, language=context.language, units=units)

    def as_text(self, value: Floats) -> str:
        return "; ".join(map(editable, value))

    def as_read(self, value: Floats) -> str:
        listed = self.as_text(value[:_LISTED]) + ("; …" if value.size > _LISTED else "")
        return _("{values} ({count} in all, from {least} to {greatest})").format(
            values=listed,
            count=show(value.size),
            least=editable(value.min()),
            greatest=editable(value.max()),
        )

    def describe(self) -> dict[str, Any]:
        return {"type": "list", **super().describe()}


@dataclass(frozen=True)
class Edges(NumberList):
    widget = "line"

    def read(self, raw: object, context: Context) -> Floats:
        edges = super().read(raw, context)
        if not 2 <= edges.size <= limits.INTERVALS + 1:
            raise ReadingError(
                "edge-count", _("Give from 2 to {limit} edges."), limit=limits.INTERVALS + 1
            )
        for index in np.flatnonzero(np.diff(edges) <= 0)[:1]:
            raise ReadingError(
                "edge-order",
                _("Edges must increase, but {later} (value {position}) follows {earlier}."),
                later=show(edges[index + 1]),
                position=index + 2,
                earlier=show(edges[index]),
            )
        return edges

    def _read_text(self, text: str, context: Context) -> Series:
        units = self.unit.spellings(context.time_unit)
        return read_edges(text, language=context.language, units=units)


@dataclass(frozen=True)
class Choice(Input):
    widget = "select"

    options: Mapping[str, Text] = field(default_factory=dict)

    def read(self, raw: object, context: Context) -> str:
        option = raw.strip().lower() if isinstance(raw, str) else ""
        if option not in self.options:
            raise ReadingError(
                "unknown-option", _("Choose one of: {options}."), options=", ".join(self.options)
            )
        return option

    def as_text(self, value: str) -> str:
        return value

    def as_read(self, value: str) -> str:
        return str(self.options[value])

    def describe(self) -> dict[str, Any]:
        return {"type": "choice", **super().describe(), "options": list(self.options)}


def time_unit_input() -> Choice:
    """Lets the user say what operating time is counted in; every unit on the sheet follows."""
    return Choice(
        TIME_UNIT_KEY,
        _("Unit of operating time"),
        options={key: unit.name for key, unit in TIME_UNITS.items()},
        required=False,
        default=DEFAULT_TIME_UNIT,
        advanced=True,
    )


def _number(raw: object, unit: Unit, context: Context) -> float:
    if isinstance(raw, float) and not math.isnan(raw):
        return float(raw)
    if isinstance(raw, int) and not isinstance(raw, bool):
        return float(raw) if raw.bit_length() < 1000 else math.inf
    if not isinstance(raw, str):
        raise ReadingError("not-a-number", _("A number is expected."))
    number = read_number(raw, language=context.language, units=unit.spellings(context.time_unit))
    # What underflows to 0 is passed on as the least float, to be refused as too small.
    return number.value if number.value or not number.exact else math.ulp(0.0)


def _in_range(value: float, positive: bool) -> float:
    if value < 0:
        raise ReadingError("negative", _("{value} is negative."), value=show(value))
    if positive and value == 0:
        raise ReadingError("zero", _("The value must be greater than 0."))
    if value > limits.LARGEST:
        raise ReadingError("too-large", _("This number is too large."))
    if 0 < value < limits.SMALLEST:
        raise ReadingError("too-small", _("This number is too small."))
    return abs(value)  # Turns −0 into 0.
