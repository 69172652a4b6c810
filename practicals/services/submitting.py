from datetime import datetime

import msgspec
from django.db import transaction
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.rendering.document import TitleBlock
from calculators.text import Text
from practicals.models import Submission, Work
from practicals.services.drafts import RefusedError, lock
from practicals.worksheets.checking import check
from practicals.worksheets.snapshot import take_snapshot
from practicals.worksheets.worksheet import Worksheet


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
    details = (
        (_("Course"), course.title),
        (_("Student"), str(work.enrolment.student)),
        (_("Group"), work.enrolment.group),
        (_("Variant"), str(work.variant)),
        (_("Instructor"), ", ".join(map(str, course.instructors.all()))),
        (_("Date"), date_format(date.astimezone(course.zone), "DATE_FORMAT")),
    )
    return TitleBlock(
        organisation=tuple(line for line in organisation if line),
        kind=_("Report on practical {number}").format(number=exercise.number),
        title=str(exercise.topic),
        details=tuple(detail for detail in details if detail[1]),
    )


@transaction.atomic
def submit(*, work: Work, revision: str) -> Submission:
    """Hand in the revision that the student previewed. A repeated request changes nothing."""
    lock(work)
    latest = work.submissions.last()
    if latest and not work.is_editable:
        return latest
    if revision != str(work.revision):
        raise RefusedError(_("The worksheet changed after this preview. Look it over again."))
    worksheet = work.worksheet()
    for obstacle in obstacles(worksheet).values():
        raise RefusedError(obstacle)
    now = timezone.now()
    checked = check(worksheet, carried_credit=work.assignment.carried_percent / 100)
    snapshot = take_snapshot(worksheet, checked, lambda: title_block(work, now))
    work.status = Work.Status.SUBMITTED
    work.revision += 1  # A preview left open cannot hand the work in again after it is returned.
    work.save()
    return Submission.objects.create(
        work=work,
        number=latest.number + 1 if latest else 1,
        submitted_at=now,
        snapshot_json=msgspec.json.decode(msgspec.json.encode(snapshot)),
        score=checked.score,
        carrying_stopped=checked.carrying_stopped,
    )
