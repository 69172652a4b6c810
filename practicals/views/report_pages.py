"""Pages that show a report. Three charts cost more than all the rest of handing in, so while the
workers are busy such a page leaves them out, to be fetched from its own address with `?chart=N`.
"""

from contextlib import suppress
from itertools import count
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString

from calculators import workers
from calculators.rendering.charts import chart_svg
from calculators.rendering.document import Document, Figure, numbered
from calculators.rendering.html import blocks_html

CHART = "chart"


def report_page(
    request: HttpRequest, template: str, document: Document, context: dict[str, Any]
) -> HttpResponse:
    return render(request, template, context | {"document": document, "body": _body(document)})


def report_chart(request: HttpRequest, document: Document) -> HttpResponse:
    figures = (block for block in document.blocks if isinstance(block, Figure))
    for number, figure in enumerate(figures, start=1):
        if str(number) == request.GET[CHART]:
            return HttpResponse(chart_svg(figure.chart), content_type="image/svg+xml")
    raise Http404


def _body(document: Document) -> SafeString:
    if not workers.are_busy():
        with suppress(workers.BusyError, workers.StoppedError):
            return blocks_html(numbered(document.blocks), top_level=3)
    urls = (f"?{CHART}={number}" for number in count(1))
    return blocks_html(numbered(document.blocks), top_level=3, chart_urls=urls)
