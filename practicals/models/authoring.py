from django.conf import settings
from django.db import models
from django.urls import reverse

from practicals.authoring.definition import Definition, from_json, in_language


class Practical(models.Model):
    """An instructor's own practical. An assignment takes a copy of what is published."""

    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="practicals")
    draft_json = models.JSONField()
    published_json = models.JSONField(null=True, blank=True)
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-saved_at"]

    def __str__(self) -> str:
        return in_language(self.draft_json["title"])

    def get_absolute_url(self) -> str:
        return reverse("practical", args=[self.pk])

    @property
    def slug(self) -> str:
        return f"own-{self.pk}"

    @property
    def draft(self) -> Definition:
        return from_json(self.draft_json)

    @property
    def has_unpublished_changes(self) -> bool:
        return self.published_json is None or from_json(self.published_json) != self.draft

    def keep(self, draft: Definition) -> None:
        self.draft_json = draft.as_json()
        self.save()


class IssuedData(models.Model):
    """The fingerprint of data that some student was given, which self-study must never solve."""

    digest = models.CharField(max_length=64, primary_key=True)

    def __str__(self) -> str:
        return self.digest
