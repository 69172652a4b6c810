"""Reviews, and marking again."""

from collections.abc import Iterator
from dataclasses import dataclass

import msgspec
from django.db import transaction
from django.utils.translation import gettext as _

from practicals.models import Assignment, Remarking, Review, Submission, Work
from practicals.models.reviews import CRITERION_TOP, DEFENCE_TOP, Decision
from practicals.services.drafts import RefusedError, lock
from practicals.services.progress import Progress, class_progress
from practicals.services.submitting import as_json, summary
from practicals.worksheets.checking import Checked
from practicals.worksheets.worksheet import Worksheet
from reliability_site.accounts.models import User
from reliability_site.database.locking import take_turns


def _unsaved_review(submission: Submission, decision: Decision, calculation: float) -> Review:
    rules = submission.work.assignment
    penalty = min(100, rules.late_percent * submission.days_late)
    outcome, points = Review.Outcome.RETURNED, None
    if not decision.returned and rules.defence_percent and decision.defence is None:
        outcome = Review.Outcome.ACCEPTED
    elif not decision.returned:
        earned = (
            (100 - rules.conclusions_percent - rules.defence_percent) * calculation
            + rules.conclusions_percent * decision.conclusions_score
            + rules.defence_percent * (decision.defence or 0) / DEFENCE_TOP
        )
        outcome, points = Review.Outcome.GRADED, round(earned * (100 - penalty) / 100, 1)
    return Review(
        submission=submission,
        decision_json=msgspec.to_builtins(decision),
        outcome=outcome,
        calculation_score=calculation,
        penalty_percent=penalty,
        points=points,
    )


def _credits(decision: Decision) -> dict[str, float]:
    return {key: override.credit for key, override in decision.overrides.items()}


@transaction.atomic
def review(
    *, submission: Submission, instructor: User, decision: Decision, reason: str = ""
) -> Review:
    """Grade a report or return it for rework. Earlier decisions stay on record."""
    work = submission.work
    lock(work)
    if work.submissions.filter(number__gt=submission.number).exists():
        raise RefusedError(_("The student has handed in a newer report. Review that one."))
    made = _unsaved_review(submission, decision, submission.snapshot.score(_credits(decision)))
    made.instructor, made.reason = instructor, reason
    made.save()
    if work.status != work.Status.DRAFT:  # A student who has begun another attempt carries on.
        work.status = made.outcome
        work.save(update_fields=["status"])
    return made


def history(work: Work) -> list[Review | Remarking]:
    """Every decision and every new marking, over all versions of the report, oldest first."""
    reviews = Review.objects.filter(submission__work=work).select_related("instructor")
    remarkings = Remarking.objects.filter(submission__work=work).select_related("instructor")
    events: list[Review | Remarking] = [*remarkings.defer("snapshot_json"), *reviews]
    return sorted(events, key=lambda one: one.created_at)


@transaction.atomic
def accept_clean(*, assignment: Assignment, instructor: User, chosen: set[str]) -> int:
    """Give full marks for the conclusions of the chosen reports, if they are clean and waiting."""
    take_turns(assignment)
    decision = Decision(
        rubric=tuple((criterion, CRITERION_TOP) for criterion in assignment.criteria)
    )
    accepted = [
        review(submission=row.submission, instructor=instructor, decision=decision)
        for row in class_progress(assignment, assignment.course.students)
        if row.is_waiting
        and row.submission
        and row.submission.is_clean
        and str(row.submission.pk) in chosen
    ]
    return len(accepted)


@dataclass(frozen=True)
class Regrade:
    """What marking one report again, under today's rules, would change."""

    row: Progress
    submission: Submission
    worksheet: Worksheet
    checked: Checked
    marks_change: bool
    score: float
    review: Review | None

    @property
    def points_change(self) -> float:
        before, after = (one.points if one else None for one in (self.row.review, self.review))
        return 0.0 if before is None or after is None else round(after - before, 1)

    @property
    def review_changes(self) -> bool:
        def facts(one: Review) -> tuple[object, ...]:
            return one.outcome, one.points, round(one.calculation_score, 9)

        return bool(
            self.review and self.row.review and facts(self.review) != facts(self.row.review)
        )


def plan_regrading(assignment: Assignment) -> Iterator[Regrade]:
    """The latest reports whose marks or grade would change. Overrides and rubric scores stay."""
    for row in class_progress(assignment, assignment.course.students, with_snapshots=True):
        if not (submission := row.submission):
            continue
        worksheet = submission.worksheet()
        checked = assignment.mark(worksheet)
        before = {
            key: (one.weight, one.credit, [c.verdict for c in one.cells])
            for key, one in submission.snapshot.marks.items()
        }
        after = {
            key: (checked.weights[key], checked.credits[key], [m.verdict for m in marks])
            for key, marks in checked.marks.items()
        }
        decision = row.review.decision if row.review else Decision()
        score = checked.score_with(_credits(decision))
        renewed = _unsaved_review(submission, decision, score) if row.review else None
        regrade = Regrade(row, submission, worksheet, checked, before != after, score, renewed)
        if regrade.marks_change or regrade.review_changes:
            yield regrade


def regrade(*, assignment: Assignment, instructor: User, reason: str) -> int:
    """A short transaction for each report, so that students can hand in meanwhile.

    If it is cut short, doing it again changes the rest.
    """
    return sum(_apply(one, instructor, reason) for one in plan_regrading(assignment))


def _apply(planned: Regrade, instructor: User, reason: str) -> bool:
    """Not if a newer report or another regrading has come in since the plan was made."""
    submission, work = planned.submission, planned.submission.work
    remarkings = len(submission.remarkings.all())  # Fetched with the plan.
    if planned.marks_change:
        submission.snapshot = submission.snapshot.remarked(planned.worksheet, planned.checked)
    with transaction.atomic():
        lock(work)
        standing = submission.reviews.last()
        reviewed_since = standing != planned.row.review
        if (
            work.submissions.filter(number__gt=submission.number).exists()
            or Remarking.objects.filter(submission=submission).count() > remarkings
            or (reviewed_since and not planned.marks_change)
        ):
            return False
        if planned.marks_change:
            submission.remarkings.create(
                snapshot_json=as_json(submission.snapshot), instructor=instructor, reason=reason
            )
            Submission.objects.filter(pk=submission.pk).update(**summary(planned.checked))
        if standing and (planned.review_changes or reviewed_since):
            review(
                submission=submission,
                instructor=instructor,
                decision=standing.decision,
                reason=reason,
            )
    return True
