"""Where students stand on assignments, in a fixed number of queries."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Prefetch
from django.utils.translation import gettext_lazy as _

from calculators.text import Text
from practicals.models import Assignment, Enrolment, Review, Submission, Work


@dataclass(frozen=True)
class Progress:
    assignment: Assignment
    enrolment: Enrolment
    work: Work | None
    submission: Submission | None
    review: Review | None

    @property
    def status(self) -> str:
        return self.work.status if self.work else "new"

    @property
    def status_label(self) -> Text:
        return self.work.get_status_display() if self.work else _("Not started")


def progress(pairs: Iterable[tuple[Assignment, Enrolment]]) -> list[Progress]:
    wanted = list(pairs)
    submissions = Submission.objects.defer("snapshot_json").prefetch_related("reviews")
    works = (
        Work.objects.filter(
            assignment__in={assignment for assignment, _enrolment in wanted},
            enrolment__in={enrolment for _assignment, enrolment in wanted},
        )
        .defer("data", "draft_json", "checked_json")
        .prefetch_related(Prefetch("submissions", submissions))
    )
    by_pair = {(work.assignment_id, work.enrolment_id): work for work in works}
    rows = []
    for assignment, enrolment in wanted:
        submission = review = None
        if work := by_pair.get((assignment.pk, enrolment.pk)):
            work.assignment = assignment
            submission = next(reversed(list(work.submissions.all())), None)
        if submission:
            review = next(reversed(list(submission.reviews.all())), None)
        rows.append(Progress(assignment, enrolment, work, submission, review))
    return rows
