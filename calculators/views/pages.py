from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import wraps
from typing import Any
from urllib.parse import urlencode

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from calculators.catalogue import sheets
from calculators.forms import InputsForm, as_typed, take_files
from calculators.sheets import Calculator, Evaluation, InputError, Link, Sheet
from calculators.sheets.family import METHOD
from calculators.sheets.presentation import present
from calculators.text import active_language
from calculators.views import access, downloads

# Proxies commonly refuse a request line over 8 KB.
_LONGEST_QUERY = 7000
# A link says which language its numbers were typed in, since "1,200" depends on it.
_TYPED_IN = "typed-in"
_LONGEST_HANDED_ON = 100_000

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
    calculator = access.get_sheet(slug)
    posted = request.method == "POST"
    sent = request.POST if posted else request.GET
    sheet = _chosen_method(calculator, sent)
    typed = {item.key: str(sent[item.key]) for item in sheet.inputs if item.key in sent}
    wanted = "pdf" if "pdf" in sent else sent.get("download", "")
    example, errors = None, {}
    if posted:
        errors = take_files(request, sheet.inputs, typed)
        if not errors and not wanted and (query := _link(typed)):
            return redirect(f"{request.path}?{query}#result")
    elif typed.keys() <= {METHOD} and (sheet.method or not typed):
        examples = {example.id: example for example in sheet.examples}
        example = examples.get(sent.get("example", ""), sheet.examples[0])
        typed = as_typed(sheet, example.inputs)

    context: dict[str, Any] = {
        "calculator": calculator,
        "sheet": sheet,
        "example": example,
        "linkable": not posted,
        "formats": downloads.formats(sheet),
    }
    if access.calculates_too_often(request):
        context["refusal"] = access.TOO_OFTEN
    elif not errors:
        try:
            solution = sheet.solve(typed, language=sent.get(_TYPED_IN))
            if wanted in context["formats"]:
                return downloads.download(solution, wanted)
            context |= {"result": present(solution).numbered(), "links": list(_handed_on(solution))}
        except InputError as error:
            errors = error.errors
    context["form"] = InputsForm(sheet.inputs, typed, errors)
    status = 429 if "refusal" in context else 200
    return render(request, "calculators/calculator.html", context, status=status)


def _chosen_method(calculator: Calculator, sent: QueryDict) -> Sheet:
    for sheet in calculator.methods:
        if any(example.id == sent.get("example") for example in sheet.examples):
            return sheet
    try:
        return calculator.choose(
            {one.key: sent[one.key] for one in calculator.inputs if one.key in sent}
        )
    except InputError:
        raise Http404 from None


def _handed_on(solution: Evaluation) -> Iterator[tuple[Link, dict[str, str]]]:
    """Each link whose data the other calculator takes, with that data as it would be typed."""
    for link in filter(None, map(solution.call, solution.sheet.links)):
        with suppress(InputError, KeyError):
            typed = as_typed(sheets()[link.slug].choose(link.inputs), link.inputs)
            if sum(map(len, typed.values())) <= _LONGEST_HANDED_ON:
                yield link, typed


def _link(typed: dict[str, str]) -> str:
    """The query that reproduces a calculation, if it is short enough to be a link."""
    if not typed or sum(map(len, typed.values())) > _LONGEST_QUERY:
        return ""
    query = urlencode({**typed, _TYPED_IN: active_language()})
    return query if len(query) <= _LONGEST_QUERY else ""
