"""One part of a practical: its wording, the rules of its inputs, and what is asked."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from msgspec import structs

from calculators.rendering.document import prose
from calculators.rendering.html import rich_html
from calculators.rendering.names import full_name
from calculators.text import Text
from practicals.authoring.definition import MOST_WEIGHT, PartDefinition
from practicals.forms.authoring import MARKDOWN_HELP, WordingForm
from practicals.forms.fields import CountField
from practicals.forms.rules import RulesForm


class PartForm(WordingForm, RulesForm):
    def __init__(
        self,
        data: Mapping[str, Any] | None,
        part: PartDefinition,
        earlier: Sequence[PartDefinition],
        file_errors: Mapping[str, Text],
    ) -> None:
        super().__init__(data, part, earlier, file_errors)
        self.add_wording(
            "title", _("Title"), part.title, help_text=_("Leave empty for the calculator's own.")
        )
        self.add_wording("brief", _("Task"), part.brief, rows=4, help_text=MARKDOWN_HELP)
        self._add_weights()

    def _add_weights(self) -> None:
        self.weight_groups: dict[Text, list[str]] = {}
        for step in self.sheet.steps:
            for one in step.quantities:
                if one.on_worksheet and (name := f"weight.{one.key}") not in self.fields:
                    label = rich_html(full_name(prose(one.label), str(one.symbol)))
                    initial = self.original.asked.get(one.key, 0)
                    self.fields[name] = CountField(
                        label=label, maximum=MOST_WEIGHT, initial=initial, required=False
                    )
                    self.weight_groups.setdefault(step.title, []).append(name)

    def groups(self) -> list[tuple[Text, list[forms.BoundField]]]:
        return [
            (title, [self[name] for name in names]) for title, names in self.weight_groups.items()
        ]

    def clean(self) -> dict[str, Any]:
        super().clean()
        if not self.errors and not self._asked():
            raise forms.ValidationError(_("At least one weight must be above zero."))
        return self.cleaned_data

    def _asked(self) -> dict[str, int]:
        names = (name for group in self.weight_groups.values() for name in group)
        return {
            name.partition(".")[2]: self.cleaned_data[name]
            for name in names
            if self.cleaned_data[name]
        }

    def part(self) -> PartDefinition:
        return structs.replace(
            self.original,
            title=self.wording("title"),
            brief=self.wording("brief"),
            inputs=self.rules,
            asked=self._asked(),
        )
