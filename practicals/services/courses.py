from collections.abc import Iterable

from django.db import transaction

from practicals.models import Course, Enrolment
from reliability_site.accounts.models import User
from reliability_site.accounts.services import Name, SignIn, create_account


@transaction.atomic
def create_course(*, course: Course, instructor: User) -> Course:
    course.save()
    course.instructors.add(instructor)
    return course


@transaction.atomic
def add_students(*, course: Course, names: Iterable[Name], group: str) -> list[SignIn]:
    """Make an account for each name that the group does not have yet."""
    enrolled = course.enrolments.filter(group=group).values_list(
        "student__last_name", "student__first_name", "student__middle_name"
    )
    present = {Name(*parts) for parts in enrolled}
    sign_ins = [create_account(name=name) for name in names if name not in present]
    Enrolment.objects.bulk_create(
        Enrolment(course=course, student=sign_in.user, group=group) for sign_in in sign_ins
    )
    return sign_ins
