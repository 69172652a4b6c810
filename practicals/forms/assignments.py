from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import CONVENTIONS
from practicals.exercises import EXERCISES
from practicals.forms.fields import CountField
from practicals.models import Assignment

_FIXED_ONCE_ISSUED = ("exercise_slug", "variants", "convention")


class AssignmentForm(forms.ModelForm[Assignment]):
    """Use it with the course's time zone active: the deadline is typed on that clock."""

    exercise_slug = forms.ChoiceField(
        label=_("Practical"),
        choices=lambda: [(slug, exercise.name) for slug, exercise in EXERCISES.items()],
    )
    convention = forms.ChoiceField(
        label=_("Convention"),
        choices=list(CONVENTIONS.items()),
        help_text=_("Which to mark by, where the paper handout departs from standard practice."),
    )
    checks_allowed = CountField(
        label=_("Checks allowed"),
        help_text=_("How often a student may check the worksheet. Leave empty for no limit."),
        maximum=1000,
        required=False,
    )
    carried_percent = CountField(
        label=_("Credit for carried answers, %"),
        help_text=_("For a cell rightly worked from an earlier wrong one."),
        maximum=100,
    )
    conclusions_percent = CountField(
        label=_("Weight of the conclusions, %"),
        help_text=_("The rest of the grade comes from the calculation."),
        maximum=100,
    )

    class Meta:
        model = Assignment
        fields = [
            "exercise_slug",
            "variants",
            "convention",
            "deadline",
            "checks_allowed",
            "carried_percent",
            "conclusions_percent",
            "solution_released",
        ]
        widgets = {"deadline": forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")}
        help_texts = {
            "solution_released": _(
                "Students who have handed in will see the reference values and the full solution."
            )
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["deadline"].help_text = _(
            "On the course's clock ({zone}). Later work is accepted and shown as late."
        ).format(zone=self.instance.course.time_zone)
        if self.instance.pk and self.instance.works.exists():
            for name in _FIXED_ONCE_ISSUED:
                self.fields[name].disabled = True
                self.fields[name].help_text = _("Fixed, because variants have been issued.")

    def clean_deadline(self) -> datetime | None:
        deadline: datetime | None = self.cleaned_data["deadline"]
        if deadline and not 2000 <= deadline.year <= 2200:
            raise forms.ValidationError(_("Check the year."))
        return deadline
