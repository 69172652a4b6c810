from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong."),
    }

    def clean_username(self) -> str:
        """Usernames are lower case, and phones capitalise the first letter."""
        return str(self.cleaned_data["username"]).lower()
