"""Numbers as people type and paste them. Nothing else in the project parses a number."""

from calculators.reading.errors import ReadingError
from calculators.reading.lists import Series, read_edges, read_list
from calculators.reading.numbers import Number, read_count, read_number, read_probability

__all__ = [
    "Number",
    "ReadingError",
    "Series",
    "read_count",
    "read_edges",
    "read_list",
    "read_number",
    "read_probability",
]
