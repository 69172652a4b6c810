from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from reliability_site.accounts import codes
from reliability_site.accounts.models import User
from reliability_site.accounts.services import Name


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong."),
    }

    def clean_username(self) -> str:
        """Usernames are lower case, and phones capitalise the first letter."""
        return str(self.cleaned_data["username"]).lower()


class NameForm(forms.Form):
    last_name = forms.CharField(label=_("Last name"), max_length=150)
    first_name = forms.CharField(label=_("First name"), max_length=150)
    middle_name = forms.CharField(label=_("Patronymic"), max_length=150, required=False)

    @property
    def name(self) -> Name:
        return Name(*(self.cleaned_data[f"{part}_name"] for part in ("last", "first", "middle")))


class NewPasswordForm(forms.Form):
    password = forms.CharField(
        label=_("New password"),
        help_text=_("At least 8 characters, and not only digits."),
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
        strip=False,
    )
    repeated = forms.CharField(
        label=_("The password again"),
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
        strip=False,
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "password" in data and data.get("repeated", data["password"]) != data["password"]:
            self.add_error("repeated", _("The two passwords differ."))
        try:
            if "password" in data:
                validate_password(data["password"], self.owner())
        except forms.ValidationError as error:
            self.add_error("password", error)
        return data

    def owner(self) -> User | None:
        """Whose name the password must not resemble."""
        return User(**{key: self.cleaned_data.get(key, "") for key in ("last_name", "first_name")})


class CodeForm(NewPasswordForm):
    field_order = ["code"]

    code = forms.CharField(label=_("Sign-in code"), max_length=40)

    def clean_code(self) -> User:
        user = codes.holder(self.cleaned_data["code"])
        if user is None:
            raise forms.ValidationError(
                _("This code is wrong, used or out of date. Ask for a new one.")
            )
        return user

    def owner(self) -> User | None:
        return self.cleaned_data.get("code")


class ForgottenForm(forms.Form):
    who = forms.CharField(label=_("Username or e-mail address"), max_length=254)
