"""The practicals that come with the site: built in, or made as an instructor makes one."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from django.utils.translation import gettext_lazy as _

from calculators.text import Text
from practicals.authoring.building import build
from practicals.authoring.definition import Definition
from practicals.authoring.files import read_practical
from practicals.exercises import EXERCISES, Exercise

BUILT_IN_TITLE = _("Reliability of aircraft equipment")


@dataclass(frozen=True)
class PracticalSet:
    key: str
    title: Text

    @cached_property
    def definitions(self) -> dict[str, Definition]:
        """By slug. A file's name is its place in the set and then its slug: 1-allocation.json."""
        paths = sorted((Path(__file__).parent / "sets" / self.key).glob("*.json"))
        return {
            f"{self.key}-{path.stem.partition('-')[2]}": read_practical(path.read_bytes())
            for path in paths
        }

    @property
    def exercises(self) -> list[Exercise]:
        return [build(slug, definition) for slug, definition in self.definitions.items()]


SETS = (
    PracticalSet("machines", _("Reliability in machine building")),
    PracticalSet("risk", _("Systems and technogenic risk")),
    PracticalSet("rail", _("Reliability of rolling stock")),
)


@cache
def ready_definitions() -> dict[str, Definition]:
    return {slug: one for group in SETS for slug, one in group.definitions.items()}


def ready_exercise(slug: str) -> Exercise | None:
    definition = ready_definitions().get(slug)
    return build(slug, definition) if definition else EXERCISES.get(slug)


def shelves() -> list[tuple[Text, list[Exercise]]]:
    return [
        (BUILT_IN_TITLE, list(EXERCISES.values())),
        *((one.title, one.exercises) for one in SETS),
    ]
