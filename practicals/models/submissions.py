from functools import cached_property
from typing import Any

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from practicals.models.work import Work
from practicals.worksheets.snapshot import Snapshot

CONCLUSIONS_SCALE = 10


class Record(models.Model):
    """A row that is written once and never changed."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"a {type(self).__name__} cannot be changed")
        super().save(*args, **kwargs)


class Submission(Record):
    work = models.ForeignKey(Work, models.PROTECT, related_name="submissions")
    number = models.PositiveSmallIntegerField()
    submitted_at = models.DateTimeField()
    snapshot_json = models.JSONField()
    #: Copied from the snapshot, so that lists need not load it.
    score = models.FloatField()
    carrying_stopped = models.BooleanField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["work", "number"], name="numbered_once")]

    def __str__(self) -> str:
        return f"{self.work} ({self.number})"

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])

    @cached_property
    def snapshot(self) -> Snapshot:
        return msgspec.convert(self.snapshot_json, Snapshot)

    @property
    def is_late(self) -> bool:
        deadline = self.work.assignment.deadline
        if deadline is None:
            return False
        # A deadline of 23:59 includes the whole of that minute.
        return self.submitted_at.replace(second=0, microsecond=0) > deadline


class Override(msgspec.Struct, frozen=True):
    credit: float
    reason: str


class Review(Record):
    """An instructor's decision. The newest one stands, and the others are its history."""

    class Outcome(models.TextChoices):
        GRADED = "graded", _("Graded")
        RETURNED = "returned", _("Returned for rework")

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="reviews")
    instructor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    outcome = models.CharField(max_length=20, choices=Outcome)
    comment = models.TextField(blank=True)
    #: Why an earlier decision was changed.
    reason = models.CharField(max_length=500, blank=True)
    overrides_json = models.JSONField(default=dict)
    calculation_score = models.FloatField()
    conclusions_score = models.PositiveSmallIntegerField(null=True, blank=True)
    #: Out of 100.
    points = models.FloatField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(outcome="graded", points__range=(0, 100), points__isnull=False)
                | models.Q(outcome="returned", points__isnull=True),
                name="points_only_when_graded",
            )
        ]

    def __str__(self) -> str:
        return f"{self.submission}: {self.get_outcome_display()}"

    @property
    def overrides(self) -> dict[str, Override]:
        """By row key."""
        return msgspec.convert(self.overrides_json, dict[str, Override])
