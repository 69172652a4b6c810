"""The practicals: for each, a brief, its variants and the sheet it uses."""

from practicals.exercises import fleet_data, hydraulics, non_restorable, restorable
from practicals.exercises.exercise import Exercise

EXERCISES: dict[str, Exercise] = {
    module.exercise.slug: module.exercise
    for module in (non_restorable, restorable, fleet_data, hydraulics)
}

__all__ = ["EXERCISES", "Exercise"]
