"""One way to reach each kind of object. Whoever may not see it gets 404, as if it did not exist."""

from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from practicals.models import Assignment, Course, Enrolment, Practical, Submission, Work
from reliability_site.accounts.models import User

_ARCHIVED = _("This course is archived, so nothing in it can be changed.")


def signed_in(request: HttpRequest) -> User:
    """The user of a view that is behind `login_required`."""
    assert isinstance(request.user, User)
    return request.user


def an_instructor(request: HttpRequest) -> User:
    if not signed_in(request).is_instructor:
        raise PermissionDenied
    return signed_in(request)


def require_administrator(request: HttpRequest) -> None:
    if not signed_in(request).is_administrator:
        raise PermissionDenied


def own_practical(request: HttpRequest, pk: int) -> Practical:
    return get_object_or_404(Practical, pk=pk, author=request.user)


def taught_course(request: HttpRequest, pk: int, *, even_archived: bool = False) -> Course:
    course = get_object_or_404(Course, pk=pk, instructors=request.user)
    if not even_archived:
        _refuse_changes_to_archive(request, course)
    return course


def taught_assignment(request: HttpRequest, pk: int) -> Assignment:
    assignments = Assignment.objects.select_related("course")
    assignment = get_object_or_404(assignments, pk=pk, course__instructors=request.user)
    _refuse_changes_to_archive(request, assignment.course)
    return assignment


def own_work(request: HttpRequest, pk: int) -> Work:
    works = Work.objects.select_related("assignment__course", "enrolment")
    work = get_object_or_404(works, pk=pk, enrolment__student=request.user)
    admit(work.assignment, work.enrolment, to_change=request.method == "POST")
    return work


def admit(assignment: Assignment, enrolment: Enrolment, *, to_change: bool) -> None:
    """Refuse, with the reason, a student who may not work on the assignment now."""
    if not assignment.is_open and enrolment.role != Enrolment.Role.PREVIEW:
        raise PermissionDenied(_("This assignment is not open yet."))
    if to_change and assignment.course.is_archived:
        raise PermissionDenied(_ARCHIVED)
    if to_change and enrolment.role == Enrolment.Role.WITHDRAWN:
        raise PermissionDenied(_("You were withdrawn from this course. Ask your instructor."))


def visible_submission(request: HttpRequest, pk: int) -> Submission:
    """For the student who handed it in and for the instructors of the course."""
    taught = Q(work__assignment__course__in=signed_in(request).taught_courses.all())
    return _submission(pk, taught | Q(work__enrolment__student=request.user))


def taught_submission(request: HttpRequest, pk: int) -> Submission:
    submission = _submission(pk, Q(work__assignment__course__instructors=request.user))
    _refuse_changes_to_archive(request, submission.work.assignment.course)
    return submission


def _submission(pk: int, allowed: Q) -> Submission:
    related = ("work__assignment__course", "work__enrolment__student")
    return get_object_or_404(Submission.objects.select_related(*related), allowed, pk=pk)


def _refuse_changes_to_archive(request: HttpRequest, course: Course) -> None:
    if course.is_archived and request.method == "POST":
        raise PermissionDenied(_ARCHIVED)
