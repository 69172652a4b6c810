import sys

from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import include, path

_BARE = engines["django"].from_string(
    "<!doctype html><title>{{ title }}</title><h1>{{ title }}</h1>"
    "<ul>{% for item in items %}<li>{{ item }}</li>{% endfor %}</ul>"
)


def bare(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_BARE.render({"title": "Bare", "items": range(10)}, request))


def peak_memory(request: HttpRequest) -> HttpResponse:
    """The most that this process has had resident, in bytes; nothing on Windows."""
    if sys.platform == "win32":
        return HttpResponse()
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return HttpResponse(str(peak if sys.platform == "darwin" else 1024 * peak))


urlpatterns = [
    path("bare/", bare),
    path("peak-memory/", peak_memory),
    path("", include("reliability_site.urls")),
]
