from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    middle_name = models.CharField(max_length=150, blank=True)
    #: May create courses. Which courses they teach is recorded on each course.
    is_instructor = models.BooleanField(default=False)

    class Meta:
        ordering = ["last_name", "first_name", "middle_name", "pk"]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def get_full_name(self) -> str:
        return " ".join(filter(None, (self.last_name, self.first_name, self.middle_name)))
