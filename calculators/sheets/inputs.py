"""Kinds of input. Each reads a JSON value or typed text, and can write its value back as text."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, ClassVar

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.reading import (
    Number,
    ReadingError,
    read_edges,
    read_list,
    read_number,
    read_probability,
)
from calculators.reading.lists import Series, at_position, check_length, column_language
from calculators.reading.workbooks import file_text
from calculators.rendering.document import Block, Math, Paragraph, Rich
from calculators.rendering.numbers import editable, show, show_exact
from calculators.sheets.units import DEFAULT_TIME_UNIT, NO_UNIT, TIME_UNITS, Unit
from calculators.text import Text

TIME_UNIT_KEY = "unit"

_LISTED = 60
_NO_PRACTICAL_LIMIT = 100_000

When = Mapping[str, Collection[str]]


class InputError(Exception):
    """What is wrong with the inputs, by field."""

    def __init__(self, errors: Mapping[str, Text]) -> None:
        super().__init__(", ".join(errors))
        self.errors = dict(errors)


@dataclass(frozen=True)
class Context:
    """What reading one field needs to know, and where it leaves notes for the user."""

    language: str
    #: The sheet's choices, which are read before anything else.
    choices: Mapping[str, Any]
    notes: list[Text] = field(default_factory=list)

    @property
    def time_unit(self) -> str:
        return str(self.choices.get(TIME_UNIT_KEY, DEFAULT_TIME_UNIT))


def is_blank(given: object) -> bool:
    if isinstance(given, str):
        return not given.strip()
    return given is None or (isinstance(given, list | dict) and not given)


def flattened(raw: Mapping[str, object], keys: Collection[str]) -> dict[str, object]:
    """With `{"parameters": {"shape": 2}}` as `{"parameters.shape": 2}`, if such keys are known."""
    groups = {key.partition(".")[0] for key in keys if "." in key}
    flat = {}
    for key, given in raw.items():
        if key in groups and isinstance(given, dict):
            flat.update({f"{key}.{inner}": value for inner, value in given.items()})
        else:
            flat[key] = given
    return flat


@dataclass(frozen=True)
class Input(ABC):
    type: ClassVar[str]
    widget: ClassVar[str] = "line"

    key: str
    label: Text
    help: Text = ""
    symbol: Text = ""
    unit: Unit = NO_UNIT
    required: bool = True
    default: Any = None
    #: Functions take the input under this name, if a quantity has its key.
    alias: str = ""
    #: Shown only after "More options" is opened.
    advanced: bool = False
    #: The input counts only for these options of these choices, and is out of sight otherwise.
    when: When = field(default_factory=dict)
    #: As a column of a table, the other headings that it may have.
    headings: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.alias or self.key

    def heading(self, time_unit: str) -> str:
        unit = self.unit.symbol(time_unit)
        return f"{self.label}, {unit}" if unit else str(self.label)

    def rich_heading(self, time_unit: str) -> Rich:
        """The same with the symbol that the formulas use."""
        unit = self.unit.symbol(time_unit)
        if not self.symbol:
            return (self.heading(time_unit),)
        return (f"{self.label} ", Math(str(self.symbol)), *([f", {unit}"] if unit else []))

    @property
    def range_text(self) -> str:
        """What may be entered, where that is less than the label suggests."""
        return ""

    def applies(self, choices: Mapping[str, Any]) -> bool:
        return all(choices.get(key) in options for key, options in self.when.items())

    @property
    def always_needed(self) -> bool:
        return self.required and not self.when

    def given(self, raw: Mapping[str, object]) -> object:
        return raw.get(self.key)

    def from_file(self, content: bytes) -> str:
        """The text of a CSV, XLSX or plain file, as if it had been pasted into this field."""
        return file_text(content, {})

    def for_column(self, heading: str, cells: Sequence[str], context: Context) -> Context:
        """The context for the cells of one column, which may settle what a lone cell cannot."""
        return replace(context, language=column_language(cells, context.language))

    @abstractmethod
    def read(self, raw: object, context: Context) -> Any:
        """The value, or ReadingError."""

    @abstractmethod
    def as_text(self, value: Any) -> str:
        """The value as a user would type it."""

    def as_read(self, value: Any) -> str:
        """The value as it is shown back, so that the user sees how it was understood."""
        return self.as_text(value)

    def blocks(self, value: Any, time_unit: str) -> list[Block]:
        return [Paragraph((*self.rich_heading(time_unit), f": {self.as_read(value)}"))]

    def describe(self) -> dict[str, Any]:
        """The input's entry in the API's index."""
        return {
            "type": self.type,
            "label": str(self.label),
            "required": self.required,
            "default": self.default,
            "when": {key: list(options) for key, options in self.when.items()},
        }


@dataclass(frozen=True)
class NumberInput(Input):
    """A number that is not negative, unless it is `signed`."""

    type = "number"

    positive: bool = False
    maximum: float = math.inf
    _options: KW_ONLY
    minimum: float = -math.inf
    signed: bool = False
    #: The ends of the range are themselves refused.
    strict: bool = False

    @property
    def limits(self) -> tuple[float, float]:
        return self.minimum if self.signed else max(self.minimum, 0), self.maximum

    @property
    def range_text(self) -> str:
        low, high = self.limits
        if high >= _NO_PRACTICAL_LIMIT:
            if low == -math.inf or not (low or self.strict):
                return ""
            pattern = _("More than {low}.") if self.strict else _("At least {low}.")
        elif self.strict:
            pattern = _("More than {low} and less than {high}.")
        elif self.positive and not low:
            pattern = _("More than 0 and at most {high}.")
        else:
            pattern = _("From {low} to {high}.")
        return pattern.format(low=show(low), high=show(high))

    def read(self, raw: object, context: Context) -> float:
        return self._checked(_number(raw, self.unit, context))

    def as_read(self, value: float) -> str:
        return show_exact(value)

    def _checked(self, value: float) -> float:
        low, high = self.limits
        at_an_end = (self.strict and value in (low, high)) or (self.positive and not value)
        if (at_an_end or not low <= value <= high) and (rule := self.range_text):
            message = _("{value} is out of range. {range}")
            raise ReadingError("out-of-range", message, value=show(value), range=rule)
        if value > high:
            raise ReadingError("too-large", _("At most {limit} is accepted."), limit=show(high))
        if self.signed and value < 0:
            return -_in_range(-value, positive=False)
        return _in_range(value, self.positive)

    def as_text(self, value: float) -> str:
        return editable(value)


@dataclass(frozen=True)
class CountInput(NumberInput):
    type = "count"

    maximum: int = 10**12

    @property
    def limits(self) -> tuple[float, float]:
        return max(super().limits[0], self.positive), self.maximum

    @property
    def range_text(self) -> str:
        return super().range_text if self.maximum < _NO_PRACTICAL_LIMIT or self.minimum > 1 else ""

    def read(self, raw: object, context: Context) -> int:
        value = super().read(raw, context)
        if not value.is_integer():
            raise ReadingError("not-whole", _("A whole number is expected."))
        return int(value)


@dataclass(frozen=True)
class ProbabilityInput(NumberInput):
    """A share from 0 to `maximum`, which may be typed as a percentage."""

    type = "probability"

    maximum: float = 1.0

    def read(self, raw: object, context: Context) -> float:
        return self._checked(exact_probability(raw, context).value)


@dataclass(frozen=True)
class PercentInput(NumberInput):
    """A percentage strictly between 0 and 100."""

    maximum: float = 100
    strict: bool = field(default=True, kw_only=True)

    def read(self, raw: object, context: Context) -> float:
        return super().read(raw.strip().removesuffix("%") if isinstance(raw, str) else raw, context)


@dataclass(frozen=True)
class NumberList(Input):
    """Numbers that are not negative."""

    type = "list"
    widget = "area"

    #: Reads each number, where more is asked of it.
    item: NumberInput | None = None
    most: int = limits.OBSERVATIONS

    def read(self, raw: object, context: Context) -> Floats:
        if isinstance(raw, str):
            series = self._read_text(raw, context)
            context.notes.extend(series.notes)
            items: list[Any] = series.values
        else:
            items = list(raw) if isinstance(raw, list | tuple | np.ndarray) else [raw]
        check_length(len(items), self.most)
        if not items:
            raise ReadingError("empty", _("Enter at least one number."))
        read = (self.item or NumberInput("", "", unit=self.unit)).read
        values = []
        for position, item in enumerate(items, start=1):
            try:
                values.append(read(item, context))
            except ReadingError as error:
                raise at_position(position, error) from None
        return floats(values)

    def _read_text(self, text: str, context: Context) -> Series:
        shares = isinstance(self.item, ProbabilityInput)
        units = ("%",) if shares else self.unit.spellings(context.time_unit)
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


@dataclass(frozen=True)
class ShortList(NumberList):
    """A list that fits on a line."""

    widget = "line"

    def as_read(self, value: Floats) -> str:
        return self.as_text(value[:_LISTED]) + ("; …" if value.size > _LISTED else "")


@dataclass(frozen=True)
class Edges(ShortList):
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
    type = "choice"
    widget = "select"

    options: Mapping[str, Text] = field(default_factory=dict)
    #: For a choice left out, the option to take if the input with this key is given.
    implied_by: Mapping[str, str] = field(default_factory=dict)

    @property
    def always_needed(self) -> bool:
        return super().always_needed and not self.implied_by

    def given(self, raw: Mapping[str, object]) -> object:
        implied = (option for key, option in self.implied_by.items() if not is_blank(raw.get(key)))
        return raw.get(self.key) or next(implied, raw.get(self.key))

    def read(self, raw: object, context: Context) -> str:
        option = raw.strip().lower() if isinstance(raw, str) else ""
        option = next((key for key, name in self.options.items() if option == name.lower()), option)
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
        return {**super().describe(), "options": list(self.options)}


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


def exact_probability(raw: object, context: Context) -> Number:
    """A probability with all the digits of its complement."""
    typed = raw if isinstance(raw, str) else editable(_number(raw, NO_UNIT, context))
    return read_probability(typed, language=context.language if isinstance(raw, str) else "ru")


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
