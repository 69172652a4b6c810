"""A Django form made from a sheet's inputs. The form shows text; the sheet reads it."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import HttpRequest

from calculators import editors, limits
from calculators.reading import ReadingError
from calculators.rendering.document import Drawing
from calculators.rendering.html import rich_html
from calculators.sheets import Choice, Sheet
from calculators.sheets.inputs import TIME_UNIT_KEY, Input, NumberInput, flattened
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import DEFAULT_TIME_UNIT, TIME_UNITS
from calculators.text import Text

#: For a field with an editor, the elements on offer, and whether each has two failure modes.
Palette = Mapping[str, bool]

_ROWS = {"area": 5, "table": 6, "scheme": 2, "logic": 3, "tree": 7, "xml": 10}
_WIDE = ("table", "scheme", "logic", "tree", "xml")


@dataclass(frozen=True)
class Entry:
    """A field, and what its editor starts from."""

    item: Input
    field: forms.BoundField
    shown: bool
    time_unit: str
    palette: Palette | None
    #: What a script types into the empty field when a choice brings it into view.
    sample: str = ""

    @property
    def when(self) -> str:
        return json.dumps({key: list(options) for key, options in self.item.when.items()})

    @property
    def palette_json(self) -> str:
        return json.dumps(self.palette)

    @property
    def grid_json(self) -> str:
        assert isinstance(self.item, TableInput)
        return json.dumps(editors.table_grid(self.item, self.field.value(), self.time_unit))

    @property
    def drawing(self) -> list[Drawing]:
        try:
            return editors.scheme_drawing(self.field.value())
        except ReadingError:
            return []


class InputsForm(forms.Form):
    use_required_attribute = False

    def __init__(
        self,
        inputs: Iterable[Input],
        typed: Mapping[str, str],
        errors: Mapping[str, Text],
        palettes: Mapping[str, Palette] | None = None,
        samples: Mapping[str, str] | None = None,
    ) -> None:
        items, palettes, samples = list(inputs), palettes or {}, samples or {}
        super().__init__({item.key: _shown_text(item, typed) for item in items})
        self.problems = errors
        unit = self.data.get(TIME_UNIT_KEY) or typed.get(TIME_UNIT_KEY, "")
        unit = unit if unit in TIME_UNITS else DEFAULT_TIME_UNIT
        self.fields.update({item.key: _field(item, unit) for item in items})
        self.entries = [
            Entry(
                item,
                self[item.key],
                item.applies(self.data),
                unit,
                palettes.get(item.key),
                samples.get(item.key, ""),
            )
            for item in items
        ]

    def clean(self) -> dict[str, Any]:
        for key in self.fields.keys() & self.problems.keys():
            self.add_error(key, str(self.problems[key]))
        return self.cleaned_data

    def main_entries(self) -> list[Entry]:
        return [entry for entry in self.entries if not entry.item.advanced]

    def advanced_entries(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.item.advanced]

    def advanced_in_use(self) -> bool:
        """Also after any error, which may be a question that is answered there.

        The unit of time does not count, since the labels show it.
        """
        return bool(self.problems) or any(
            entry.field.value() not in ("", _shown_text(entry.item, {}))
            for entry in self.advanced_entries()
            if entry.shown and entry.item.key != TIME_UNIT_KEY
        )

    def is_wide(self) -> bool:
        return any(entry.item.widget in _WIDE for entry in self.entries)


def as_typed(
    sheet: Sheet, raw: Mapping[str, Any], *, language: str | None = None
) -> dict[str, str]:
    """Valid inputs as the text that a user would type for them."""
    values, _notes = sheet.read(raw, language=language)
    raw = flattened(raw, sheet.keys)
    given = (item for item in sheet.inputs if item.key in raw and values[item.name] is not None)
    return {item.key: item.as_text(values[item.name]) for item in given}


def sample_values(sheet: Sheet, others: Iterable[Sheet]) -> dict[str, str]:
    """For each number that only some options need, its value in the first example that has one.

    The sheet's own examples come first, and then those of other sheets with the same input.
    """
    sheets, found = [sheet, *others], {}
    for item in sheet.inputs:
        if item.when and item.required and isinstance(item, NumberInput):
            values = (
                flattened(example.inputs, other.keys).get(item.key)
                for other in sheets
                if any(one.key == item.key and one.label is item.label for one in other.inputs)
                for example in other.examples
            )
            if numbers := [value for value in values if isinstance(value, int | float)]:
                found[item.key] = item.as_text(numbers[0])
    return found


def take_files(
    request: HttpRequest, inputs: Iterable[Input], typed: dict[str, str]
) -> dict[str, Text]:
    """Put the text of each uploaded file in its field, where it can be seen and mended."""
    errors = {}
    for item in inputs:
        if upload := request.FILES.get(f"{item.key}.file"):
            try:
                typed[item.key] = item.from_file(upload.read(limits.REQUEST_BYTES + 1))
            except ReadingError as error:
                errors[item.key] = error.message
    return errors


def _shown_text(item: Input, typed: Mapping[str, str]) -> str:
    given = item.given(typed)
    if isinstance(given, str):
        return given
    return "" if item.default is None else item.as_text(item.default)


def _field(item: Input, time_unit: str) -> forms.Field:
    widget: forms.Widget
    if item.widget == "hidden":
        widget = forms.HiddenInput()
    elif isinstance(item, Choice):
        widget = forms.Select(choices=list(item.options.items()))
    elif item.widget in _ROWS:
        widget = forms.Textarea({"rows": _ROWS[item.widget], "spellcheck": "false"})
    else:
        widget = forms.TextInput({"autocomplete": "off", "spellcheck": "false"})
    *name, last = item.rich_heading(time_unit)
    if name and isinstance(last, str):  # A unit of several words stays on one line.
        last = last.replace(" ", "\u00a0")
    label = rich_html((*name, last))
    help_text = f"{item.help} {item.range_text}".strip()
    return forms.Field(label=label, help_text=help_text, widget=widget, required=False)
