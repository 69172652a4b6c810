import msgspec
from django.conf import settings
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.rendering.numbers import show
from practicals.models.assignments import criterion_text
from practicals.models.submissions import Record, Submission

#: The top score for one criterion of a rubric, and for the oral defence.
CRITERION_TOP, DEFENCE_TOP = 2, 10


class Override(msgspec.Struct, frozen=True):
    credit: float
    reason: str


class Decision(msgspec.Struct, frozen=True):
    """All that an instructor decides about a report; the points follow from it."""

    returned: bool = False
    #: Each criterion as it was worded, and its score.
    rubric: tuple[tuple[str, int], ...] = ()
    defence: int | None = None
    comment: str = ""
    #: By row key.
    overrides: dict[str, Override] = {}

    @property
    def worded_rubric(self) -> list[tuple[str, int]]:
        return [(criterion_text(criterion), score) for criterion, score in self.rubric]

    @property
    def conclusions_score(self) -> float:
        return sum(score for _text, score in self.rubric) / (CRITERION_TOP * len(self.rubric) or 1)


class Review(Record):
    """The newest one stands, and the others are its history."""

    class Outcome(models.TextChoices):
        GRADED = "graded", _("Graded")
        ACCEPTED = "accepted", _("Awaiting defence")
        RETURNED = "returned", _("Returned for rework")

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="reviews")
    instructor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    #: Why an earlier decision was changed.
    reason = models.CharField(max_length=500, blank=True)
    decision_json = models.JSONField()

    outcome = models.CharField(max_length=20, choices=Outcome)
    calculation_score = models.FloatField()
    penalty_percent = models.PositiveSmallIntegerField()
    #: Out of 100, after the penalty.
    points = models.FloatField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(outcome="graded", points__range=(0, 100), points__isnull=False)
                | (~models.Q(outcome="graded") & models.Q(points__isnull=True)),
                name="points_only_when_graded",
            )
        ]

    def __str__(self) -> str:
        if self.points is None:
            return self.get_outcome_display()
        points = gettext("{points} out of 100").format(points=show(self.points))
        word = self.submission.work.assignment.grade_word(self.points)
        return gettext("Grade: {grade}").format(grade=f"{word} ({points})" if word else points)

    @property
    def decision(self) -> Decision:
        return msgspec.convert(self.decision_json, Decision)
