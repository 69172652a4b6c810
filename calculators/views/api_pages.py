"""The OpenAPI document, and the same for a person to read."""

import json
from collections.abc import Iterator

from django.core.serializers.json import DjangoJSONEncoder
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculators.catalogue.topics import TOPICS
from calculators.sheets import Sheet
from calculators.views import access, openapi

_LONGEST_EXAMPLE = 1500


@require_safe
@access.guarded
def document(request: HttpRequest) -> HttpResponse:
    return JsonResponse(openapi.document(), json_dumps_params={"ensure_ascii": False})


@require_safe
@access.guarded
def overview(request: HttpRequest) -> HttpResponse:
    refusals = openapi.refusals().items()
    return render(
        request, "calculators/api/overview.html", {"topics": TOPICS, "refusals": refusals}
    )


@require_safe
@access.guarded
def reference(request: HttpRequest, slug: str) -> HttpResponse:
    calculator = access.get_sheet(slug)
    methods = [
        {
            "sheet": sheet,
            "inputs": list(_fields(openapi.inputs_schema(sheet))),
            "results": list(_fields(openapi.results_schema(sheet))),
            "example": _example(sheet),
        }
        for sheet in calculator.methods
    ]
    context = {"calculator": calculator, "methods": methods}
    return render(request, "calculators/api/reference.html", context)


def _fields(schema: openapi.Schema, prefix: str = "") -> Iterator[openapi.Schema]:
    """Each property with its path, followed by those inside it."""
    for key, field in schema.get("properties", {}).items():
        field = field.get("anyOf", [field])[0]
        if "properties" not in field:
            kind = field.get("type", "")
            required = key in schema.get("required", ())
            yield field | {
                "path": prefix + key,
                "kind": kind if isinstance(kind, str) else kind[0],
                "required": required,
            }
        yield from _fields(field, f"{prefix}{key}.")
        yield from _fields(field.get("items", {}), f"{prefix}{key}[].")


def _example(sheet: Sheet) -> str:
    bodies = [
        json.dumps(one.inputs, ensure_ascii=False, cls=DjangoJSONEncoder) for one in sheet.examples
    ]
    return next((body for body in bodies if len(body) < _LONGEST_EXAMPLE), min(bodies, key=len))
