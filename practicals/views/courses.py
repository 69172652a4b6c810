from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.db.models import Count, F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from practicals.forms.courses import CourseForm, StudentsForm
from practicals.models import Course, Work
from practicals.services import courses
from practicals.views.access import signed_in, taught_course
from practicals.views.forms import form_page, posted
from reliability_site.accounts.services import issue_password


@login_required
@require_safe
def course(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    assignments = course.assignments.annotate(
        waiting=Count("works", filter=Q(works__status=Work.Status.SUBMITTED)),
        graded=Count("works", filter=Q(works__status=Work.Status.GRADED)),
    ).order_by(F("deadline").asc(nulls_last=True), "pk")
    context = {
        "course": course,
        "assignments": assignments,
        "enrolments": course.enrolments.select_related("student"),
    }
    return render(request, "practicals/course.html", context)


@login_required
def new_course(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if not user.is_instructor:
        raise PermissionDenied
    form = CourseForm(posted(request), instance=Course(time_zone=settings.TIME_ZONE))
    if form.is_valid():
        return redirect(courses.create_course(course=form.instance, instructor=user))
    return form_page(request, form, title=_("New course"), button=_("Create the course"))


@login_required
def edit_course(request: HttpRequest, pk: int) -> HttpResponse:
    form = CourseForm(posted(request), instance=taught_course(request, pk))
    if form.is_valid():
        return redirect(form.save())
    return form_page(request, form, title=_("Course settings"), course=taught_course(request, pk))


@login_required
@never_cache
def add_students(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = StudentsForm(posted(request))
    if not form.is_valid():
        title = _("Add students")
        return form_page(request, form, title=title, button=title, course=course)
    names, group = form.cleaned_data["names"], form.cleaned_data["group"]
    sign_ins = courses.add_students(course=course, names=names, group=group)
    context = {"course": course, "sign_ins": sign_ins, "skipped": len(names) - len(sign_ins)}
    return render(request, "practicals/sign_ins.html", context)


@login_required
@never_cache
def new_password(request: HttpRequest, pk: int, enrolment_pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    # An account that teaches is never another instructor's to take over.
    enrolment = get_object_or_404(course.enrolments, pk=enrolment_pk, student__is_instructor=False)
    if request.method != "POST":
        context = {"course": course, "student": enrolment.student}
        return render(request, "practicals/new_password.html", context)
    sign_ins = [issue_password(user=enrolment.student)]
    return render(request, "practicals/sign_ins.html", {"course": course, "sign_ins": sign_ins})
