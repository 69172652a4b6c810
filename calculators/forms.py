"""A Django form made from a sheet's inputs. The form shows text; the sheet reads it."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from calculators.sheets import Choice, Sheet
from calculators.sheets.inputs import TIME_UNIT_KEY, Input
from calculators.sheets.units import DEFAULT_TIME_UNIT, TIME_UNITS
from calculators.text import Text


class InputsForm(forms.Form):
    use_required_attribute = False

    def __init__(
        self, inputs: Iterable[Input], typed: Mapping[str, str], errors: Mapping[str, Text]
    ) -> None:
        self.inputs = list(inputs)
        self.problems = errors
        super().__init__({item.key: typed.get(item.key, _default(item)) for item in self.inputs})
        unit = typed.get(TIME_UNIT_KEY, "")
        for item in self.inputs:
            self.fields[item.key] = _field(item, unit if unit in TIME_UNITS else DEFAULT_TIME_UNIT)

    def clean(self) -> dict[str, Any]:
        for key in self.fields.keys() & self.problems.keys():
            self.add_error(key, str(self.problems[key]))
        return self.cleaned_data

    def main_fields(self) -> list[forms.BoundField]:
        return [self[item.key] for item in self.inputs if not item.advanced]

    def advanced_fields(self) -> list[forms.BoundField]:
        return [self[item.key] for item in self.inputs if item.advanced]

    def advanced_in_use(self) -> bool:
        return any(
            item.key in self.problems or self.data[item.key] not in ("", _default(item))
            for item in self.inputs
            if item.advanced
        )


def as_typed(sheet: Sheet, raw: Mapping[str, Any]) -> dict[str, str]:
    """Valid inputs as the text that a user would type for them."""
    values, _notes = sheet.read(raw)
    return {item.key: item.as_text(values[item.name]) for item in sheet.inputs if item.key in raw}


def _default(item: Input) -> str:
    return "" if item.default is None else item.as_text(item.default)


def _field(item: Input, time_unit: str) -> forms.Field:
    widget: forms.Widget
    if isinstance(item, Choice):
        widget = forms.Select(choices=list(item.options.items()))
    elif item.widget == "area":
        widget = forms.Textarea({"rows": 5, "spellcheck": "false"})
    else:
        widget = forms.TextInput({"autocomplete": "off", "spellcheck": "false"})
    unit = item.unit.symbol(time_unit)
    label = f"{item.label}, {unit}" if unit else item.label
    return forms.Field(label=label, help_text=item.help, widget=widget, required=False)
