from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from practicals.models import Course, Enrolment
from reliability_site.accounts.models import User


@cache
def _time_zones() -> list[tuple[str, str]]:
    return [(zone, zone.replace("_", " ")) for zone in sorted(available_timezones())]


class CourseForm(forms.ModelForm[Course]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"), choices=_time_zones, help_text=_("Deadlines follow this clock.")
    )

    class Meta:
        model = Course
        fields = ["title", "institution", "department", "city", "time_zone"]
        help_texts = {"institution": _("Printed on the title page of every report.")}


class CourseSettingsForm(CourseForm):
    class Meta(CourseForm.Meta):
        fields = [*CourseForm.Meta.fields, "instructors", "saved_comments"]
        widgets = {"saved_comments": forms.Textarea({"rows": 4})}
        help_texts = CourseForm.Meta.help_texts | {
            "saved_comments": _("One on each line. They are offered when you review a report.")
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        studying = self.instance.enrolments.exclude(role=Enrolment.Role.PREVIEW).values("student")
        eligible = User.objects.filter(is_instructor=True).exclude(pk__in=studying)
        self.initial["instructors"] = [one.pk for one in self.initial["instructors"]]
        self.fields["instructors"] = forms.TypedMultipleChoiceField(
            label=_("Instructors"),
            choices=[(one.pk, str(one)) for one in eligible],
            coerce=int,
            widget=forms.CheckboxSelectMultiple,
        )


class CopyForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
