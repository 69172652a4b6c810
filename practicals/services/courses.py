"""Courses: creating, copying, opening for joining."""

from django.db import transaction

from practicals.models import Course
from reliability_site.accounts.models import User
from reliability_site.accounts.services import random_code


@transaction.atomic
def create_course(*, course: Course, instructor: User) -> Course:
    course.save()
    course.instructors.add(instructor)
    return course


@transaction.atomic
def copy_course(*, course: Course, title: str) -> Course:
    """The same instructors and assignments, with no students and no dates."""
    copy = Course.objects.get(pk=course.pk)
    copy.pk, copy.title, copy.join_code = None, title, ""
    copy.is_archived = copy.is_demonstration = False
    copy.save()
    copy.instructors.set(course.instructors.all())
    for assignment in course.assignments.all():
        variants = list(assignment.uploaded_variants.all())
        assignment.pk, assignment.course, assignment.opens_at, assignment.deadline = (
            None,
            copy,
            None,
            None,
        )
        assignment.save()
        for variant in variants:
            assignment.uploaded_variants.create(number=variant.number, data=variant.data)
    return copy


def set_joining(*, course: Course, is_open: bool) -> None:
    """Each opening makes a new code, so one that has leaked stays dead."""
    course.join_code = random_code(2) if is_open else ""
    course.save(update_fields=["join_code"])


def keep_comment(*, course: Course, comment: str) -> None:
    line = " ".join(comment.split())
    if line and line not in course.comments:
        course.saved_comments = "\n".join([*course.comments, line])
        course.save(update_fields=["saved_comments"])
