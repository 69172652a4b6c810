"""Inputs that are lists of numbers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.reading import (
    ReadingError,
    read_edges,
    read_list,
)
from calculators.reading.lists import Series, at_position, check_length
from calculators.rendering.numbers import editable, show
from calculators.sheets.input_base import Context, Input
from calculators.sheets.number_inputs import NumberInput, ProbabilityInput

_LISTED = 60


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
        read = self._item.read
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
        return read_list(text, language=context.language, units=units, most=self.most)

    def describe(self) -> dict[str, Any]:
        return {**super().describe(), "most": self.most, "item": self._item.bounds}

    @property
    def _item(self) -> NumberInput:
        return self.item or NumberInput("", "", unit=self.unit)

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
    most: int = limits.INTERVALS + 1

    def read(self, raw: object, context: Context) -> Floats:
        edges = super().read(raw, context)
        if edges.size < 2:
            raise ReadingError("edge-count", _("Give from 2 to {limit} edges."), limit=self.most)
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
