from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from practicals.models import Course, Enrolment
from practicals.services.enrolling import course_with_code
from reliability_site.accounts.forms import NameForm, NewPasswordForm
from reliability_site.accounts.models import User


class InstructorForm(NameForm):
    email = forms.EmailField(label=_("E-mail"), required=False)


class EnrolmentForm(forms.ModelForm[Enrolment]):
    role = forms.ChoiceField(
        label=_("Status"),
        choices=[
            (Enrolment.Role.STUDENT, _("Studying")),
            (Enrolment.Role.WITHDRAWN, _("Withdrawn")),
        ],
        help_text=_("A withdrawn student leaves the lists and the gradebook; their work is kept."),
    )

    class Meta:
        model = Enrolment
        fields = ["group", "role"]


class JoinForm(forms.Form):
    code = forms.CharField(label=_("Course code"), max_length=40)
    group = forms.CharField(label=_("Group"), max_length=50, required=False)

    def clean_code(self) -> Course:
        course = course_with_code(self.cleaned_data["code"])
        if course is None:
            raise forms.ValidationError(_("No course is open under this code."))
        return course


class JoinAsNewForm(JoinForm, NameForm, NewPasswordForm):
    field_order = ["code", "last_name", "first_name", "middle_name", "group"]


class ErasureForm(forms.Form):
    """Typing the username keeps one namesake from being erased for another."""

    username = forms.CharField(
        label=_("To confirm, type the username"),
        max_length=150,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "none"}),
    )

    def __init__(self, data: QueryDict | None, user: User) -> None:
        super().__init__(data)
        self.user = user

    def clean_username(self) -> str:
        if self.cleaned_data["username"].lower() != self.user.username:
            raise forms.ValidationError(_("That is not this person's username."))
        return self.user.username
