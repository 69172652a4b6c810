from functools import cached_property
from typing import Any

import msgspec
from django.conf import settings
from django.db import models
from django.urls import reverse

from practicals.models.courses import Enrolment
from practicals.models.work import Attachment, Work
from practicals.worksheets.snapshot import Snapshot
from practicals.worksheets.worksheet import Worksheet


class Record(models.Model):
    """A row that is written once and never saved again."""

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
    receipt = models.CharField(max_length=20)
    snapshot_json = models.JSONField()
    attachments = models.ManyToManyField(Attachment, related_name="submissions")
    #: Rework that an instructor asked for is the same attempt, and is as late as its first version.
    attempt = models.PositiveSmallIntegerField()
    attempt_at = models.DateTimeField()
    #: A classmate whose variant these entries fit far better than the student's own.
    resembles = models.ForeignKey(Enrolment, models.PROTECT, null=True, related_name="+")

    # A summary of the current marks, so that lists need not load a snapshot. Regrading updates it.
    score = models.FloatField()
    lost_rows = models.PositiveSmallIntegerField()
    carrying_stopped = models.BooleanField()
    conclusions = models.TextField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["work", "number"], name="numbered_once")]

    def __str__(self) -> str:
        return f"{self.work} ({self.number})"

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])

    @cached_property
    def snapshot(self) -> Snapshot:
        """As handed in, with the marks of the latest regrading if there has been one."""
        source = next(reversed(list(self.remarkings.all())), self)
        return msgspec.convert(source.snapshot_json, Snapshot)

    def worksheet(self) -> Worksheet:
        """The entries as handed in, laid out on today's sheet."""
        snapshot, exercise = self.snapshot, self.work.assignment.exercise
        return Worksheet(exercise, snapshot.data, snapshot.draft, snapshot.language)

    @property
    def files(self) -> models.QuerySet[Attachment]:
        return self.attachments.defer("content")

    @property
    def days_late(self) -> int:
        return self.work.assignment.days_late(self.work.enrolment, self.attempt_at)

    @property
    def is_clean(self) -> bool:
        return not (self.lost_rows or self.carrying_stopped)


class Remarking(Record):
    """The same entries marked again, after a rule or a fault of marking has changed."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="remarkings")
    snapshot_json = models.JSONField()
    instructor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    reason = models.CharField(max_length=500)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.submission}: {self.reason}"
