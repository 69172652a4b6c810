"""Stocks of spares against a demand that follows the Poisson law."""

import math
from bisect import bisect_left

from scipy import special

from calculators.core.arrays import significant


def rounded_up(value: float) -> int:
    """The ceiling, but for the noise of floats: 30·0.1 is 3."""
    return math.ceil(significant(value, 12))


def sufficiency(stock: float, demand: float) -> float:
    """The probability that a demand with this mean does not exceed the stock."""
    return float(special.gammaincc(stock + 1, demand)) if stock >= 0 else 0.0


def least_stock(demand: float, wanted: float) -> int:
    """The least stock that suffices with the wanted probability."""

    def suffices(stock: int) -> bool:
        if wanted < 0.5:
            return sufficiency(stock, demand) >= wanted
        return bool(special.gammainc(stock + 1, demand) <= 1 - wanted)

    return bisect_left(range(math.ceil(demand + 10 * math.sqrt(demand) + 40)), True, key=suffices)
