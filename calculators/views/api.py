"""The JSON API. docs/api.md describes it."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from calculators import limits
from calculators.catalogue import sheets
from calculators.rate_limit import WINDOW_SECONDS
from calculators.sheets import Calculator, InputError
from calculators.sheets.results import errors_json, read_json, solution_json
from calculators.text import Text
from calculators.views import access, busy
from calculators.views.solving import in_worker
from calculators.workers import BusyError

Handler = Callable[[Calculator, dict[str, Any]], dict[str, Any]]


def endpoint(handler: Handler) -> Callable[[HttpRequest, str], HttpResponse]:
    """Make a view of a function from a sheet and a JSON object to a JSON object."""

    @csrf_exempt
    @require_POST
    @wraps(handler)
    def view(request: HttpRequest, slug: str) -> HttpResponse:
        if not access.may_calculate(request):
            return _refusal(403, {"request": access.CLOSED})
        if slug not in sheets():
            return _refusal(404, {"slug": _("There is no such calculator.")})
        if access.calculates_too_often(request):
            response = _refusal(429, {"request": access.TOO_OFTEN})
            response["Retry-After"] = WINDOW_SECONDS
            return response
        try:
            answer = in_worker(sheets()[slug], len(request.body), _answer, view, request.body)
            return HttpResponse(answer, content_type="application/json")
        except BusyError:
            return busy.with_retry(_refusal(429, {"request": busy.BUSY}))
        except InputError as error:
            return _refusal(400, error.errors)
        except RequestDataTooBig:
            message = _("The request is larger than {limit} MB.")
            return _refusal(413, {"body": message.format(limit=limits.REQUEST_BYTES // 2**20)})

    return view


def _answer(calculator: Calculator, view: Callable[..., object], body: bytes) -> bytes:
    """A worker finds a function by its name, and the handler's name is now the view's."""
    handler: Handler = inspect.unwrap(view)
    return _json(handler(calculator, read_json(body))).content


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    if not access.may_calculate(request):
        return _refusal(403, {"request": access.CLOSED})
    calculators = [_description(sheet) for sheet in sheets().values()]
    return _json({"calculators": calculators, "openapi": reverse("openapi")})


@endpoint
def calculate(sheet: Calculator, inputs: dict[str, Any]) -> dict[str, Any]:
    return solution_json(sheet.solve(inputs))


def _description(sheet: Calculator) -> dict[str, Any]:
    return {
        "slug": sheet.slug,
        "title": str(sheet.title),
        "summary": str(sheet.summary),
        "url": reverse("calculator", args=[sheet.slug]),
        "api_url": reverse("api-calculate", args=[sheet.slug]),
        "inputs": {item.key: item.describe() for item in sheet.inputs},
        "methods": {
            one.method: {
                "title": str(one.title),
                "unconfirmed": one.unconfirmed,
                "inputs": {item.key: item.describe() for item in one.inputs},
            }
            for one in sheet.methods
            if one.method
        },
        "examples": [
            {"id": example.id, "title": str(example.title), "inputs": example.inputs}
            for example in sheet.examples
        ],
    }


def _refusal(status: int, errors: Mapping[str, Text]) -> HttpResponse:
    return _json(errors_json(errors), status)


def _json(data: dict[str, Any], status: int = 200) -> HttpResponse:
    options = {"ensure_ascii": False, "allow_nan": False}
    return JsonResponse(data, status=status, json_dumps_params=options)
