"""Samples for work by hand."""

import numpy as np
from numpy.random import Generator

from calculators.catalogue.practicals.moments_fit.calculation import sheet
from calculators.core.arrays import Floats, floats, significant
from calculators.sheets import Data, Dice, Evaluation

LAWS = ("exponential", "normal", "weibull")

# The fewest lives for which the method is advised, and five are expected in each interval.
_SIZE, _INTERVALS = 30, 4


def draw_sample(random: Generator, law: str, size: int) -> Data:
    """Round `times` from the law, none of them 0, and a time `at` among them."""
    while True:
        times = np.sort(np.round(_draw(random, law, size) / 5) * 5)
        at = np.round(np.quantile(times, random.uniform(0.15, 0.75)) / 50) * 50
        if times[0] > 0:
            return {"times": times.astype(int).tolist(), "at": int(at)}


def _draw(random: Generator, law: str, size: int) -> Floats:
    mean = random.uniform(500, 3000)
    if law == "exponential":
        return floats(random.exponential(mean, size))
    if law == "normal":
        return floats(random.normal(mean, mean * random.uniform(0.17, 0.3), size))
    return floats(mean * random.weibull(random.uniform(1.5, 3), size))


def is_instructive(solution: Evaluation) -> bool:
    return bool(
        solution["counts"].min() >= 1
        and 0.13 < solution["cv"] < 1.3  # Within the Weibull table.
        # Far enough from the critical value that rounding cannot turn the verdict.
        and solution["chi2"] < 0.85 * solution["chi2_critical"]
        and all(0.05 < row["reliability"] < 0.995 for row in solution["comparison"])
    )


@sheet.variant
def variant(dice: Dice) -> Data:
    law = dice.pick(*LAWS)
    fixed = {"law": law, "closed": "right", "alpha": 0.05, "convention": "standard"}
    while True:
        data = draw_sample(dice.random, law, _SIZE) | fixed
        times = data["times"]
        # Intervals with about equal counts suit the test, and their inner edges are round.
        inner = significant(np.quantile(times, np.arange(1, _INTERVALS) / _INTERVALS), 2)
        edges = [times[0] // 100 * 100, *map(int, inner), (times[-1] // 100 + 1) * 100]
        # One life lies on an edge, so that the rule for it matters.
        times[np.abs(floats(times) - edges[2]).argmin()] = edges[2]
        data["edges"] = edges
        if np.diff(edges).min() > 0 and is_instructive(sheet.solve(data)):
            return data
