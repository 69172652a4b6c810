from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import include, path

_BARE = engines["django"].from_string(
    "<!doctype html><title>{{ title }}</title><h1>{{ title }}</h1>"
    "<ul>{% for item in items %}<li>{{ item }}</li>{% endfor %}</ul>"
)


def bare(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_BARE.render({"title": "Bare", "items": range(10)}, request))


urlpatterns = [
    path("bare/", bare),
    path("", include("reliability_site.urls")),
]
