"""Variants for self-study, kept apart from those that students are graded on."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.sheets.variants import NoVariantError
from practicals.exercises.exercise import Data, Exercise
from practicals.fingerprints import fingerprints
from practicals.models import IssuedData
from practicals.services.drafts import RefusedError

NO_VARIANT = _("No variant could be made. Try again, or tell the instructor.")
_NONE_FREE = _(
    "Every variant that was tried has been assigned to someone, so there is none to practise on."
)
_TRIES = 12


def generate(exercise: Exercise, convention: str = "standard") -> Data:
    try:
        return exercise.variant(exercise.generate(np.random.default_rng(), convention), convention)
    except NoVariantError:
        raise RefusedError(NO_VARIANT) from None


def remember_issued(exercise: Exercise, data: Data) -> None:
    digests = [IssuedData(digest) for digest in fingerprints(data, has_parts=bool(exercise.parts))]
    IssuedData.objects.bulk_create(digests, ignore_conflicts=True)


def is_issued(exercise: Exercise, data: Data) -> bool:
    digests = fingerprints(data, has_parts=bool(exercise.parts))
    return IssuedData.objects.filter(digest__in=digests).exists()


def practice_variant(exercise: Exercise, convention: str = "standard") -> Data:
    for _attempt in range(_TRIES):
        data = generate(exercise, convention)
        if not is_issued(exercise, data):
            return data
    raise RefusedError(_NONE_FREE)
