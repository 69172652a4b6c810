"""Forms that take a table, pasted or as a file."""

from dataclasses import replace
from typing import Any, Generic, TypeVar

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading import ReadingError
from calculators.reading.tables import in_row
from calculators.sheets import InputError
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.inputs import Context, Input, NumberInput
from calculators.sheets.table_inputs import ROW, TableInput
from calculators.text import active_language, fill
from practicals import rosters
from practicals.exercises.exercise import Data
from practicals.forms.fields import file_field
from practicals.models import Assignment
from practicals.services.variants import read_variant

Row = TypeVar("Row")


class TableForm(forms.Form, Generic[Row]):
    """A file's content replaces the text, so that a fault in it can be mended on the page."""

    use_required_attribute = False
    field_order = ["text", "file"]

    text = forms.CharField(
        widget=forms.Textarea({"rows": 8, "spellcheck": "false"}), strip=False, required=False
    )
    file = file_field()

    def __init__(self, request: HttpRequest, table: TableInput, *, bound: bool) -> None:
        super().__init__(*((request.POST.copy(), request.FILES) if bound else ()))
        self.table = table
        self.rows: list[Row] = []
        self.fields["text"].label = table.label

    def read(self, text: str) -> list[Row]:
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        field = "file"
        try:
            if file := self.cleaned_data.get("file"):
                self.data["text"] = self.table.from_file(file.read(limits.REQUEST_BYTES + 1))  # type: ignore[index]
            field = "text"
            if not self.errors:
                self.rows = self.read(self.data.get("text", ""))
        except ReadingError as error:
            self.add_error(field, str(error))
        return self.cleaned_data


class RosterForm(TableForm[rosters.Student]):
    group = forms.CharField(
        label=_("Group"), help_text=_("For rows that name no group."), max_length=50, required=False
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request, rosters.TABLE, bound=request.method == "POST")
        self.fields["text"].help_text = _(
            "Paste names, one on each line, or a table with headings: name, "
            "group, e-mail, record book number."
        )

    def read(self, text: str) -> list[rosters.Student]:
        group = self.cleaned_data["group"]
        return [replace(one, group=one.group or group) for one in rosters.read_roster(text)]


def _column(item: Input) -> Input:
    """A number is read with its column, which settles "1.200"; the sheet reads all the rest."""
    if isinstance(item, NumberInput):
        return item
    return TextInput(item.key, item.label, required=item.required, longest=20_000)


class VariantsForm(TableForm[Data]):
    def __init__(self, request: HttpRequest, assignment: Assignment, *, bound: bool) -> None:
        self.assignment = assignment
        inputs = [assignment.exercise.sheet.input(key) for key in assignment.exercise.uploaded]
        columns = tuple(map(_column, inputs))
        table = TableInput("variants", _("Variants"), columns=columns, most=limits.OWN_VARIANTS)
        super().__init__(request, table, bound=bound)
        self.fields["text"].help_text = fill(
            _("A variant in each row, under the headings: {headings}."),
            headings="; ".join(str(one.label) for one in inputs),
        )

    def read(self, text: str) -> list[Data]:
        variants = []
        for record in self.table.read(text, Context(active_language(), {})):
            try:
                variants.append(read_variant(self.assignment, record))
            except InputError as error:
                key, message = next(iter(error.errors.items()))
                label = self.assignment.exercise.sheet.input(key).label
                raise in_row(record[ROW], f"{label}. {message}") from None
        return variants
