from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from practicals.forms.assignments import AssignmentForm
from practicals.models import Assignment
from practicals.views.access import taught_assignment, taught_course
from practicals.views.forms import form_page, posted
from practicals.views.progress import progress


@login_required
@require_safe
def assignment(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    enrolments = assignment.course.enrolments.select_related("student")
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "rows": progress((assignment, enrolment) for enrolment in enrolments),
    }
    return render(request, "practicals/assignment.html", context)


@login_required
def new_assignment(request: HttpRequest, pk: int) -> HttpResponse:
    return _edit(request, Assignment(course=taught_course(request, pk)), _("New assignment"))


@login_required
def edit_assignment(request: HttpRequest, pk: int) -> HttpResponse:
    return _edit(request, taught_assignment(request, pk), _("Assignment settings"))


def _edit(request: HttpRequest, assignment: Assignment, title: str) -> HttpResponse:
    with timezone.override(assignment.course.zone):
        form = AssignmentForm(posted(request), instance=assignment)
        if form.is_valid():
            return redirect(form.save())
        return form_page(request, form, title=title, course=assignment.course)
