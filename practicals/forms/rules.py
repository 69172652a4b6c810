"""How each input of a practical's part is set: fixed, drawn, scattered or shared."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from calculators.catalogue import methods
from calculators.forms import Entry, InputsForm
from calculators.reading import ReadingError
from calculators.rendering.html import rich_html
from calculators.rendering.numbers import editable
from calculators.sheets import Choice, NumberInput, stored
from calculators.sheets.inputs import TIME_UNIT_KEY, Context, Input, flattened
from calculators.sheets.units import DEFAULT_TIME_UNIT, TIME_UNITS
from calculators.sheets.variants import any_variant
from calculators.text import Text, active_language, fill
from practicals.authoring.definition import (
    Fixed,
    PartDefinition,
    Range,
    Rule,
    Same,
    Scatter,
)
from practicals.authoring.drawing import can_scatter, numeric_columns, ranged_number
from practicals.authoring.files import check_range, ruled_inputs
from practicals.forms.fields import CountField

GENERATED, OMITTED, FIXED, RANGE, SCATTER, SAME = "", "omitted", "fixed", "range", "scatter", "same"
_WAYS = {
    GENERATED: _("Chosen by the site"),
    FIXED: _("The same for everyone"),
    RANGE: _("Drawn from a range"),
    SCATTER: _("Scattered around my values"),
    SAME: _("As in an earlier part"),
    OMITTED: _("Left out"),
}
_WAY_OF_RULE: dict[type, str] = {Fixed: FIXED, Range: RANGE, Scatter: SCATTER, Same: SAME}
_STEP = NumberInput("", "")
_SAMPLES = 3


@dataclass(frozen=True)
class Panel:
    """Fields that are in sight only for some ways of setting an input."""

    when: str
    shown: bool
    fields: list[forms.BoundField]


@dataclass(frozen=True)
class InputView:
    way: forms.BoundField
    #: The calculator's own field, with its editor.
    entry: Entry
    value_panel: Panel
    panels: list[Panel]


class RulesForm(forms.Form):
    use_required_attribute = False

    def __init__(
        self,
        data: Mapping[str, Any] | None,
        part: PartDefinition,
        earlier: Sequence[PartDefinition],
        file_errors: Mapping[str, Text],
    ) -> None:
        super().__init__(data)
        self.original, self.sheet = part, methods()[part.sheet]
        self.items = ruled_inputs(self.sheet)
        self.value_errors = dict(file_errors)
        self.rules: dict[str, Rule] = {}
        # Seeded, so that the hints do not change each time that the page is opened.
        random = np.random.default_rng(0)
        self.samples = [
            flattened(any_variant(self.sheet, random), self.sheet.keys) for _n in range(_SAMPLES)
        ]
        for item in self.items.values():
            self._add_rule(item, part.inputs.get(item.key), earlier)

    def _add_rule(self, item: Input, rule: Rule | None, earlier: Sequence[PartDefinition]) -> None:
        def add(name: str, field: forms.Field) -> None:
            field.required = False
            self.fields[f"{name}.{item.key}"] = field

        sources = list(_sources(item, earlier))
        possible = {
            RANGE: bool(ranged_number(item)),
            SCATTER: can_scatter(item),
            SAME: bool(sources),
            OMITTED: not item.required,
        }
        ways = [(way, label) for way, label in _WAYS.items() if possible.get(way, True)]
        way = OMITTED if rule == Fixed(None) else _WAY_OF_RULE.get(type(rule), GENERATED)
        label = rich_html(item.rich_heading(self._time_unit()))
        add(
            "way",
            forms.ChoiceField(label=label, choices=ways, initial=way, help_text=self._hint(item)),
        )
        for name, title in (("low", _("From")), ("high", _("To")), ("step", _("In steps of"))):
            number = getattr(rule, name) if isinstance(rule, Range) else None
            is_blank = number is None or (name == "step" and not number)
            add(
                name,
                forms.CharField(label=title, initial="" if is_blank else editable(number or 0)),
            )
        scatter = rule if isinstance(rule, Scatter) else None
        add(
            "percent",
            CountField(
                label=_("By up to, %"), maximum=99, initial=scatter.percent if scatter else 20
            ),
        )
        columns = [(column.key, column.label) for column in numeric_columns(item)]
        add(
            "columns",
            forms.MultipleChoiceField(
                label=_("Columns that vary"),
                choices=columns,
                widget=forms.CheckboxSelectMultiple,
                initial=list(scatter.columns if scatter else dict(columns)),
            ),
        )
        source = f"{rule.part}:{rule.input}" if isinstance(rule, Same) else None
        add("same", forms.ChoiceField(label=_("Take it from"), choices=sources, initial=source))

    def _time_unit(self) -> str:
        rule = self.original.inputs.get(TIME_UNIT_KEY)
        unit = str(rule.value if isinstance(rule, Fixed) else self.samples[0].get(TIME_UNIT_KEY))
        return unit if unit in TIME_UNITS else DEFAULT_TIME_UNIT

    def _hint(self, item: Input) -> str:
        """When the input counts, and what the site would choose."""
        hints = []
        for key, options in item.when.items():
            if isinstance(choice := self.sheet.input(key), Choice):
                names = "; ".join(choice.as_read(option) for option in options)
                hints.append(_("Only for: {options}.").format(options=names))
        values = [self._read(item, one[item.key]) for one in self.samples if item.key in one]
        if values and isinstance(item, NumberInput | Choice):
            shown = "; ".join(dict.fromkeys(map(item.as_read, values)))
            hints.append(_("The site chooses values such as: {values}.").format(values=shown))
        return " ".join(hints)

    @staticmethod
    def _read(item: Input, kept: object) -> Any:
        return item.read(kept, Context(stored.LANGUAGE, {}))

    def _value_text(self, item: Input) -> str:
        """What was typed; or else the author's value, or one to start from."""
        if self.is_bound:
            return str(self.data.get(item.key, ""))
        if item.key == TIME_UNIT_KEY:
            return self._time_unit()
        own = getattr(self.original.inputs.get(item.key), "value", None)
        examples = (flattened(one.inputs, self.sheet.keys) for one in self.sheet.examples)
        for kept in (own, *(one.get(item.key) for one in (*self.samples, *examples)), item.default):
            with suppress(ReadingError):
                if kept is not None:
                    return item.as_text(self._read(item, kept))
        return ""

    def inputs(self) -> Iterator[InputView]:
        # The author decides on every input, so none is hidden by a choice.
        items = [replace(item, when={}, advanced=False) for item in self.items.values()]
        typed = {item.key: self._value_text(item) for item in items}
        values = InputsForm(items, typed, self.value_errors)
        for entry in values.entries:
            key = entry.item.key
            scatter = ("percent", "columns") if numeric_columns(entry.item) else ("percent",)
            panels = [
                self._panel(key, [RANGE], ("low", "high", "step")),
                self._panel(key, [SCATTER], scatter),
                self._panel(key, [SAME], ("same",)),
            ]
            yield InputView(
                self[f"way.{key}"], entry, self._panel(key, [FIXED, SCATTER], ()), panels
            )

    def _panel(self, key: str, ways: list[str], names: Sequence[str]) -> Panel:
        way = self[f"way.{key}"]
        return Panel(
            json.dumps({way.name: ways}),
            way.value() in ways,
            [self[f"{name}.{key}"] for name in names],
        )

    def clean(self) -> dict[str, Any]:
        for item in self.items.values():
            if rule := self._rule(item):
                self.rules[item.key] = rule
        if self.value_errors:
            raise forms.ValidationError(next(map(str, self.value_errors.values())))
        return self.cleaned_data

    def _rule(self, item: Input) -> Rule | None:
        def sent(name: str) -> Any:
            return self.cleaned_data.get(f"{name}.{item.key}")

        way = sent("way")
        if way == OMITTED:
            return Fixed(None)
        if way == SAME and sent("same"):
            return Same(*sent("same").split(":"))
        if way == RANGE and (number := ranged_number(item)):
            return self._range(replace(number, key=item.key))
        if way not in (FIXED, SCATTER) or (value := self._value(item)) is None:
            return None
        if way == SCATTER and not sent("percent"):
            self.add_error(f"percent.{item.key}", _("The value must be greater than 0."))
        return (
            Fixed(value)
            if way == FIXED
            else Scatter(value, sent("percent"), tuple(sent("columns") or ()))
        )

    def _context(self) -> Context:
        return Context(active_language(), {TIME_UNIT_KEY: self._time_unit()})

    def _value(self, item: Input) -> Any:
        try:
            if not self.data.get(item.key, "").strip():
                raise ReadingError("empty", _("Fill in this field."))
            return stored.portable(item, item.read(self.data[item.key], self._context()))
        except ReadingError as error:
            self.value_errors.setdefault(item.key, error.message)
            return None

    def _range(self, item: NumberInput) -> Range | None:
        numbers = {}
        for name, reader in (("low", item), ("high", item), ("step", _STEP)):
            typed = self.cleaned_data.get(f"{name}.{item.key}", "") or (
                "0" if name == "step" else ""
            )
            try:
                numbers[name] = float(reader.read(typed, self._context()))
            except ReadingError as error:
                self.add_error(f"{name}.{item.key}", str(error.message))
        if len(numbers) < 3:
            return None
        try:
            check_range(item, rule := Range(**numbers))
        except ReadingError as error:
            self.add_error(
                f"{'step' if error.code == 'bad-step' else 'high'}.{item.key}", str(error.message)
            )
        return rule


def _sources(item: Input, earlier: Sequence[PartDefinition]) -> Iterator[tuple[str, Text]]:
    for number, part in enumerate(earlier, start=1):
        for source in ruled_inputs(methods()[part.sheet]).values():
            if source.type == item.type and (
                not isinstance(item, Choice) or source.key == item.key
            ):
                label = fill(_("Part {number}. {title}"), number=number, title=source.label)
                yield f"{part.key}:{source.key}", label
