"""The handbook and the glossary. They solve nothing, so they are never closed."""

from functools import cache

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculators.catalogue import sheets
from calculators.catalogue.topics import TOPICS
from calculators.handbook.articles import Article, article
from calculators.handbook.glossary import look_up
from calculators.text import active_language
from calculators.views import access


@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    return render(request, "calculators/handbook/contents.html", {"topics": TOPICS})


@require_safe
def page(request: HttpRequest, slug: str) -> HttpResponse:
    context = {
        "calculator": access.get_sheet(slug),
        "articles": _articles(slug, active_language()),
        "terms": [term for term in look_up("") if term.calculator == slug],
        "may_calculate": access.may_calculate(request),
    }
    return render(request, "calculators/handbook/page.html", context)


@require_safe
def glossary(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    context = {"query": query, "terms": look_up(query), "linked": True}
    return render(request, "calculators/handbook/glossary.html", context)


@cache
def _articles(slug: str, language: str) -> list[Article]:
    return list(map(article, sheets()[slug].methods))
