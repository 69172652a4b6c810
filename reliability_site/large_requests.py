"""Requests near the limit on their size."""

import re
from collections.abc import Iterator
from urllib.parse import unquote_to_bytes

from django.conf import settings
from django.core.exceptions import TooManyFieldsSent
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _

from calculators import limits
from reliability_site.middleware import Handler

_LARGE = 256 * 1024
# A piece ends before a "%", and so never inside an escape.
_PIECE = re.compile(rb".{1,65536}[^%]*", re.DOTALL)


def upload_limit(request: HttpRequest) -> dict[str, dict[str, str]]:
    """For the script that refuses a file before it is sent."""
    message = _("The file is larger than {limit} MB.").format(limit=limits.REQUEST_BYTES // 2**20)
    return {"upload_limit": {"bytes": str(limits.REQUEST_BYTES), "message": message}}


def lean_forms(get_response: Handler) -> Handler:
    """Decode a large URL-encoded form in pieces; whole, it takes some 70 times its size."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH", "")
        if (
            request.method == "POST"
            and request.content_type == "application/x-www-form-urlencoded"
            and re.fullmatch("[0-9]{1,9}", str(length))
            and _LARGE < int(length) <= settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        ):
            form = QueryDict(mutable=True)
            for name, value in _fields(request.body):
                form.appendlist(name, value)
            request.POST = form  # type: ignore[assignment]
            request._files = MultiValueDict()  # type: ignore[attr-defined]
        return get_response(request)

    return middleware


def _fields(body: bytes) -> Iterator[tuple[str, str]]:
    if body.count(b"&") >= settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:
        raise TooManyFieldsSent
    for field in filter(None, body.split(b"&")):
        name, _equals, value = field.partition(b"=")
        yield _unquoted(name), _unquoted(value)


def _unquoted(quoted: bytes) -> str:
    pieces = _PIECE.findall(quoted.replace(b"+", b" "))
    return b"".join(map(unquote_to_bytes, pieces)).decode(errors="replace")
