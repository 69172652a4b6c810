"""What a visitor is told while the workers are busy."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from calculators.text import Text
from calculators.workers import BusyError, StoppedError

BUSY = _("The site is busy with other calculations. Try again in a minute.")
STOPPED = _(
    "This took too much time or memory and was stopped. "
    "Try it with less data, or when the site is less busy."
)
_RETRY_SECONDS = 60

#: static/js/working.js sets it, and shows that the site is working until it is gone.
_WORKING_COOKIE = "working"


class BusyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        # A page cannot otherwise tell that a download has begun.
        if _WORKING_COOKIE in request.COOKIES and "Content-Disposition" in response:
            response.delete_cookie(_WORKING_COOKIE)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """For views with no form to show back."""
        if not isinstance(error, BusyError | StoppedError):
            return None
        return refusal(request, BUSY if isinstance(error, BusyError) else STOPPED)


def refusal(request: HttpRequest, explanation: Text) -> HttpResponse:
    context = sending_again(request) | {"explanation": explanation}
    return with_retry(render(request, "busy.html", context))


def sending_again(request: HttpRequest) -> dict[str, Any]:
    """For `send_again.html`: all that was typed, unless that would put a password into a page."""
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    return {
        "address": request.get_full_path(),
        "fields": [] if any("password" in name for name in request.POST) else fields,
        "had_files": bool(request.FILES),
    }


def with_retry(response: HttpResponse) -> HttpResponse:
    response.status_code = 429
    response["Retry-After"] = _RETRY_SECONDS
    return response
