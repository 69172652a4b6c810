from datetime import datetime
from typing import Any

import msgspec
from django.db import transaction
from django.db.models import Case, Max, When, prefetch_related_objects
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.rendering.document import TitleBlock, plain_number
from calculators.text import Text, long_date
from practicals.models import Assignment, Enrolment, Submission, Work
from practicals.services.drafts import RefusedError, lock
from practicals.worksheets.checking import Checked, check
from practicals.worksheets.snapshot import Snapshot, take_snapshot
from practicals.worksheets.worksheet import Worksheet
from reliability_site.accounts.services import random_code

_MOST_COMPARED = 60


def obstacles(worksheet: Worksheet) -> dict[str, Text]:
    """What must be put right before the work can be handed in, by field."""
    found = dict(worksheet.errors)
    if worksheet.awaits_trial:
        found["trials"] = gettext_lazy("Make at least one attempt before you hand in.")
    if not worksheet.draft.conclusions.strip():
        found["conclusions"] = gettext_lazy("Write your conclusions before you hand in.")
    return found


def title_block(work: Work, date: datetime) -> TitleBlock:
    course, exercise = work.assignment.course, work.assignment.exercise
    invented = _("Demonstration: the people and their work are invented")
    organisation = (course.institution, course.department, course.is_demonstration and invented)
    numbered = _("Report on practical {number}")
    details = (
        (_("Course"), course.title),
        (_("Student"), str(work.enrolment.student)),
        (_("Group"), work.enrolment.group),
        (_("Variant"), str(work.variant)),
        (_("Instructor"), ", ".join(map(str, course.instructors.all()))),
        (_("City"), course.city),
        (_("Date"), long_date(date.astimezone(course.zone))),
    )
    return TitleBlock(
        organisation=tuple(line for line in organisation if line),
        kind=numbered.format(number=exercise.number)
        if exercise.number
        else _("Report on a practical"),
        title=str(exercise.topic),
        details=tuple(detail for detail in details if detail[1]),
    )


def as_json(snapshot: Snapshot) -> Any:
    return msgspec.json.decode(msgspec.json.encode(snapshot, enc_hook=plain_number))


def summary(checked: Checked) -> dict[str, Any]:
    """The fields of a submission that lists show."""
    return {
        "score": checked.score,
        "lost_rows": checked.lost_rows,
        "carrying_stopped": checked.carrying_stopped,
    }


def submit(*, work: Work, revision: str) -> Submission:
    """Hand in the revision that the student previewed. A repeated request changes nothing.

    The slow part is done first, so that the database is locked only to store its result.
    """
    if not work.is_editable:
        return work.submissions.latest("number")
    worksheet = work.worksheet()
    for obstacle in obstacles(worksheet).values():
        raise RefusedError(obstacle)
    now, prepared_from = timezone.now(), work.revision
    checked = work.assignment.mark(worksheet)
    prefetch_related_objects([work.assignment.course], "instructors")  # For each title block.
    snapshot = take_snapshot(worksheet, checked, lambda: title_block(work, now))
    submission = Submission(
        work=work,
        submitted_at=now,
        receipt=random_code().upper(),
        snapshot_json=as_json(snapshot),
        conclusions=worksheet.draft.conclusions,
        resembles=_owner_of_entries(work, worksheet) if checked.carrying_stopped else None,
        **summary(checked),
    )
    with transaction.atomic():
        lock(work)
        latest = work.submissions.defer("snapshot_json").last()
        if latest and not work.is_editable:
            return latest
        if not revision == str(prepared_from) == str(work.revision):
            raise RefusedError(_("The worksheet changed after this preview. Look it over again."))
        submission.number = latest.number + 1 if latest else 1
        if latest and work.status == Work.Status.RETURNED:
            submission.attempt, submission.attempt_at = latest.attempt, latest.attempt_at
        else:
            submission.attempt, submission.attempt_at = latest.attempt + 1 if latest else 1, now
        submission.save()
        submission.attachments.set(work.attachments)
        work.status = Work.Status.SUBMITTED
        work.revision += 1  # A preview left open cannot hand the work in again once it is returned.
        work.save()
    return submission


def attempts_left(work: Work) -> int:
    used = work.submissions.aggregate(used=Max("attempt"))["used"] or 0
    return max(0, work.assignment.attempts_allowed - int(used))


def marks_are_released(submission: Submission) -> bool:
    """Where checks are not allowed, handing in must not act as one."""
    return submission.work.assignment.check_limit != 0 or submission.reviews.exists()


def solution_is_released(work: Work) -> bool:
    """Never while the student could still use it: on a draft, or before another attempt."""
    assignment, when = work.assignment, Assignment.Release
    if work.is_editable or assignment.release == when.NEVER:
        return False
    if assignment.release == when.DEADLINE:
        return assignment.every_deadline_has_passed
    due = assignment.release == when.SUBMITTED or work.status == Work.Status.GRADED
    return due and not attempts_left(work)


def may_try_again(work: Work) -> bool:
    return not work.is_editable and attempts_left(work) > 0 and not solution_is_released(work)


@transaction.atomic
def try_again(*, work: Work) -> None:
    lock(work)
    if may_try_again(work):
        work.status = Work.Status.DRAFT
        work.save(update_fields=["status"])


def _owner_of_entries(work: Work, worksheet: Worksheet) -> Enrolment | None:
    """A classmate on whose variant these entries would be mostly right."""
    tried = [work.data]
    others = work.assignment.works.exclude(enrolment__role=Enrolment.Role.PREVIEW)
    # The student's own group comes first, and is all that is searched in a very large course.
    nearest = others.order_by(
        Case(When(enrolment__group=work.enrolment.group, then=0), default=1), "pk"
    )
    for other in nearest.only("data", "enrolment", "assignment")[:_MOST_COMPARED]:
        if other.data not in tried:
            tried.append(other.data)
            checked = check(Worksheet(worksheet.exercise, other.data, worksheet.draft))
            if not checked.carrying_stopped and checked.score > 0.6:
                return other.enrolment
    return None
