"""Products of a few blocks, each protected in another way."""

from calculators.catalogue.practicals.redundant_product.calculation import sheet
from calculators.catalogue.redundancy import draw_settings
from calculators.sheets import Data, Dice

_METHODS = ("none", "general-hot", "separate-hot", "general-cold", "general-warm", "fractional")


@sheet.variant
def variant(dice: Dice) -> Data:
    """With no time there is no mean life, whose integral is too long for work by hand."""
    methods = dice.random.choice(_METHODS, dice.whole(3, 4), replace=False).tolist()
    blocks = [_block(dice, method) for method in methods]
    return {"blocks": blocks, "parallel_backup": dice.whole(80, 95) / 100}


def _block(dice: Dice, method: str) -> Data:
    least, most = (95, 99) if method == "none" else (80, 95)
    length = dice.whole(2, 3) if method.endswith("hot") else 1
    chances = [dice.whole(least, most) / 100 for _element in range(length)]
    return {"method": method, "probabilities": chances, **draw_settings(dice, method)}
