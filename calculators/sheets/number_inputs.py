"""Inputs that are one number."""

import math
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading import (
    Number,
    ReadingError,
    read_number,
    read_probability,
)
from calculators.reading.numbers import plain_value
from calculators.rendering.numbers import editable, show, show_exact
from calculators.sheets.input_base import Context, Input
from calculators.sheets.units import NO_UNIT, Unit

_NO_PRACTICAL_LIMIT = 100_000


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

    @property
    def bounds(self) -> dict[str, float]:
        """The range in the words of JSON Schema. An end that every number has is left out."""
        low, high = self.limits
        ends = {
            "exclusiveMinimum" if self.strict or (self.positive and not low) else "minimum": low,
            "exclusiveMaximum" if self.strict else "maximum": high,
        }
        return {key: end for key, end in ends.items() if abs(end) < limits.LARGEST}

    def describe(self) -> dict[str, Any]:
        return {**super().describe(), **self.bounds}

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
        return max(super().limits[0], int(self.positive)), self.maximum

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


def exact_probability(raw: object, context: Context) -> Number:
    """A probability with all the digits of its complement."""
    typed = raw if isinstance(raw, str) else editable(_number(raw, NO_UNIT, context))
    return read_probability(typed, language=context.language if isinstance(raw, str) else "ru")


def _number(raw: object, unit: Unit, context: Context) -> float:
    if isinstance(raw, str) and (plain := plain_value(raw, context.language)) is not None:
        return plain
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
