import pytest

from calculators.reading import read_probability
from calculators.sheets import Kind
from practicals.marking.tolerance import matches, rounds_coarsely


@pytest.mark.parametrize(
    ("kind", "answer", "typed", "outcome"),
    [
        (Kind.REAL, 0.3, "0.303", "accepted"),
        (Kind.REAL, 0.3, "0.297", "accepted"),
        (Kind.REAL, 0.3, "0.3031", "wrong"),
        (Kind.REAL, 3e-9, "0", "wrong"),
        (Kind.REAL, 0, "0", "accepted"),
        (Kind.REAL, 0, "1e-12", "wrong"),
        (Kind.REAL, 0.001667, "0.0017", "accepted"),
        (Kind.REAL, 0.001667, "1.7e-3", "accepted"),
        (Kind.REAL, 0.001667, "0.00170", "wrong"),
        (Kind.REAL, 0.001667, "0.002", "imprecise"),
        (Kind.REAL, 0.001667, "0.00", "imprecise"),
        (Kind.REAL, 0.125, "0.12", "accepted"),
        (Kind.REAL, 0.125, "0.13", "accepted"),
        (Kind.REAL, 1249, "1200", "accepted"),
        (Kind.REAL, 1249, "1000", "imprecise"),
        (Kind.REAL, 9.6, "10", "imprecise"),
        (Kind.REAL, -1.44, "-1.4", "accepted"),
        (Kind.REAL, -1.44, "1.44", "wrong"),
        (Kind.REAL, 0.1234, "1/8", "wrong"),
        (Kind.PROBABILITY, 0.9995, "1", "imprecise"),
        (Kind.PROBABILITY, 0.9995, "0.995", "wrong"),
        (Kind.PROBABILITY, 0.9995, "1-5e-4", "accepted"),
        (Kind.PROBABILITY, 0.99954, "0.9995", "imprecise"),
        (Kind.PROBABILITY, 0.8543, "0.85", "accepted"),
        (Kind.PROBABILITY, 3e-9, "0", "imprecise"),
        (Kind.COUNT, 200, "201", "wrong"),
        (Kind.COUNT, 204, "200", "wrong"),
    ],
)
def test_tolerance_belongs_to_the_quantity(kind, answer, typed, outcome):
    number = read_probability(typed, language="en", bounded=False)
    if matches(number, answer, kind):
        assert outcome == "accepted"
    else:
        assert outcome == ("imprecise" if rounds_coarsely(number, answer, kind) else "wrong")
