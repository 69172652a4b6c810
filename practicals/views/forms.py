"""The page that every plain form shares."""

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _

from practicals.models import Course


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest,
    form: BaseForm,
    *,
    title: str,
    button: str = "",
    course: Course | None = None,
) -> HttpResponse:
    context = {"form": form, "title": title, "button": button or _("Save"), "course": course}
    return render(request, "practicals/form.html", context)
