"""The catalogue's front page, and the one page that serves every calculator."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from calculators import kept_text, limits
from calculators.catalogue import search, sheets
from calculators.catalogue.topics import TOPICS
from calculators.forms import InputsForm, as_typed, sample_values
from calculators.reading import ReadingError
from calculators.rendering.html import blocks_html
from calculators.sheets import Calculator, Evaluation, InputError, Link, Sheet
from calculators.sheets.family import METHOD
from calculators.sheets.presentation import present
from calculators.text import Text, active_language
from calculators.views import access, busy, downloads
from calculators.views.solving import in_worker, typed_size
from calculators.workers import BusyError

# Proxies commonly refuse a request line over 8 KB.
_LONGEST_QUERY = 7000
_LONGEST_HANDED_ON = 100_000
# A link says which language its numbers were typed in, since "1,200" depends on it.
_TYPED_IN = "typed-in"


@require_safe
@access.guarded
def index(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    context = {"topics": TOPICS, "query": query, "found": search.find(query) if query else None}
    return render(request, "calculators/index.html", context)


@csrf_exempt  # Posting a calculation changes nothing, and so needs no cookie.
@require_http_methods(["GET", "HEAD", "POST"])
@access.guarded
def calculator(request: HttpRequest, slug: str) -> HttpResponseBase:
    sheet, typed, errors = sent_inputs(request, slug)
    sent, example = _sent(request), None
    if request.method == "POST":
        if not errors and not _wanted_file(request) and (query := _link(typed)):
            return redirect(f"{request.path}?{query}#result")
    elif typed.keys() <= {METHOD} and (sheet.method or not typed):
        examples = {example.id: example for example in sheet.examples}
        example = examples.get(sent.get("example", ""), sheet.examples[0])
        typed = as_typed(sheet, example.inputs)
    too_long = request.method == "POST"
    return calculator_page(request, sheet, typed, errors, example=example, linkable=not too_long)


def sent_inputs(request: HttpRequest, slug: str) -> tuple[Sheet, dict[str, str], dict[str, Text]]:
    """The method that a request is for, the text of its fields, and any faults of its files."""
    sent = _sent(request)
    sheet = _chosen_method(access.get_sheet(slug), sent)
    typed = {item.key: str(sent[item.key]) for item in sheet.inputs if item.key in sent}
    errors = _take_files(request, sheet, typed)
    return sheet, typed, errors | kept_text.restore(typed)


def calculator_page(
    request: HttpRequest,
    sheet: Sheet,
    typed: Mapping[str, str],
    errors: Mapping[str, Text] | None = None,
    **context: Any,
) -> HttpResponseBase:
    """The form and the solution; or the file, if the request asks for one."""
    language, formats = _sent(request).get(_TYPED_IN), downloads.formats(sheet)
    size = 0 if context.get("example") else typed_size(typed)
    if access.calculates_too_often(request):
        context["refusal"] = access.TOO_OFTEN
    elif not errors:
        try:
            if (extension := _wanted_file(request)) in formats:
                task = downloads.calculation_file
                content = in_worker(sheet, size, task, typed, language, extension, is_file=True)
                return downloads.download(content, f"{sheet.slug}.{extension}")
            linkable = context.get("linkable")
            context |= in_worker(sheet, size, _solution, typed, language, linkable)
            typed = kept_text.shortened(typed)  # With an error, all of it stays, to be mended.
        except InputError as error:
            errors = error.errors
        except BusyError:
            context["refusal"] = busy.BUSY
    samples = sample_values(sheet, (one for each in sheets().values() for one in each.methods))
    context |= {
        "calculator": sheets()[sheet.slug],
        "sheet": sheet,
        "form": InputsForm(sheet.inputs, typed, errors or {}, samples=samples),
        "formats": formats,
    }
    response = render(request, "calculators/calculator.html", context)
    return busy.with_retry(response) if "refusal" in context else response


def _solution(
    sheet: Sheet, typed: Mapping[str, str], language: str | None, linkable: bool | None
) -> dict[str, SafeString]:
    solution = sheet.solve(typed, language=language)
    result = present(solution).numbered()
    context = {"result": result, "links": list(_handed_on(solution)), "linkable": linkable}
    return {
        "glance": blocks_html(result.glance()),
        "solution": render_to_string("calculators/result.html", context),
    }


def _take_files(request: HttpRequest, sheet: Sheet, typed: dict[str, str]) -> dict[str, Text]:
    """Put the text of each uploaded file in its field. A large workbook takes seconds to read."""
    errors: dict[str, Text] = {}
    for item in sheet.inputs:
        if upload := request.FILES.get(f"{item.key}.file"):
            content = upload.read(limits.REQUEST_BYTES + 1)
            try:
                typed[item.key] = in_worker(sheet, len(content), _file_text, item.key, content)
            except ReadingError as error:
                errors[item.key] = error.message
            except InputError:
                errors[item.key] = busy.STOPPED
            except BusyError:
                errors[item.key] = busy.BUSY
    return errors


def _file_text(sheet: Sheet, key: str, content: bytes) -> str:
    return sheet.input(key).from_file(content)


def _sent(request: HttpRequest) -> QueryDict:
    return request.POST if request.method == "POST" else request.GET


def _wanted_file(request: HttpRequest) -> str:
    return "pdf" if "pdf" in _sent(request) else _sent(request).get("download", "")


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


def _handed_on(solution: Evaluation) -> Iterator[tuple[Link, list[tuple[str, str]]]]:
    """Each link whose data the other calculator takes, with that data as it would be typed."""
    for link in filter(None, map(solution.call, solution.sheet.links)):
        with suppress(InputError):
            typed = as_typed(sheets()[link.slug].choose(link.inputs), link.inputs)
            if typed_size(typed) <= _LONGEST_HANDED_ON:
                yield link, list(typed.items())  # In a template, an input "items" hides the method.


def _link(typed: dict[str, str]) -> str:
    """The query that reproduces a calculation, if it is short enough to be a link."""
    if not typed or typed_size(typed) > _LONGEST_QUERY:
        return ""
    query = urlencode({**typed, _TYPED_IN: active_language()})
    return query if len(query) <= _LONGEST_QUERY else ""
