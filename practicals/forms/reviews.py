from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from msgspec import structs

from calculators.text import fill
from practicals.forms.fields import CountField
from practicals.models import Review, Submission
from practicals.models.assignments import criterion_text
from practicals.models.reviews import DEFENCE_TOP, Decision, Override

_SCORES = ((2, _("Yes")), (1, _("Partly")), (0, _("No")))


class ReviewForm(forms.Form):
    use_required_attribute = False

    outcome = forms.ChoiceField(choices=[(one, one) for one in ("graded", "returned")])
    defence = CountField(
        label=fill(_("Oral defence, 0 to {top}"), top=DEFENCE_TOP),
        help_text=_("Leave empty to accept the report until it is defended."),
        maximum=DEFENCE_TOP,
        required=False,
    )
    comment = forms.CharField(
        label=_("Comment for the student"),
        widget=forms.Textarea({"rows": 3}),
        max_length=5000,
        required=False,
    )
    keep_comment = forms.BooleanField(label=_("Keep this comment for reuse"), required=False)
    reason = forms.CharField(label=_("Why the decision is changed"), max_length=500, required=False)

    def __init__(
        self, data: QueryDict | None, submission: Submission, current: Review | None
    ) -> None:
        super().__init__(data)
        rules = submission.work.assignment
        self.earlier = current.decision if current else None
        earlier = self.earlier or Decision()
        self.initial = {"defence": earlier.defence, "comment": earlier.comment}
        if not rules.defence_percent:
            del self.fields["defence"]

        # A report that has been scored keeps the rubric that it was scored by.
        criteria = [text for text, _score in earlier.rubric] or rules.criteria
        self.criteria = {
            f"criterion-{n}": text for n, text in enumerate(criteria) if rules.conclusions_percent
        }
        for name, text in self.criteria.items():
            self.fields[name] = forms.TypedChoiceField(
                label=criterion_text(text),
                choices=_SCORES,
                coerce=int,
                empty_value=None,
                widget=forms.RadioSelect,
                required=False,
            )
            self.initial[name] = dict(earlier.rubric).get(text)

        self.rows = list(submission.snapshot.marks)
        for key in self.rows:
            self.fields[f"credit-{key}"] = CountField(
                label=_("Credit, %"), maximum=100, required=False
            )
            self.fields[f"reason-{key}"] = forms.CharField(
                label=_("Reason"), max_length=300, required=False
            )
        for key, override in earlier.overrides.items():
            self.initial[f"credit-{key}"] = round(100 * override.credit)
            self.initial[f"reason-{key}"] = override.reason

    def rubric_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.criteria]

    def override_fields(self, key: str) -> tuple[forms.BoundField, forms.BoundField]:
        return self[f"credit-{key}"], self[f"reason-{key}"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        returned = data.get("outcome") == "returned"
        if returned and data.get("comment") == "":
            self.add_error("comment", _("Say what the student should rework."))
        unscored = [name for name in self.criteria if data.get(name) is None]
        for name in () if returned else unscored:
            self.add_error(name, _("Score the conclusions before you grade."))
        self.decision = Decision(
            returned=returned,
            rubric=()
            if unscored
            else tuple((text, data[name]) for name, text in self.criteria.items()),
            defence=data.get("defence"),
            comment=data.get("comment", "").replace("\r\n", "\n"),
            overrides=self._overrides(),
        )
        if (
            self.earlier
            and not self.errors
            and not data["reason"]
            and not self._only_adds_defence(self.earlier)
        ):
            self.add_error("reason", _("Give a reason for changing this mark."))
        return data

    def _only_adds_defence(self, earlier: Decision) -> bool:
        rest = structs.replace(self.decision, defence=None, comment=earlier.comment)
        return self.decision.defence is not None and rest == earlier

    def _overrides(self) -> dict[str, Override]:
        data, overrides = self.cleaned_data, {}
        for key in self.rows:
            credit, reason = f"credit-{key}", f"reason-{key}"
            if credit in self.errors or reason in self.errors:
                continue
            if data[credit] is not None and data[reason]:
                overrides[key] = Override(data[credit] / 100, data[reason])
            elif data[credit] is not None:
                self.add_error(reason, _("Give a reason for changing this mark."))
            elif data[reason]:
                self.add_error(credit, _("Enter the new credit, or clear the reason."))
        return overrides


class RegradeForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"), help_text=_("It goes into the history of each report."), max_length=500
    )
