"""Invented fleets for work by hand."""

from collections.abc import Iterator
from datetime import date, timedelta

from numpy.random import Generator

from calculators.catalogue.practicals.field_data.calculation import sheet
from calculators.sheets import Data, Dice

_NEW_YEAR = date(2025, 1, 1)


def draw_fleet(random: Generator) -> Data:
    """Ten to thirteen failures, with one at least in each of the default intervals."""
    equal_times = random.random() < 0.4
    while True:
        data = _fleet(random, equal_times)
        if 10 <= len(data["cards"]) <= 13:
            solution = sheet.solve(data)
            if (
                solution["counts"].min() >= 1
                and solution["counts"].size >= 4
                and solution["survival"][-1]
            ):
                return data


def _fleet(random: Generator, equal_times: bool) -> Data:
    usual = 100 * int(random.integers(18, 31))
    shape, scale = random.uniform(1, 2.5), usual * random.uniform(0.4, 0.6)
    part = f"A-{random.integers(10, 100)}"
    tails = sorted(random.choice(range(901, 1000), int(random.integers(6, 8)), replace=False))
    aircraft, cards = [], []
    for tail in map(str, tails):
        start = 10 * int(random.integers(300, 1800))
        flown = usual if equal_times else 10 * round(usual * random.uniform(0.065, 0.125))
        aircraft.append({"aircraft": tail, "start": start, "end": start + flown})
        for hours in _failures(random, shape, scale, flown):
            day = _NEW_YEAR + timedelta(days=round(364 * hours / flown))
            cards.append(
                {"aircraft": tail, "date": day.isoformat(), "part": part, "hours": start + hours}
            )
    return {"aircraft": aircraft, "cards": sorted(cards, key=lambda card: str(card["date"]))}


def _failures(random: Generator, shape: float, scale: float, flown: int) -> Iterator[int]:
    hours = 0
    while (hours := hours + 10 * max(2, round(scale * random.weibull(shape) / 10))) < flown:
        yield hours


@sheet.variant
def variant(dice: Dice) -> Data:
    data = draw_fleet(dice.random)
    return data | {"edges": sheet.solve(data)["edges"].tolist(), "convention": "standard"}
