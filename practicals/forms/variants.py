from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calculators.text import Text, fill
from practicals.models import Assignment


class GiveVariantForm(forms.Form):
    def __init__(self, data: QueryDict | None, assignment: Assignment) -> None:
        super().__init__(data)
        sources = Assignment.Variants
        stock = (
            (
                sources.PRINTED,
                _("Ready-made variant {number}"),
                range(1, len(assignment.exercise.printed) + 1),
            ),
            (
                sources.UPLOADED,
                _("Your variant {number}"),
                assignment.uploaded_variants.values_list("number", flat=True),
            ),
        )
        choices: list[tuple[str, Text]] = [
            (f"{source}:{index}", fill(label, number=number))
            for source, label, numbers in stock
            for index, number in enumerate(numbers)
        ]
        choices.append((f"{sources.GENERATED}:0", _("A newly generated variant")))
        self.fields["variant"] = forms.ChoiceField(label=_("Variant"), choices=choices)

    def chosen(self) -> tuple[str, int]:
        source, index = self.cleaned_data["variant"].split(":")
        return source, int(index)
