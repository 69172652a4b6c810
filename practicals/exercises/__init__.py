"""The practicals: for each, a brief, its variants and the sheet it uses."""

from practicals.exercises import non_restorable
from practicals.exercises.exercise import Exercise

EXERCISES: dict[str, Exercise] = {
    module.exercise.slug: module.exercise for module in (non_restorable,)
}

__all__ = ["EXERCISES", "Exercise"]
