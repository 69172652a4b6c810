import math
from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from practicals.authoring.building import stored_exercise
from practicals.exercises import EXERCISES, Exercise
from practicals.models.courses import Course, Enrolment
from practicals.worksheets.checking import Checked, check
from practicals.worksheets.worksheet import Worksheet

# Reviews store these keys, so that each reader sees the criteria in their own language.
_USUAL_RUBRIC = {
    "usual:results": _("States the results and answers the questions"),
    "usual:agreement": _("Agrees with the student's own figures"),
    "usual:meaning": _("Says what they mean and how far they can be trusted"),
}


def criterion_text(criterion: str) -> str:
    return str(_USUAL_RUBRIC.get(criterion, criterion))


class Assignment(models.Model):
    """A practical set for a course, and the rules it is worked and marked by."""

    class Variants(models.TextChoices):
        GENERATED = "generated", _("Generated: different for every student")
        PRINTED = "printed", _("Ready-made: the printed or teaching ones, in turn")
        UPLOADED = "uploaded", _("Your own, in turn")

    class Mode(models.TextChoices):
        GUIDED = "guided", _("Guided: one step at a time, with feedback")
        WORKSHEET = "worksheet", _("Worksheet: all at once, with checks")
        EXAM = "exam", _("Exam: no checks, and no marks until the review")

    class Release(models.TextChoices):
        NEVER = "never", _("Never")
        GRADED = "graded", _("Once the student is graded")
        DEADLINE = "deadline", _("After the last deadline")
        SUBMITTED = "submitted", _("As soon as the student hands in")

    class Scale(models.TextChoices):
        POINTS = "points", _("Points out of 100")
        FIVE = "five", _("From 2 to 5")
        PASS = "pass", _("Pass or fail")

    course = models.ForeignKey(Course, models.PROTECT, related_name="assignments")
    exercise_slug = models.SlugField()
    #: Unless the practical is built in, its own copy of it, which later edits do not reach.
    definition_json = models.JSONField(null=True, blank=True)
    variants = models.CharField(
        _("Variants"), max_length=20, choices=Variants, default=Variants.GENERATED
    )
    convention = models.CharField(max_length=20, default="standard")
    mode = models.CharField(_("Mode"), max_length=20, choices=Mode, default=Mode.WORKSHEET)
    checks_allowed = models.PositiveSmallIntegerField(null=True, blank=True)
    attempts_allowed = models.PositiveSmallIntegerField(default=1)

    opens_at = models.DateTimeField(_("Opens"), null=True, blank=True)
    deadline = models.DateTimeField(_("Deadline"), null=True, blank=True)
    #: Taken off the grade for each day, or part of a day, past the deadline.
    late_percent = models.PositiveSmallIntegerField(default=0)
    release = models.CharField(
        _("Release the solution"), max_length=20, choices=Release, default=Release.NEVER
    )

    #: By `Worksheet.weight_key`, where they differ from the practical's own.
    weights = models.JSONField(default=dict, blank=True)
    carried_percent = models.PositiveSmallIntegerField(default=100)
    conclusions_percent = models.PositiveSmallIntegerField(default=20)
    defence_percent = models.PositiveSmallIntegerField(default=0)
    #: A criterion on each line.
    rubric = models.TextField(_("Rubric for the conclusions"), blank=True, max_length=2000)
    scale = models.CharField(_("Grading scale"), max_length=20, choices=Scale, default=Scale.POINTS)
    points_for_3 = models.PositiveSmallIntegerField(default=55)
    points_for_4 = models.PositiveSmallIntegerField(default=70)
    points_for_5 = models.PositiveSmallIntegerField(default=85)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = [models.F("deadline").asc(nulls_last=True), "pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(
                    carried_percent__lte=100,
                    conclusions_percent__lte=100 - models.F("defence_percent"),
                ),
                name="shares_are_percentages",
            )
        ]

    def __str__(self) -> str:
        return self.exercise.name

    def get_absolute_url(self) -> str:
        return reverse("assignment", args=[self.pk])

    @property
    def exercise(self) -> Exercise:
        if self.definition_json:
            return stored_exercise(self.exercise_slug, self.definition_json)
        return EXERCISES[self.exercise_slug]

    @property
    def is_open(self) -> bool:
        return self.opens_at is None or self.opens_at <= timezone.now()

    @property
    def allows_practice(self) -> bool:
        return self.exercise.self_study and self.mode != self.Mode.EXAM

    @property
    def check_limit(self) -> int | None:
        """None if there is no limit."""
        if self.mode == self.Mode.WORKSHEET:
            return self.checks_allowed
        return 0 if self.mode == self.Mode.EXAM else None

    @property
    def criteria(self) -> list[str]:
        own = [line.strip() for line in self.rubric.splitlines() if line.strip()]
        return own or list(_USUAL_RUBRIC)

    def mark(self, worksheet: Worksheet) -> Checked:
        return check(worksheet, carried_credit=self.carried_percent / 100, weights=self.weights)

    def deadline_for(self, enrolment: Enrolment) -> datetime | None:
        """The student's own extension comes before their group's; of several, the newest."""
        extensions = list(self.extensions.all())[::-1]
        own = (one for one in extensions if one.enrolment_id == enrolment.pk)
        shared = (one for one in extensions if one.group and one.group == enrolment.group)
        extension = next(own, None) or next(shared, None)
        return extension.deadline if extension else self.deadline

    def days_late(self, enrolment: Enrolment, moment: datetime) -> int:
        """A deadline of 23:59 includes the whole of that minute."""
        deadline = self.deadline_for(enrolment)
        if deadline is None:
            return 0
        return max(
            0, math.ceil((moment.replace(second=0, microsecond=0) - deadline) / timedelta(days=1))
        )

    @property
    def every_deadline_has_passed(self) -> bool:
        if self.deadline is None:
            return False
        last = max([self.deadline, *(one.deadline for one in self.extensions.all())])
        return timezone.now() >= last + timedelta(minutes=1)

    def on_scale(self, points: float) -> float:
        """The grade as a number: points, 2 to 5, or 1 for a pass and 0 for a fail."""
        passed = [
            points >= least for least in (self.points_for_3, self.points_for_4, self.points_for_5)
        ]
        grades = {self.Scale.FIVE: 2 + sum(passed), self.Scale.PASS: int(passed[0])}
        return grades.get(self.Scale(self.scale), points)

    def grade_word(self, points: float) -> str:
        """The grade where the scale is not points, and nothing where it is."""
        if self.scale == self.Scale.PASS:
            return gettext("pass") if self.on_scale(points) else gettext("fail")
        return str(self.on_scale(points)) if self.scale == self.Scale.FIVE else ""


class Extension(models.Model):
    """Another deadline for one student or one group."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    enrolment = models.ForeignKey(
        Enrolment, models.CASCADE, null=True, blank=True, related_name="+"
    )
    group = models.CharField(max_length=50, blank=True)
    deadline = models.DateTimeField(_("New deadline"))
    reason = models.CharField(_("Reason"), max_length=300, blank=True)
    instructor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(enrolment__isnull=True) ^ models.Q(group=""),
                name="for_a_student_or_a_group",
            )
        ]

    def __str__(self) -> str:
        return str(self.enrolment or self.group)


class UploadedVariant(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="uploaded_variants")
    number = models.PositiveIntegerField()
    data = models.JSONField()

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["assignment", "number"], name="variant_numbered_once")
        ]

    def __str__(self) -> str:
        return f"{self.assignment} ({self.number})"
