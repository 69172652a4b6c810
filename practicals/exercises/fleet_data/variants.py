"""Synthetic fleets. The handout prints no cards, so five fixed teaching variants stand in."""

import json
from pathlib import Path

from numpy.random import Generator

from calculators.catalogue.practicals.field_data.variants import draw_fleet
from practicals.exercises.exercise import Data

TEACHING: list[Data] = json.loads(Path(__file__).with_name("teaching.json").read_bytes())


def generate(random: Generator, convention: str) -> Data:
    """The same fleet suits either convention."""
    return draw_fleet(random)
