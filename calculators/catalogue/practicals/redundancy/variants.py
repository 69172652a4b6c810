"""Short chains with a spare or two, under each of the methods."""

from calculators.catalogue.practicals.redundancy.calculation import sheet
from calculators.catalogue.redundancy import METHODS, SEPARATE, draw_settings
from calculators.sheets import Data, Dice


@sheet.variant
def variant(dice: Dice) -> Data:
    method = dice.pick("pure-death", "channels", *METHODS)
    length, at = dice.whole(2, 4), dice.whole(200, 2000, 100)
    if method == "channels":
        return {"method": method, "channels": [_chances(dice, length) for _channel in range(2)]}
    if method == "pure-death":
        # Two units share a load, and the survivor is strained by bearing all of it.
        rate = dice.spread(0.2 / at, 0.6 / at)
        stages = [rate, dice.between(0.6 * rate, 0.85 * rate)]
        return {"method": method, "stages": stages, "at": at}
    data = {"method": method, **draw_settings(dice, method)}
    if method in SEPARATE:  # With no time there is no mean life, whose integral is too long here.
        return data | {"probabilities": _chances(dice, length)}
    rates = [dice.spread(0.05 / at, 0.2 / at) for _element in range(length)]
    return data | {"rates": rates[:1] * length if method == "sliding" else rates, "at": at}


def _chances(dice: Dice, count: int) -> list[float]:
    return [dice.whole(70, 95) / 100 for _element in range(count)]
