"""A course to try the site on. Its people and their work are invented."""

from contextlib import suppress
from datetime import timedelta

import numpy as np
from django.conf import settings
from django.db import transaction
from django.db.models import ProtectedError, Q
from django.utils import timezone, translation

from practicals.exercises import EXERCISES
from practicals.models import Assignment, Course, Enrolment, Work
from practicals.services.courses import create_course
from practicals.services.drafts import save_draft
from practicals.services.submitting import submit
from practicals.services.variants import erase, issue_work
from practicals.worksheets.answer_key import answer_key
from reliability_site.accounts.models import User
from reliability_site.accounts.services import Name, SignIn, create_account

_INSTRUCTOR = Name("Образцова", "Вера", "Павловна")
_STUDENTS = (
    Name("Примеров", "Антон", "Ильич"),
    Name("Пробная", "Мария", "Олеговна"),
    Name("Условный", "Глеб", "Романович"),
)
_CONCLUSIONS = (
    "Интенсивность отказов растёт с наработкой, что характерно для износа. Нормальный закон "
    "не противоречит данным. Заданная наработка лежит далеко за пределами выборки, поэтому "
    "полученное значение P(t) показывает лишь порядок величины."
)


@transaction.atomic
def create_demonstration() -> list[SignIn]:
    """An instructor, three students, every practical, and one report waiting for review."""
    instructor = create_account(name=_INSTRUCTOR, username="instructor", is_instructor=True)
    course = Course(
        title="Надёжность авиационной техники",
        institution="Вымышленный технический университет",
        department="Кафедра технической эксплуатации",
        time_zone=settings.TIME_ZONE,
        is_demonstration=True,
    )
    create_course(course=course, instructor=instructor.user)
    students = [
        create_account(name=name, username=f"student{number}")
        for number, name in enumerate(_STUDENTS, start=1)
    ]
    enrolments = [
        Enrolment.objects.create(course=course, student=student.user, group="ДЕМО-1")
        for student in students
    ]
    tonight = timezone.localtime().replace(hour=23, minute=59, second=0, microsecond=0)
    assignments = [
        Assignment.objects.create(
            course=course,
            exercise_slug=exercise.slug,
            variants=Assignment.Variants.PRINTED,
            deadline=tonight + timedelta(weeks=2 * exercise.number),
        )
        for exercise in EXERCISES.values()
    ]
    with translation.override("ru"):
        _hand_in_with_a_slip(issue_work(assignment=assignments[0], enrolment=enrolments[1]))
    return [instructor, *students]


@transaction.atomic
def remove_demonstration() -> None:
    """Delete the course, and those of its invented people who have nothing else on the site."""
    courses = Course.objects.filter(is_demonstration=True)
    invented = ["instructor", *(f"student{number + 1}" for number in range(len(_STUDENTS)))]
    people = list(
        User.objects.filter(
            Q(taught_courses__in=courses) | Q(enrolments__course__in=courses), username__in=invented
        ).distinct()
    )
    erase(Work.objects.filter(assignment__course__in=courses))
    Assignment.objects.filter(course__in=courses).delete()
    Enrolment.objects.filter(course__in=courses).delete()
    courses.delete()
    for user in people:
        with suppress(ProtectedError):  # They are enrolled, or have graded, in a real course.
            if not user.taught_courses.exists():
                user.delete()


def _hand_in_with_a_slip(work: Work) -> None:
    """Work Practical 1 with the normal law, dividing the variance by N − 1."""
    save_draft(work=work, sent={"add-trial": "normal"}, revision=str(work.revision), tab="")
    worksheet = work.worksheet()
    solution = worksheet.solution
    solution.values["variance"] = float(np.var(solution["times"], ddof=1))
    sent = answer_key(worksheet) | {"conclusions": _CONCLUSIONS}
    save_draft(work=work, sent=sent, revision=str(work.revision), tab="")
    submit(work=work, revision=str(work.revision))
