import re
from functools import cache
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from calculators.text import excerpt
from practicals.models import Course
from reliability_site.accounts.services import Name

_MOST_STUDENTS = 300
_NAME_LENGTH = 150


@cache
def _time_zones() -> list[tuple[str, str]]:
    return [(zone, zone.replace("_", " ")) for zone in sorted(available_timezones())]


class CourseForm(forms.ModelForm[Course]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"), choices=_time_zones, help_text=_("Deadlines follow this clock.")
    )

    class Meta:
        model = Course
        fields = ["title", "institution", "department", "time_zone"]
        help_texts = {"institution": _("Printed on the title page of every report.")}


class StudentsForm(forms.Form):
    group = forms.CharField(label=_("Group"), max_length=50, required=False)
    names = forms.CharField(
        label=_("Students"),
        help_text=_("One on each line: last name, first name and, if there is one, patronymic."),
        widget=forms.Textarea({"rows": 10}),
    )

    def clean_names(self) -> list[Name]:
        names, problems = [], []
        for number, line in enumerate(self.cleaned_data["names"].splitlines(), start=1):
            # A list copied from a document often comes numbered.
            words = re.sub(r"[,;\ufeff\u200b]", " ", re.sub(r"^\s*\d+[.)]?\s", "", line)).split()
            if not words:
                continue
            name = Name(words[0], " ".join(words[1:2]), " ".join(words[2:]))
            if len(words) < 2:
                problem = _("Line {number}, “{text}”: give both a last name and a first name.")
            elif len(line) > _NAME_LENGTH:
                problem = _("Line {number}, “{text}”: this is too long for a name.")
            elif name in names:
                problem = _("Line {number}, “{text}”: this name is listed twice.")
            else:
                names.append(name)
                if len(names) <= _MOST_STUDENTS:
                    continue
                message = _("Add at most {limit} students at a time.")
                raise forms.ValidationError(message.format(limit=_MOST_STUDENTS))
            problems.append(problem.format(number=number, text=excerpt(line.strip())))
        if problems:
            raise forms.ValidationError(problems[:10])
        return names
