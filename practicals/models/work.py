import msgspec
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from practicals.models.assignments import Assignment
from practicals.models.courses import Enrolment
from practicals.worksheets.draft import Draft
from practicals.worksheets.worksheet import Worksheet


class Work(models.Model):
    """One student's variant of an assignment, and their draft of it."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("In progress")
        SUBMITTED = "submitted", _("Awaiting review")
        RETURNED = "returned", _("Returned for rework")
        ACCEPTED = "accepted", _("Awaiting defence")
        GRADED = "graded", _("Graded")

    assignment = models.ForeignKey(Assignment, models.PROTECT, related_name="works")
    enrolment = models.ForeignKey(Enrolment, models.PROTECT, related_name="works")
    variant = models.PositiveIntegerField()
    #: The variant's numbers and its convention, as issued.
    data = models.JSONField()
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT)

    draft_json = models.JSONField(default=dict)
    #: The revision and the tab that wrote it let a stale tab be told from a fresh one.
    revision = models.PositiveIntegerField(default=0)
    saved_by_tab = models.CharField(max_length=32, blank=True)
    saved_at = models.DateTimeField(auto_now=True)

    #: The draft as it was at the last check.
    checked_json = models.JSONField(null=True, blank=True)
    checks_used = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", "enrolment"], name="one_variant_each")
        ]

    def __str__(self) -> str:
        return f"{self.enrolment}: {self.assignment}"

    def get_absolute_url(self) -> str:
        return reverse("worksheet", args=[self.pk])

    @staticmethod
    def held_as(pk: int) -> str:
        """The key under which a session holds a form that was posted after its sign-in expired."""
        return f"unsaved-{pk}"

    @property
    def draft(self) -> Draft:
        return msgspec.convert(self.draft_json, Draft)

    @property
    def checked_draft(self) -> Draft | None:
        return None if self.checked_json is None else msgspec.convert(self.checked_json, Draft)

    @property
    def is_editable(self) -> bool:
        return self.status in (self.Status.DRAFT, self.Status.RETURNED)

    @property
    def checks_left(self) -> int | None:
        """None if there is no limit."""
        allowed = self.assignment.check_limit
        return None if allowed is None else max(0, allowed - self.checks_used)

    @property
    def attachments(self) -> models.QuerySet["Attachment"]:
        return self.files.filter(is_current=True).defer("content")

    def worksheet(self, draft: Draft | None = None) -> Worksheet:
        return Worksheet(self.assignment.exercise, self.data, draft or self.draft)


class Attachment(models.Model):
    """A photo or PDF of working by hand. It is kept in the database, so a backup has it too."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="files")
    name = models.CharField(max_length=120)
    content_type = models.CharField(max_length=40)
    content = models.BinaryField()
    #: False once taken off the draft, if a submission still has it.
    is_current = models.BooleanField(default=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("attachment", args=[self.pk])
