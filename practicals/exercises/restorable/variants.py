"""Generated variants."""

from numpy.random import Generator

from calculators.catalogue.practicals.restorable_item.variants import draw_records
from practicals.exercises.exercise import Data


def generate(random: Generator, convention: str) -> Data:
    """The same records suit either convention."""
    return draw_records(random)
