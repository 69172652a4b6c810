"""Responses that several views share."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from calculators.views.downloads import download as download
from practicals.models import Assignment, Course, Enrolment
from reliability_site.accounts import codes
from reliability_site.accounts.models import User
from reliability_site.forms import form_page


def assignment_page(
    request: HttpRequest, name: str, assignment: Assignment, **context: Any
) -> HttpResponse:
    context |= {"assignment": assignment, "course": assignment.course}
    return render(request, f"practicals/assignment/{name}.html", context)


def course_page(request: HttpRequest, name: str, course: Course, **context: Any) -> HttpResponse:
    return render(request, f"practicals/course/{name}.html", context | {"course": course})


def chosen_students(request: HttpRequest, course: Course) -> list[Enrolment]:
    """Those of the group that the request names, or everyone."""
    group = request.POST.get("group") or request.GET.get("group")
    return [one for one in course.students if not group or one.group == group]


def slips_page(
    request: HttpRequest, slips: Sequence[codes.Slip], *, back: str, course: Course | None = None
) -> HttpResponse:
    context = {
        "slips": slips,
        "back": back,
        "course": course,
        "address": codes.address(request),
        "days": codes.SLIP_DAYS,
    }
    response = render(request, "practicals/slips.html", context)
    add_never_cache_headers(response)
    return response


def mailed_slip_page(
    request: HttpRequest, slip: codes.Slip, *, back: str, course: Course | None = None
) -> HttpResponse:
    if codes.mail(slip, codes.address(request)):
        messages.success(
            request, _("The code was also sent to {address}.").format(address=slip.user.email)
        )
    return slips_page(request, [slip], back=back, course=course)


def reset_access_page(
    request: HttpRequest, user: User, *, back: str, course: Course | None = None
) -> HttpResponse:
    """Asks first. The caller decides who may reset whom."""
    if request.method == "POST":
        return mailed_slip_page(request, codes.reset_access(user=user), back=back, course=course)
    intro = _("The present password stops working, and you get a one-use code to pass on.")
    return form_page(
        request, Form(), title=str(user), intro=intro, button=_("Reset access"), parent=course
    )
