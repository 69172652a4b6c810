"""Where students stand on assignments, in a fixed number of queries."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import prefetch_related_objects
from django.utils.translation import gettext_lazy as _

from calculators.text import Text
from practicals.models import Assignment, Enrolment, Review, Submission, Work


@dataclass(frozen=True)
class Progress:
    assignment: Assignment
    enrolment: Enrolment
    work: Work | None
    #: The latest, and its standing review.
    submission: Submission | None
    review: Review | None
    #: The latest grade, which stands while another attempt is under way.
    grade: Review | None

    @property
    def status(self) -> str:
        """A variant that was issued but never typed in is not started."""
        return self.work.status if self.work and self.work.revision else "new"

    @property
    def status_label(self) -> Text:
        return _("Not started") if self.status == "new" else Work.Status(self.status).label

    @property
    def is_waiting(self) -> bool:
        return self.submission is not None and self.review is None

    @property
    def deadline(self) -> datetime | None:
        return self.assignment.deadline_for(self.enrolment)

    @property
    def points(self) -> float | None:
        return self.grade.points if self.grade else None

    @property
    def grade_word(self) -> str:
        return "" if self.points is None else self.assignment.grade_word(self.points)


def progress(
    assignments: Sequence[Assignment],
    enrolments: Sequence[Enrolment],
    *,
    with_snapshots: bool = False,
) -> list[list[Progress]]:
    """A row for each enrolment, with an item for each assignment."""
    prefetch_related_objects(list(assignments), "extensions")
    works = Work.objects.filter(assignment__in=assignments)
    if len(enrolments) == 1:
        works = works.filter(enrolment=enrolments[0])
    submissions = Submission.objects.filter(work__in=works).select_related("resembles__student")
    submissions = (
        submissions.prefetch_related("remarkings")
        if with_snapshots
        else submissions.defer("snapshot_json")
    )

    by_pair = {
        (w.assignment_id, w.enrolment_id): w
        for w in works.defer("data", "draft_json", "checked_json")
    }
    versions: dict[int, list[Submission]] = {}
    for submission in submissions:
        versions.setdefault(submission.work_id, []).append(submission)
    standing = {one.submission_id: one for one in Review.objects.filter(submission__work__in=works)}

    def item(assignment: Assignment, enrolment: Enrolment) -> Progress:
        work = by_pair.get((assignment.pk, enrolment.pk))
        latest = review = grade = None
        if work:
            work.assignment, work.enrolment = assignment, enrolment
            for latest in versions.get(work.pk, ()):
                latest.work = work
                if review := standing.get(latest.pk):
                    review.submission = latest
                    grade = review if review.points is not None else grade
        return Progress(assignment, enrolment, work, latest, review, grade)

    return [[item(assignment, enrolment) for assignment in assignments] for enrolment in enrolments]


def class_progress(
    assignment: Assignment, enrolments: Iterable[Enrolment], *, with_snapshots: bool = False
) -> list[Progress]:
    table = progress([assignment], list(enrolments), with_snapshots=with_snapshots)
    return [row for (row,) in table]


def queue(assignment: Assignment) -> list[Submission]:
    """Reports awaiting review: suspected copies, then those that lost the most, then the clean."""
    rows = class_progress(assignment, assignment.course.students)
    waiting = (row.submission for row in rows if row.is_waiting and row.submission)
    return sorted(waiting, key=lambda one: (not one.carrying_stopped, one.score, one.submitted_at))
