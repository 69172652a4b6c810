"""Logic schemes whose rows exclude each other, and equal elements wired together."""

from calculators.catalogue.practicals.logic_scheme.calculation import sheet
from calculators.reading.logic import read_logic
from calculators.sheets import Data, Dice

_SCHEMES = (
    "a b c + a !b c + a b !c",
    "a b c + !a b c + a !b c + a b !c",
    "a (b c + b !c.closed + !b.closed c)",
    "a (b c + b !c.open + !b.open c) d",
    "(a b + a !b + !a b) (c d + c !d.closed + !c.closed d)",
    "a b c + !a.open b c + a !b.open c + a b !c.open",
)


@sheet.variant
def wired(dice: Dice) -> Data:
    count = {"count": dice.whole(2, 4)}
    if dice.pick(True, False):
        chances = {
            "probability": dice.whole(75, 95) / 100,
            "open_share": dice.whole(15, 85, 5) / 100,
        }
        return {"method": "wired", **chances, **count}
    time = dice.whole(500, 5000, 100)
    rates = {key: dice.spread(0.03 / time, 0.15 / time) for key in ("open_rate", "short_rate")}
    return {"method": "wired-rates", **rates, "time": time, **count}


@sheet.variant
def rows(dice: Dice) -> Data:
    logic = dice.pick(*_SCHEMES)
    elements = [
        {"name": name, "probability": dice.whole(90, 99) / 100}
        | ({"open_share": dice.whole(2, 8) / 10} if f"{name}." in logic else {})
        for name in sorted(read_logic(logic).names)
    ]
    return {"method": "rows", "logic": logic, "probabilities": elements}
