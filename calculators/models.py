from django.conf import settings
from django.db import models
from django.urls import reverse

from calculators.catalogue import sheets
from calculators.sheets.stored import FORMAT


class SavedCalculation(models.Model):
    """Inputs kept under a name. The answer is computed afresh when they are opened."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="calculations")
    name = models.CharField(max_length=120)
    slug = models.SlugField()
    format = models.PositiveSmallIntegerField(default=FORMAT)
    inputs = models.JSONField()
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-saved_at"]
        constraints = [
            models.UniqueConstraint(fields=["owner", "slug", "name"], name="calculation_named_once")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("saved-calculation", args=[self.pk])

    @property
    def calculator_title(self) -> str:
        return str(sheets()[self.slug].title)


class RequestCount(models.Model):
    """The tally of the rate limit that server processes share. It is kept for two minutes."""

    #: Since 1970.
    minute = models.PositiveIntegerField()
    #: What was asked for, and from which address.
    visitor = models.TextField()
    requests = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["minute", "visitor"], name="counted_once")]

    def __str__(self) -> str:
        return f"{self.visitor}: {self.requests}"
