from collections.abc import Callable
from functools import wraps
from io import BytesIO
from typing import Any
from urllib.parse import urlencode

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from calculators.catalogue import sheets
from calculators.forms import InputsForm, as_typed, take_files
from calculators.rendering.pdf import document_pdf
from calculators.sheets import InputError
from calculators.sheets.presentation import present
from calculators.text import active_language
from calculators.views import access

# Proxies commonly refuse a request line over 8 KB.
_LONGEST_QUERY = 7000
# A link says which language its numbers were typed in, since "1,200" depends on it.
_TYPED_IN = "typed-in"
_DOWNLOAD = "pdf"

View = Callable[..., HttpResponseBase]


def _guarded(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **route: str) -> HttpResponseBase:
        if access.may_calculate(request):
            return view(request, **route)
        if request.user.is_authenticated:
            raise PermissionDenied(access.CLOSED)
        return redirect_to_login(request.get_full_path())

    return guarded


@require_safe
@_guarded
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "calculators/index.html", {"sheets": sheets().values()})


@csrf_exempt  # Posting a calculation changes nothing, and so needs no cookie.
@require_http_methods(["GET", "HEAD", "POST"])
@_guarded
def calculator(request: HttpRequest, slug: str) -> HttpResponseBase:
    sheet = access.get_sheet(slug)
    posted = request.method == "POST"
    sent = request.POST if posted else request.GET
    typed = {item.key: str(sent[item.key]) for item in sheet.inputs if item.key in sent}
    example, errors = None, {}
    if posted:
        errors = take_files(request, sheet.inputs, typed)
        if not errors and _DOWNLOAD not in sent and (query := _link(typed)):
            return redirect(f"{request.path}?{query}#result")
    elif not typed:
        examples = {example.id: example for example in sheet.examples}
        example = examples.get(sent.get("example", ""), sheet.examples[0])
        typed = as_typed(sheet, example.inputs)

    context: dict[str, Any] = {"sheet": sheet, "example": example, "linkable": not posted}
    if access.calculates_too_often(request):
        context["refusal"] = access.TOO_OFTEN
    elif not errors:
        try:
            result = present(sheet.solve(typed, language=sent.get(_TYPED_IN)))
        except InputError as error:
            errors = error.errors
        else:
            if _DOWNLOAD in sent:
                pdf = BytesIO(document_pdf(result.document(sheet)))
                return FileResponse(pdf, as_attachment=True, filename=f"{slug}.pdf")
            context["result"] = result.numbered()
    context["form"] = InputsForm(sheet.inputs, typed, errors)
    status = 429 if "refusal" in context else 200
    return render(request, "calculators/calculator.html", context, status=status)


def _link(typed: dict[str, str]) -> str:
    """The query that reproduces a calculation, if it is short enough to be a link."""
    if not typed or sum(map(len, typed.values())) > _LONGEST_QUERY:
        return ""
    query = urlencode({**typed, _TYPED_IN: active_language()})
    return query if len(query) <= _LONGEST_QUERY else ""
