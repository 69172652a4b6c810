from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class Course(models.Model):
    title = models.CharField(_("Title"), max_length=200)
    institution = models.CharField(_("Institution"), max_length=200, blank=True)
    department = models.CharField(_("Department"), max_length=200, blank=True)
    city = models.CharField(_("City"), max_length=100, blank=True)
    time_zone = models.CharField(_("Time zone"), max_length=64)
    instructors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="taught_courses")
    #: Its people and their work are invented, and its pages say so.
    is_demonstration = models.BooleanField(default=False)
    #: An archived course can be read and copied, but not changed.
    is_archived = models.BooleanField(default=False)
    #: Empty while joining is closed.
    join_code = models.CharField(max_length=20, blank=True, db_index=True)
    #: One on each line.
    saved_comments = models.TextField(_("Reusable comments"), blank=True)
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

    @property
    def students(self) -> models.QuerySet["Enrolment"]:
        return self.enrolments.filter(role=Enrolment.Role.STUDENT).select_related("student")

    @property
    def groups(self) -> list[str]:
        return sorted(set(self.students.exclude(group="").values_list("group", flat=True)))

    @property
    def comments(self) -> list[str]:
        return [line.strip() for line in self.saved_comments.splitlines() if line.strip()]


class Enrolment(models.Model):
    class Role(models.TextChoices):
        STUDENT = "student"
        #: Their work is kept and they can still read it, but they are on no list.
        WITHDRAWN = "withdrawn"
        #: An instructor trying an assignment as a student would see it.
        PREVIEW = "preview"

    course = models.ForeignKey(Course, models.PROTECT, related_name="enrolments")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="enrolments")
    group = models.CharField(_("Group"), max_length=50, blank=True)
    role = models.CharField(max_length=20, choices=Role, default=Role.STUDENT)

    class Meta:
        ordering = ["group", "student"]
        constraints = [models.UniqueConstraint(fields=["course", "student"], name="enrolled_once")]

    def __str__(self) -> str:
        return str(self.student)
