from typing import Any

from django.contrib import messages
from django.contrib.auth import views as auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _

from calculators.rate_limit import over_limit
from reliability_site.accounts.forms import SignInForm


class SignIn(auth.LoginView):
    template_name = "accounts/sign_in.html"
    authentication_form = SignInForm

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        # django-axes guards each account; this stops one address from trying many accounts.
        if over_limit(request, "sign-in"):
            return locked_out(request)
        return super().post(request, *args, **kwargs)


class ChangePassword(auth.PasswordChangeView):
    template_name = "accounts/password.html"
    success_url = reverse_lazy("home")

    def form_valid(self, form: Any) -> HttpResponse:
        messages.success(self.request, _("Your password has been changed."))
        return super().form_valid(form)


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The account that django-axes counts a failure against."""
    return str((credentials or request.POST).get("username", "")).strip().lower()


def locked_out(request: HttpRequest, *_details: object) -> HttpResponse:
    context = {
        "form": SignInForm(initial={"username": request.POST.get("username", "")}),
        "next": request.POST.get("next", ""),
        "locked_out": True,
    }
    return render(request, SignIn.template_name, context, status=429)
