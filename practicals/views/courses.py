from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from practicals.forms.courses import CopyForm, CourseForm, CourseSettingsForm
from practicals.models import Course
from practicals.services import courses
from practicals.services.progress import progress
from practicals.views.access import an_instructor, taught_course
from practicals.views.pages import course_page
from reliability_site.forms import form_page, posted


@login_required
@require_safe
def course(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    assignments = list(course.assignments.all())
    table = progress(assignments, list(course.students))
    summaries = [
        (
            one,
            sum(row[n].is_waiting for row in table),
            sum(row[n].points is not None for row in table),
        )
        for n, one in enumerate(assignments)
    ]
    return course_page(request, "assignments", course, assignments=summaries, class_size=len(table))


@login_required
def new_course(request: HttpRequest) -> HttpResponse:
    user = an_instructor(request)
    form = CourseForm(posted(request), instance=Course(time_zone=settings.TIME_ZONE))
    if form.is_valid():
        return redirect(courses.create_course(course=form.instance, instructor=user))
    return form_page(request, form, title=_("New course"), button=_("Create the course"))


@login_required
def edit_course(request: HttpRequest, pk: int) -> HttpResponse:
    form = CourseSettingsForm(posted(request), instance=taught_course(request, pk))
    if form.is_valid():
        course = form.save()
        return redirect(course if request.user.pk in form.cleaned_data["instructors"] else "home")
    return course_page(request, "settings", taught_course(request, pk), form=form)


@login_required
def copy_course(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk, even_archived=True)
    form = CopyForm(posted(request), initial={"title": course.title})
    if form.is_valid():
        return redirect(courses.copy_course(course=course, title=form.cleaned_data["title"]))
    title = _("Copy for next term")
    intro = _("The copy has the same instructors and assignments, with no students and no dates.")
    return form_page(request, form, title=title, intro=intro, button=title, parent=course)


@login_required
@require_POST
def archive_course(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk, even_archived=True)
    course.is_archived = request.POST.get("archived") == "yes"
    course.save(update_fields=["is_archived"])
    return redirect(course)
