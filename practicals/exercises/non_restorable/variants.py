"""The five printed variants, and generated ones."""

import numpy as np
from numpy.random import Generator

from calculators.catalogue.practicals.moments_fit import sheet
from calculators.catalogue.practicals.moments_fit.examples import PRINTED_AT, PRINTED_TIMES
from calculators.core.arrays import Floats, floats
from practicals.exercises.exercise import Data

PRINTED: list[Data] = [{"times": list(times), "at": PRINTED_AT} for times in PRINTED_TIMES]

_SIZE = 20
_LAWS = ("exponential", "normal", "weibull")


def generate(random: Generator, convention: str) -> Data:
    """Round times for which, on the default edges, the law they were drawn from is accepted."""
    law = str(random.choice(_LAWS))
    while True:
        times = np.sort(np.round(_draw(random, law) / 5) * 5)
        at = np.round(np.quantile(times, random.uniform(0.15, 0.75)) / 50) * 50
        data: Data = {"times": times.astype(int).tolist(), "at": int(at)}
        if times[0] > 0 and _is_instructive(data, law, convention):
            return data


def _draw(random: Generator, law: str) -> Floats:
    mean = random.uniform(500, 3000)
    if law == "exponential":
        return floats(random.exponential(mean, _SIZE))
    if law == "normal":
        return floats(random.normal(mean, mean * random.uniform(0.17, 0.3), _SIZE))
    return floats(mean * random.weibull(random.uniform(1.5, 3), _SIZE))


def _is_instructive(data: Data, law: str, convention: str) -> bool:
    solution = sheet.solve({**data, "law": law, "convention": convention})
    return bool(
        solution["counts"].min() >= 1
        and 0.13 < solution["cv"] < 1.3  # Within the Weibull table.
        # Far enough from the critical value that rounding cannot turn the verdict.
        and solution["chi2"] < 0.85 * solution["chi2_critical"]
        and all(0.05 < row["reliability"] < 0.995 for row in solution["comparison"])
    )
