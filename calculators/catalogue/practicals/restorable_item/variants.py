"""Grouped records for work by hand, in the mould of the printed ones."""

import numpy as np
from numpy.random import Generator

from calculators.catalogue.practicals.restorable_item.calculation import sheet
from calculators.sheets import Data, Dice

_INTERVALS = 7


def draw_records(random: Generator) -> Data:
    """No count is 0 and fewer items fail than are observed, so every variant can be solved."""

    def counts(total: int, weights: list[float]) -> list[int]:
        return [1 + int(n) for n in random.multinomial(total, np.divide(weights, sum(weights)))]

    def edges(widths: list[float]) -> list[float]:
        width = float(random.choice(widths))
        return [round(width * step, 2) for step in range(_INTERVALS + 1)]

    repair_edges, storage_edges = edges([0.2, 0.4, 0.6, 0.8, 1, 1.2]), edges([2, 4, 6, 8, 10, 12])
    storage_edges[-1] -= storage_edges[1] / 2  # As in the handout, the last interval is narrower.
    items = 50 * int(random.integers(4, 13))
    return {
        "items": items,
        "failure_edges": edges([400, 500, 600, 800, 1000, 1200, 1500, 2000]),
        "failure_counts": counts(round(items * random.uniform(0.06, 0.16)), [1] * _INTERVALS),
        "repair_edges": repair_edges,
        "repair_counts": counts(int(random.integers(70, 150)), [3, 5, 7, 6, 5, 3, 2]),
        "storage_edges": storage_edges,
        "storage_counts": counts(int(random.integers(40, 90)), [4, 7, 6, 4, 3, 2, 0.7]),
        "gamma": int(random.choice([80, 85, 90, 95])),
        "repair_limit": repair_edges[int(random.choice([3, 4, 6]))],
    }


@sheet.variant
def variant(dice: Dice) -> Data:
    return draw_records(dice.random) | {"convention": "standard"}
