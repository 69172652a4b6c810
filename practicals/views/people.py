"""The students of a course: the roster, slips, joining by code, and one student's settings."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from practicals.forms.people import EnrolmentForm, JoinAsNewForm, JoinForm
from practicals.forms.tables import RosterForm
from practicals.models import Course, Enrolment
from practicals.services import courses, enrolling
from practicals.services.drafts import RefusedError
from practicals.services.progress import progress
from practicals.views.access import taught_course
from practicals.views.pages import chosen_students, course_page, reset_access_page, slips_page
from reliability_site.accounts.views import sign_in_as
from reliability_site.forms import form_page, limited, posted


@login_required
@require_safe
def students(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    return course_page(
        request,
        "students",
        course,
        enrolments=chosen_students(request, course),
        withdrawn=course.enrolments.filter(role=Enrolment.Role.WITHDRAWN).select_related("student"),
        join_address=request.build_absolute_uri(reverse("join")),
    )


@login_required
def add_students(request: HttpRequest, pk: int) -> HttpResponse:
    """The first post shows how the roster was read, and the second imports it."""
    course = taught_course(request, pk)
    form = RosterForm(request)
    if form.is_valid() and "confirmed" in request.POST:
        made = enrolling.import_roster(course=course, students=form.rows)
        messages.success(request, _("The roster has been imported."))
        back = reverse("students", args=[pk])
        return slips_page(request, made, back=back, course=course) if made else redirect(back)
    planned = enrolling.plan_import(course=course, students=form.rows) if form.is_valid() else []
    return course_page(request, "roster", course, form=form, planned=planned)


@login_required
@require_POST
def slips(request: HttpRequest, pk: int) -> HttpResponse:
    course, back = taught_course(request, pk), reverse("students", args=[pk])
    if made := enrolling.slips_for(chosen_students(request, course)):
        return slips_page(request, made, back=back, course=course)
    messages.info(request, _("Everyone here already has a password."))
    return redirect(back)


@login_required
@require_POST
def joining(request: HttpRequest, pk: int) -> HttpResponse:
    courses.set_joining(
        course=taught_course(request, pk), is_open=request.POST.get("open") == "yes"
    )
    return redirect("students", pk)


def _enrolment(course: Course, pk: int) -> Enrolment:
    return get_object_or_404(course.enrolments.exclude(role=Enrolment.Role.PREVIEW), pk=pk)


@login_required
def student(request: HttpRequest, pk: int, enrolment_pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    enrolment = _enrolment(course, enrolment_pk)
    form = EnrolmentForm(posted(request), instance=enrolment)
    if form.is_valid():
        form.save()
        return redirect("students", pk)
    rows = progress(list(course.assignments.all()), [enrolment])[0]
    return course_page(request, "student", course, form=form, enrolment=enrolment, rows=rows)


@login_required
def reset_access(request: HttpRequest, pk: int, enrolment_pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    user = _enrolment(course, enrolment_pk).student
    if not user.is_only_a_student:  # An account that teaches is never another instructor's to take.
        raise Http404
    return reset_access_page(request, user, back=reverse("students", args=[pk]), course=course)


@limited
def join(request: HttpRequest) -> HttpResponse:
    user = request.user
    form = (JoinForm if user.is_authenticated else JoinAsNewForm)(posted(request))
    if form.is_valid():
        course, group = form.cleaned_data["code"], form.cleaned_data["group"]
        try:
            if user.is_authenticated:
                enrolling.join(course=course, user=user, group=group)
            elif isinstance(form, JoinAsNewForm):
                password = form.cleaned_data["password"]
                sign_in_as(
                    request,
                    enrolling.join_as_new(
                        course=course, name=form.name, password=password, group=group
                    ),
                )
        except RefusedError as refusal:
            form.add_error(None, str(refusal.message))
        else:
            return redirect("home")
    intro = (
        ""
        if user.is_authenticated
        else _("This makes a new account. If you have one, sign in first.")
    )
    return form_page(request, form, title=_("Join a course"), intro=intro, button=_("Join"))
