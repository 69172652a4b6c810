from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from practicals.exercises import EXERCISES, Exercise
from practicals.models.courses import Course


class Assignment(models.Model):
    """A practical set for a course, and the rules it is worked and marked by."""

    class Variants(models.TextChoices):
        GENERATED = "generated", _("Generated: different for every student")
        PRINTED = "printed", _("Ready-made: the printed or teaching ones, in turn")

    course = models.ForeignKey(Course, models.PROTECT, related_name="assignments")
    exercise_slug = models.SlugField(_("Practical"))
    variants = models.CharField(
        _("Variants"), max_length=20, choices=Variants, default=Variants.GENERATED
    )
    convention = models.CharField(_("Convention"), max_length=20, default="standard")
    deadline = models.DateTimeField(_("Deadline"), null=True, blank=True)
    checks_allowed = models.PositiveSmallIntegerField(_("Checks allowed"), null=True, blank=True)
    carried_percent = models.PositiveSmallIntegerField(
        _("Credit for carried answers, %"), default=100, validators=[MaxValueValidator(100)]
    )
    conclusions_percent = models.PositiveSmallIntegerField(
        _("Weight of the conclusions, %"), default=20, validators=[MaxValueValidator(100)]
    )
    solution_released = models.BooleanField(_("Release the solution"), default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = [models.F("deadline").asc(nulls_last=True), "pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(carried_percent__lte=100, conclusions_percent__lte=100),
                name="shares_are_percentages",
            )
        ]

    def __str__(self) -> str:
        return self.exercise.name

    def get_absolute_url(self) -> str:
        return reverse("assignment", args=[self.pk])

    @property
    def exercise(self) -> Exercise:
        return EXERCISES[self.exercise_slug]
