"""The five printed variants, and generated ones."""

from numpy.random import Generator

from calculators.catalogue.practicals.moments_fit import sheet
from calculators.catalogue.practicals.moments_fit.examples import PRINTED_AT, PRINTED_TIMES
from calculators.catalogue.practicals.moments_fit.variants import LAWS, draw_sample, is_instructive
from practicals.exercises.exercise import Data

PRINTED: list[Data] = [{"times": list(times), "at": PRINTED_AT} for times in PRINTED_TIMES]

_SIZE = 20


def generate(random: Generator, convention: str) -> Data:
    """Round times for which, on the default edges, the law they were drawn from is accepted."""
    law = str(random.choice(LAWS))
    while True:
        data = draw_sample(random, law, _SIZE)
        if is_instructive(sheet.solve({**data, "law": law, "convention": convention})):
            return data
