"""Who may use the calculators, and how often."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase
from django.utils.translation import gettext_lazy as _

from calculators.catalogue import sheets
from calculators.rate_limit import over_limit
from calculators.sheets import Calculator

CLOSED = _("The calculators on this site are not open to you.")
TOO_OFTEN = _("Too many calculations from your address. Try again in a minute.")

View = Callable[..., HttpResponseBase]


def get_sheet(slug: str) -> Calculator:
    if slug not in sheets():
        raise Http404
    return sheets()[slug]


def may_calculate(request: HttpRequest) -> bool:
    if settings.CALCULATOR_ACCESS == "instructors":
        return getattr(request.user, "is_instructor", False)
    return settings.CALCULATOR_ACCESS == "public" or request.user.is_authenticated


def guarded(view: View) -> View:
    """For a page that is open to whoever may use the calculators."""

    @wraps(view)
    def guarded_view(request: HttpRequest, **route: Any) -> HttpResponseBase:
        if may_calculate(request):
            return view(request, **route)
        if request.user.is_authenticated:
            raise PermissionDenied(CLOSED)
        return redirect_to_login(request.get_full_path())

    return guarded_view


def calculates_too_often(request: HttpRequest) -> bool:
    return not request.user.is_authenticated and over_limit(request, "calculate")
