from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class Course(models.Model):
    title = models.CharField(_("Title"), max_length=200)
    institution = models.CharField(_("Institution"), max_length=200, blank=True)
    department = models.CharField(_("Department"), max_length=200, blank=True)
    time_zone = models.CharField(_("Time zone"), max_length=64)
    instructors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="taught_courses")
    #: Its people and their work are invented, and its pages say so.
    is_demonstration = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Enrolment(models.Model):
    course = models.ForeignKey(Course, models.PROTECT, related_name="enrolments")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="enrolments")
    group = models.CharField(_("Group"), max_length=50, blank=True)

    class Meta:
        ordering = ["group", "student"]
        constraints = [models.UniqueConstraint(fields=["course", "student"], name="enrolled_once")]

    def __str__(self) -> str:
        return str(self.student)
