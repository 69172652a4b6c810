"""Putting students on a course, from a roster or by its code."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from calculators.text import Text, folded
from practicals.models import Course, Enrolment
from practicals.rosters import Student
from practicals.services.drafts import RefusedError
from reliability_site.accounts import codes
from reliability_site.accounts.codes import Slip
from reliability_site.accounts.models import User
from reliability_site.accounts.services import Name, new_user
from reliability_site.database.locking import take_turns


@dataclass(frozen=True)
class Planned:
    student: Student
    user: User | None
    enrolment: Enrolment | None

    @property
    def effect(self) -> Text:
        if self.enrolment is None:
            return _("has an account; will be added") if self.user else _("new")
        if self.enrolment.role == Enrolment.Role.WITHDRAWN:
            return _("withdrawn; left as is")
        moves = self.student.group and self.student.group != self.enrolment.group
        return _("moves to this group") if moves else _("already here")


def _spelling(last: str, first: str) -> str:
    return folded(f"{last} {first}")


def plan_import(*, course: Course, students: Sequence[Student]) -> list[Planned]:
    """Who each row is. An account from elsewhere must match in name too, not only in number."""
    enrolments = {one.student_id: one for one in course.enrolments.select_related("student")}
    numbers, addresses = {one.student_id for one in students}, {one.email for one in students}
    known = Q(student_id__in=numbers - {""}) | Q(email__in=addresses - {""}) | Q(pk__in=enrolments)
    free = list(User.objects.filter(known, is_instructor=False, is_superuser=False))

    def likeness(student: Student, user: User) -> int:
        here = enrolments.get(user.pk)
        pairs = [
            (a, b)
            for a, b in ((student.student_id, user.student_id), (student.email, user.email))
            if a and b
        ]
        named_alike = _spelling(student.name.last, student.name.first) == _spelling(
            user.last_name, user.first_name
        )
        if any(a == b for a, b in pairs):
            return 3 if here or named_alike else 0
        middles = {student.name.middle.casefold(), user.middle_name.casefold()} - {""}
        if pairs or not (here and named_alike) or len(middles) > 1:
            return 0
        return 2 if here.group == student.group else 1

    found: dict[Student, User] = {}
    for least in (3, 2, 1):  # The surest matches are made first, which keeps namesakes apart.
        for student in students:
            if student not in found and (
                user := next((u for u in free if likeness(student, u) >= least), None)
            ):
                found[student] = user
                free.remove(user)
    return [
        Planned(one, found.get(one), enrolments.get(found[one].pk) if one in found else None)
        for one in students
    ]


@transaction.atomic
def import_roster(*, course: Course, students: Sequence[Student]) -> list[Slip]:
    """All or nothing. Gives a slip for each new account."""
    take_turns(course)
    slips = []
    for planned in plan_import(course=course, students=students):
        student, user, enrolment = planned.student, planned.user, planned.enrolment
        if user is None:
            user = new_user(name=student.name, email=student.email, student_id=student.student_id)
            slips.append(codes.reset_access(user=user))
        elif (student.email and not user.email) or (student.student_id and not user.student_id):
            user.email, user.student_id = (
                user.email or student.email,
                user.student_id or student.student_id,
            )
            user.save(update_fields=["email", "student_id"])
        if enrolment is None:
            course.enrolments.create(student=user, group=student.group)
        elif student.group and enrolment.role == Enrolment.Role.STUDENT:
            enrolment.group = student.group
            enrolment.save(update_fields=["group"])
    return slips


@transaction.atomic
def slips_for(enrolments: Iterable[Enrolment]) -> list[Slip]:
    """New codes for those who have no password yet; their earlier slips stop working."""
    users = (enrolment.student for enrolment in enrolments)
    return [
        codes.reset_access(user=u)
        for u in users
        if u.is_only_a_student and not u.has_usable_password()
    ]


def course_with_code(code: str) -> Course | None:
    plain = codes.normalised(code)
    return Course.objects.filter(join_code=f"{plain[:4]}-{plain[4:]}", is_archived=False).first()


def join(*, course: Course, user: User, group: str) -> None:
    if course.instructors.filter(pk=user.pk).exists():
        raise RefusedError(_("You teach this course."))
    enrolment, _made = course.enrolments.get_or_create(student=user, defaults={"group": group})
    if enrolment.role != Enrolment.Role.STUDENT:
        raise RefusedError(_("You were withdrawn from this course. Ask your instructor."))


@transaction.atomic
def join_as_new(*, course: Course, name: Name, password: str, group: str) -> User:
    take_turns(course)
    if course.enrolments.filter(
        student__last_name=name.last,
        student__first_name=name.first,
        student__middle_name=name.middle,
        group=group,
    ).exists():
        raise RefusedError(
            _(
                "This group has a student of that name. If it is you, sign in, "
                "or ask your instructor for a code."
            )
        )
    user = new_user(name=name)
    codes.redeem(user=user, password=password)
    join(course=course, user=user, group=group)
    return user
