from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calculators.text import fill
from practicals.forms.fields import CountField
from practicals.models import Review
from practicals.models.submissions import CONCLUSIONS_SCALE, Override
from practicals.worksheets.snapshot import Snapshot


class ReviewForm(forms.Form):
    use_required_attribute = False

    outcome = forms.ChoiceField(choices=Review.Outcome.choices)
    conclusions_score = CountField(
        label=fill(_("Score for the conclusions, 0 to {top}"), top=CONCLUSIONS_SCALE),
        maximum=CONCLUSIONS_SCALE,
        required=False,
    )
    comment = forms.CharField(
        label=_("Comment for the student"),
        widget=forms.Textarea({"rows": 4}),
        max_length=5000,
        required=False,
    )
    reason = forms.CharField(label=_("Why the decision is changed"), max_length=500)

    def __init__(self, data: QueryDict | None, snapshot: Snapshot, current: Review | None) -> None:
        super().__init__(data)
        self.rows = list(snapshot.marks)
        for key in self.rows:
            self.fields[f"credit-{key}"] = CountField(
                label=_("Credit, %"), maximum=100, required=False
            )
            self.fields[f"reason-{key}"] = forms.CharField(
                label=_("Reason"), max_length=300, required=False
            )
        if current is None:
            del self.fields["reason"]
            return
        self.initial = {"conclusions_score": current.conclusions_score, "comment": current.comment}
        for key, override in current.overrides.items():
            self.initial[f"credit-{key}"] = round(100 * override.credit)
            self.initial[f"reason-{key}"] = override.reason

    def override_fields(self, key: str) -> tuple[forms.BoundField, forms.BoundField]:
        return self[f"credit-{key}"], self[f"reason-{key}"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if (
            data.get("outcome") == Review.Outcome.GRADED
            and data.get("conclusions_score", 0) is None
        ):
            self.add_error("conclusions_score", _("Score the conclusions before you grade."))
        if data.get("outcome") == Review.Outcome.RETURNED and data.get("comment") == "":
            self.add_error("comment", _("Say what the student should rework."))
        overrides = {}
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
        return {**data, "overrides": overrides}
