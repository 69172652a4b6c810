from collections.abc import Mapping

import msgspec
from django.db import transaction
from django.utils.translation import gettext as _

from practicals.models import Review, Submission
from practicals.models.submissions import CONCLUSIONS_SCALE, Override
from practicals.services.drafts import RefusedError, lock
from reliability_site.accounts.models import User


@transaction.atomic
def review(
    *,
    submission: Submission,
    instructor: User,
    outcome: str,
    conclusions_score: int | None,
    comment: str = "",
    reason: str = "",
    overrides: Mapping[str, Override] | None = None,
) -> Review:
    """Grade a report or return it for rework. Earlier decisions stay on record."""
    work = submission.work
    lock(work)
    if work.submissions.filter(number__gt=submission.number).exists():
        raise RefusedError(_("The student has handed in a newer report. Review that one."))
    overrides = dict(overrides or {})
    calculation = submission.snapshot.score({key: one.credit for key, one in overrides.items()})
    points = None
    if outcome == Review.Outcome.GRADED:
        share = work.assignment.conclusions_percent
        conclusions = (conclusions_score or 0) / CONCLUSIONS_SCALE
        points = round((100 - share) * calculation + share * conclusions, 1)
    work.status = outcome
    work.save()
    return Review.objects.create(
        submission=submission,
        instructor=instructor,
        outcome=outcome,
        comment=comment,
        reason=reason,
        overrides_json=msgspec.to_builtins(overrides),
        calculation_score=calculation,
        conclusions_score=conclusions_score,
        points=points,
    )
