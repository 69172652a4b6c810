"""Inputs that are one of several options."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators.reading import (
    ReadingError,
)
from calculators.sheets.input_base import TIME_UNIT_KEY, Context, Input, is_blank
from calculators.sheets.units import DEFAULT_TIME_UNIT, TIME_UNITS
from calculators.text import Text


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
