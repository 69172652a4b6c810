"""One way to reach each kind of object. Whoever may not see it gets 404, as if it did not exist."""

from django.db.models import Q
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from practicals.models import Assignment, Course, Submission, Work
from reliability_site.accounts.models import User


def signed_in(request: HttpRequest) -> User:
    """The user of a view that is behind `login_required`."""
    assert isinstance(request.user, User)
    return request.user


def taught_course(request: HttpRequest, pk: int) -> Course:
    return get_object_or_404(Course, pk=pk, instructors=request.user)


def taught_assignment(request: HttpRequest, pk: int) -> Assignment:
    assignments = Assignment.objects.select_related("course")
    return get_object_or_404(assignments, pk=pk, course__instructors=request.user)


def own_work(request: HttpRequest, pk: int) -> Work:
    works = Work.objects.select_related("assignment")
    return get_object_or_404(works, pk=pk, enrolment__student=request.user)


def visible_submission(request: HttpRequest, pk: int) -> Submission:
    """For the student who handed it in and for the instructors of the course."""
    taught = Q(work__assignment__course__in=signed_in(request).taught_courses.all())
    return _submission(pk, taught | Q(work__enrolment__student=request.user))


def taught_submission(request: HttpRequest, pk: int) -> Submission:
    return _submission(pk, Q(work__assignment__course__instructors=request.user))


def _submission(pk: int, allowed: Q) -> Submission:
    related = ("work__assignment__course", "work__enrolment__student")
    return get_object_or_404(Submission.objects.select_related(*related), allowed, pk=pk)
