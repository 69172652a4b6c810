"""Use these with the course's time zone active: dates are typed on that clock."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import CONVENTIONS
from calculators.rendering.document import prose
from calculators.rendering.html import rich_html
from calculators.text import Text, fill
from practicals.authoring.definition import in_language
from practicals.authoring.library import ready_definitions, shelves
from practicals.forms.fields import CountField, MomentField
from practicals.models import Assignment, Enrolment, Extension, Practical
from practicals.worksheets.draft import Draft
from practicals.worksheets.worksheet import Worksheet

_FIXED_ONCE_ISSUED = ("exercise_slug", "variants", "convention")
_GROUPS = (
    (
        _("Task"),
        ("exercise_slug", "variants", "convention", "mode", "checks_allowed", "attempts_allowed"),
    ),
    (_("Dates"), ("opens_at", "deadline", "late_percent", "release")),
    (_("Marking"), ("carried_percent", "conclusions_percent", "defence_percent", "rubric")),
    (_("Grade"), ("scale", "points_for_3", "points_for_4", "points_for_5")),
)


def _percent(label: Text, help_text: Text = "") -> CountField:
    return CountField(label=label, help_text=help_text, maximum=100)


class AssignmentForm(forms.ModelForm[Assignment]):
    exercise_slug = forms.ChoiceField(label=_("Practical"))
    convention = forms.ChoiceField(
        label=_("Convention"),
        choices=list(CONVENTIONS.items()),
        help_text=_("Which to mark by, where the paper handout departs from standard practice."),
    )
    checks_allowed = CountField(
        label=_("Checks allowed"),
        help_text=_("In worksheet mode. Leave empty for no limit."),
        maximum=1000,
        required=False,
    )
    attempts_allowed = CountField(
        label=_("Attempts allowed"),
        help_text=_("Rework that you ask for is not counted."),
        maximum=100,
    )
    opens_at = MomentField(
        label=_("Opens"), help_text=_("Leave empty to open it now."), required=False
    )
    deadline = MomentField(label=_("Deadline"), required=False)
    late_percent = _percent(_("Late penalty, % a day"), _("A part of a day counts as a day."))
    carried_percent = _percent(
        _("Credit for carried answers, %"),
        _("For a cell rightly worked from an earlier wrong one."),
    )
    conclusions_percent = _percent(
        _("Weight of the conclusions, %"), _("The rest of the grade comes from the calculation.")
    )
    defence_percent = _percent(_("Weight of the oral defence, %"), _("0 if there is no defence."))
    points_for_3 = _percent(_("Points for a 3, or a pass"))
    points_for_4 = _percent(_("Points for a 4"))
    points_for_5 = _percent(_("Points for a 5"))

    class Meta:
        model = Assignment
        fields = [name for _title, names in _GROUPS for name in names]
        widgets = {"rubric": forms.Textarea({"rows": 3})}
        help_texts = {
            "rubric": _("A criterion on each line. Leave empty for the usual three."),
            "release": _("Only to students who have handed in."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._offer_practicals()
        self.fields["deadline"].help_text = _(
            "On the course's clock ({zone}). Later work is accepted and shown as late."
        ).format(zone=self.instance.course.time_zone)
        if (
            self.instance.pk
            and self.instance.works.exclude(enrolment__role=Enrolment.Role.PREVIEW).exists()
        ):
            for name in _FIXED_ONCE_ISSUED:
                self.fields[name].disabled = True
                self.fields[name].help_text = _("Fixed, because variants have been issued.")

    def _offer_practicals(self) -> None:
        """Those that come with the site, and what the course's instructors have published."""
        assignment = self.instance
        published = Practical.objects.filter(
            author__taught_courses=assignment.course, published_json__isnull=False
        )
        own: dict[str, Any] = {one.slug: one.published_json for one in published}
        self.definitions = {slug: one.as_json() for slug, one in ready_definitions().items()} | own
        if assignment.definition_json and assignment.exercise_slug not in self.definitions:
            own[assignment.exercise_slug] = assignment.definition_json  # Its source has gone.
            self.definitions |= own
        groups = [
            (
                _("Your practicals"),
                [(slug, in_language(one["title"])) for slug, one in own.items()],
            ),
            *((title, [(one.slug, one.name) for one in shelf]) for title, shelf in shelves()),
        ]
        self.fields["exercise_slug"] = forms.ChoiceField(
            label=_("Practical"), choices=[group for group in groups if group[1]]
        )

    def groups(self) -> list[tuple[Text, list[forms.BoundField]]]:
        return [(title, [self[name] for name in names]) for title, names in _GROUPS]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.fields["exercise_slug"].disabled:
            self.instance.definition_json = self.definitions.get(data.get("exercise_slug", ""))
        if self.instance.definition_json and data.get("variants") != Assignment.Variants.GENERATED:
            self.add_error("variants", _("This practical has generated variants only."))
        if data.get("attempts_allowed") == 0:
            self.add_error("attempts_allowed", _("Allow at least one attempt."))
        if data.get("opens_at") and data.get("deadline") and data["deadline"] <= data["opens_at"]:
            self.add_error("deadline", _("The deadline must come after the opening."))
        if data.get("conclusions_percent", 0) + data.get("defence_percent", 0) > 100:
            self.add_error(
                "defence_percent",
                _("The conclusions and the defence together cannot weigh more than 100."),
            )
        for lower, higher in (("points_for_4", "points_for_5"), ("points_for_3", "points_for_4")):
            if data.get(higher, 100) < data.get(lower, 0):
                self.add_error(higher, _("A higher grade cannot need fewer points."))
        return data


def _weighed(assignment: Assignment) -> Iterator[tuple[Text, str, Text]]:
    """The heading, the key and the label of everything that has a weight."""
    exercise = assignment.exercise
    for part in exercise.parts:
        for quantity in (one for one in part.sheet.quantities if one.on_worksheet):
            yield part.title, f"{part.key}:{quantity.key}", rich_html(prose(quantity.label))
    for data in exercise.printed[:1]:
        variant = exercise.variant(data, assignment.convention)
        worksheet = Worksheet(exercise, variant, Draft(trials=tuple(exercise.trial_options)))
        for section in worksheet.sections:
            rows = {row.quantity.key: rich_html(prose(row.quantity.label)) for row in section.rows}
            yield from ((section.step.title, *pair) for pair in (section.decisions | rows).items())


class WeightsForm(forms.Form):
    def __init__(self, data: QueryDict | None, assignment: Assignment) -> None:
        super().__init__(data)
        exercise = assignment.exercise
        self.usual = exercise.weights
        self.steps: dict[Text, dict[str, Text]] = {}
        for title, key, label in _weighed(assignment):
            self.steps.setdefault(title, {})[key] = label
            initial = assignment.weights.get(key, self.usual.get(key, 1))
            self.fields[key] = CountField(label=label, maximum=100, initial=initial)

    def weights(self) -> dict[str, int]:
        return {
            key: weight
            for key, weight in self.cleaned_data.items()
            if weight != self.usual.get(key, 1)
        }

    def groups(self) -> list[tuple[Text, list[forms.BoundField]]]:
        return [(title, [self[key] for key in keys]) for title, keys in self.steps.items()]

    def clean(self) -> dict[str, Any]:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError(_("At least one weight must be above zero."))
        return self.cleaned_data


class ExtensionForm(forms.Form):
    who = forms.ChoiceField()
    deadline = MomentField(label=_("New deadline"))
    reason = forms.CharField(label=_("Reason"), max_length=300, required=False)

    def __init__(self, data: QueryDict | None, assignment: Assignment) -> None:
        super().__init__(data)
        self.assignment = assignment
        groups = [
            (f"group:{name}", fill(_("Group {name}"), name=name))
            for name in assignment.course.groups
        ]
        students = [
            (f"student:{one.pk}", f"{one} {one.group}") for one in assignment.course.students
        ]
        self.fields["who"] = forms.ChoiceField(
            label=_("Student or group"), choices=[("", "—"), *groups, *students]
        )

    def extension(self) -> Extension:
        data = self.cleaned_data
        kind, _colon, who = data["who"].partition(":")
        owner = {"group" if kind == "group" else "enrolment_id": who}
        return Extension(
            assignment=self.assignment, deadline=data["deadline"], reason=data["reason"], **owner
        )
