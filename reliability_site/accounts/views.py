from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext as _

from calculators.rate_limit import over_limit
from reliability_site.accounts import codes
from reliability_site.accounts.forms import CodeForm, ForgottenForm, SignInForm
from reliability_site.accounts.models import User
from reliability_site.forms import form_page, limited, posted


class SignIn(auth.LoginView):
    template_name = "accounts/sign_in.html"
    authentication_form = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(mail_is_set_up=settings.MAIL_IS_SET_UP, **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        self.request.session.clear_expired()  # Django never does, and some hold a worksheet.
        return super().form_valid(form)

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


def sign_in_as(request: HttpRequest, user: User) -> None:
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    message = _("Next time, sign in as {username} with the password that you chose.")
    messages.success(request, message.format(username=user.username))


@limited
def use_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        codes.redeem(user=form.cleaned_data["code"], password=form.cleaned_data["password"])
        sign_in_as(request, form.cleaned_data["code"])
        return redirect("home")
    intro = _("Enter the code from your slip or your mail, and choose a password.")
    return form_page(
        request, form, title=_("Sign in with a code"), intro=intro, button=_("Sign in")
    )


@limited
def forgotten(request: HttpRequest) -> HttpResponse:
    if not settings.MAIL_IS_SET_UP:
        raise Http404
    form = ForgottenForm(posted(request))
    if form.is_valid():
        who = form.cleaned_data["who"].lower()
        for user in User.objects.filter(Q(username=who) | Q(email__iexact=who))[:3]:
            codes.mail_on_request(user=user, address=codes.address(request))
        # The same answer either way, so that it does not tell who has an account.
        messages.success(request, _("If that account has an address, a code has been sent to it."))
        return redirect("use-code")
    return form_page(request, form, title=_("Forgotten password"), button=_("Send a code"))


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
