"""The page that every plain form shares."""

from collections.abc import Callable
from functools import wraps

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _

from calculators.rate_limit import over_limit

View = Callable[..., HttpResponse]


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def limited(view: View) -> View:
    """For forms that take a code or an address: one visitor cannot post them without end."""

    @wraps(view)
    def limited_view(request: HttpRequest, **route: str) -> HttpResponse:
        if request.method == "POST" and over_limit(request, "sign-in"):
            return render(request, "429.html", status=429)
        return view(request, **route)

    return limited_view


def form_page(
    request: HttpRequest,
    form: BaseForm,
    *,
    title: str,
    intro: str = "",
    button: str = "",
    parent: object = None,
) -> HttpResponse:
    """`parent` is what the page belongs to: anything with a name and `get_absolute_url`."""
    context = {"form": form, "title": title, "intro": intro, "button": button or _("Save")}
    return render(request, "form.html", context | {"parent": parent})
