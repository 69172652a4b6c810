"""What people see while the database is down or a disk is full."""

import errno
import logging
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext_lazy as _

from calculators.views.busy import sending_again

UNAVAILABLE = _("The site cannot reach or write its records just now. Try again in a minute.")
NOT_SAVED = _(
    "Not saved: the site cannot store work just now. Keep this page open; it will try again."
)

_RETRY_SECONDS = 30
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NEED_NO_RECORDS = ("/calculators/", "/editors/", "/handbook/", "/api/")

logger = logging.getLogger(__name__)


class OutageMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Callable[..., Any], *_route: Any) -> None:
        """Public calculators carry on for someone whose sign-in cannot be looked up."""
        is_public = settings.CALCULATOR_ACCESS == "public" and not hasattr(view, "login_url")
        if is_public and request.path_info.startswith(_NEED_NO_RECORDS):
            try:
                bool(request.user)
            except (OperationalError, InterfaceError):
                request.user = AnonymousUser()

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        no_room = isinstance(error, OSError) and error.errno in _NO_ROOM
        if not (no_room or isinstance(error, OperationalError | InterfaceError)):
            return None
        logger.error("%r could not be served: %s", request.path, error)
        response = _explanation(request)
        response.status_code, response["Retry-After"] = 503, _RETRY_SECONDS
        add_never_cache_headers(response)
        return response


def _explanation(request: HttpRequest) -> HttpResponse:
    route = request.resolver_match and request.resolver_match.url_name
    if route == "autosave":
        return JsonResponse({"refusal": NOT_SAVED})
    if request.path_info.startswith("/api/v1/"):
        return JsonResponse({"errors": {"request": [UNAVAILABLE]}})
    context = sending_again(request) | {
        "explanation": UNAVAILABLE,
        "was_handing_in": request.method == "POST" and route == "submit",
    }
    # Without the request, nothing in the page can ask the database who is signed in.
    return HttpResponse(render_to_string("503.html", context))
