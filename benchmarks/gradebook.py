"""The gradebook and the queue, for 300 students against 30."""

from collections.abc import Iterator
from functools import partial

from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks.measuring import Result, medians, ratio
from benchmarks.server import Visitor, serving
from practicals.exercises import EXERCISES
from practicals.models import Course, Submission
from practicals.models.reviews import Decision
from practicals.services.courses import create_course
from practicals.services.grading import review
from reliability_site.accounts.models import User

_ROUNDS = 30


def measure() -> Iterator[Result]:
    with serving() as port:
        instructor = User.objects.get(username="instructor")
        visitor = Visitor(port, instructor)
        courses = [_course(instructor, size) for size in (300, 30)]
        pages = {
            "Gradebook": [reverse("gradebook", args=[one.pk]) for one in courses],
            "Queue": [reverse("queue", args=[one.assignments.all()[0].pk]) for one in courses],
        }
        for name, urls in pages.items():
            many, few = (_queries(instructor, url) for url in urls)
            yield Result(
                f"{name}: queries for 300 students / for 30", many / few, 1, f"{many} / {few}"
            )
            large, small = medians(_ROUNDS, *(partial(_fetch, visitor, url) for url in urls))
            yield ratio(f"{name}: time for 300 students / for 30", large, small, at_most=10)


def _fetch(visitor: Visitor, url: str, _round: int) -> None:
    visitor.fetch(url)


def _queries(instructor: User, url: str) -> int:
    client = Client(headers={"host": "127.0.0.1"})
    client.force_login(instructor, "django.contrib.auth.backends.ModelBackend")
    with CaptureQueriesContext(connection) as captured:
        if client.get(url).status_code != 200:
            raise RuntimeError(f"{url} did not open")
    return len(captured)


@transaction.atomic
def _course(instructor: User, size: int) -> Course:
    """Everyone has handed in a copy of one real report for each practical; a third are graded."""
    course = create_course(course=Course(title="Invented", time_zone="UTC"), instructor=instructor)
    assignments = [course.assignments.create(exercise_slug="non-restorable") for _ in EXERCISES]
    report = Submission.objects.earliest("pk")
    for number in range(size):
        student = User.objects.create(username=f"invented-{size}-{number}")
        enrolment = course.enrolments.create(student=student, group=str(number // 30))
        for assignment in assignments:
            report.work = assignment.works.create(
                enrolment=enrolment, variant=1, data={}, status="submitted", revision=1
            )
            report.pk, report.lost_rows, report._state.adding = None, number % 2, True
            report.save()
            if number % 3 == 0:
                review(submission=report, instructor=instructor, decision=Decision())
    return course
