from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models

from reliability_site.database.alphabet import alphabetically


class User(AbstractUser):
    middle_name = models.CharField(max_length=150, blank=True)
    #: The number in the student's record book, as the dean's office writes it.
    student_id = models.CharField(max_length=40, blank=True, db_index=True)
    #: May create courses. Which courses they teach is recorded on each course.
    is_instructor = models.BooleanField(default=False)

    class Meta:
        ordering = [*map(alphabetically, ("last_name", "first_name", "middle_name")), "pk"]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.username = self.username.lower()  # Signing in ignores case.
        super().save(*args, **kwargs)

    @property
    def is_administrator(self) -> bool:
        return self.is_superuser

    @property
    def is_only_a_student(self) -> bool:
        """Only such an account may have its access reset by an instructor."""
        return not (self.is_instructor or self.is_superuser)

    def get_full_name(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.middle_name)))


class AccessCode(models.Model):
    """Lets its holder choose the account's password, once. Only its hash is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="access_codes")
    digest = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.user} until {self.expires_at}"
