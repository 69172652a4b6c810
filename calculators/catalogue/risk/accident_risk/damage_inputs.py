"""Damage as a count or as a depth of wear, with examples and variants."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.sheets import (
    Choice,
    Data,
    Dice,
    Example,
    NumberInput,
)
from calculators.sheets.units import PER_HOUR, named_unit

_COUNTED, _WORN = {"data": ("damages",)}, {"data": ("wear",)}
_MILLIMETRES = named_unit(pgettext_lazy("unit", "mm"), "mm", "мм")
MOST_DAMAGES = 10**6

INPUTS = [
    Choice(
        "data",
        _("The damage is given by"),
        options={"damages": _("a count of damages"), "wear": _("the depth of wear")},
        implied_by={"wear_limit": "wear"},
        required=False,
        default="damages",
    ),
    NumberInput(
        "damages_to_failure",
        _("Damages to failure"),
        symbol="r",
        minimum=1,
        maximum=MOST_DAMAGES,
        alias="given_count",
        when=_COUNTED,
    ),
    NumberInput(
        "damage_rate",
        _("Rate of damages"),
        symbol=r"\lambda",
        unit=PER_HOUR,
        positive=True,
        alias="given_rate",
        when=_COUNTED,
    ),
    NumberInput(
        "wear_limit",
        _("Wear at which the item fails"),
        symbol="M",
        unit=_MILLIMETRES,
        positive=True,
        when=_WORN,
    ),
    NumberInput(
        "wear_step",
        _("Wear from one damage"),
        symbol="y",
        unit=_MILLIMETRES,
        positive=True,
        when=_WORN,
    ),
    NumberInput(
        "wear_rate",
        _("Mean rate of wear"),
        symbol="v",
        unit=named_unit(pgettext_lazy("unit", "mm/h"), "mm/h", "мм/ч"),
        positive=True,
        when=_WORN,
    ),
    NumberInput(
        "hours_per_day", _("Hours of running a day"), symbol="h", positive=True, maximum=24
    ),
    NumberInput("days", _("Number of days"), symbol="d", positive=True),
]
EXAMPLES = [
    Example(
        "risk-damage-01",
        _("A gas holder"),
        {"damage_rate": 0.01, "damages_to_failure": 4, "hours_per_day": 5, "days": 30},
    ),
    Example(
        "risk-damage-02",
        _("A very small risk"),
        {"damage_rate": 0.005, "damages_to_failure": 5, "hours_per_day": 2, "days": 5},
    ),
    Example(
        "pipe-wall",
        _("A thinning pipe wall"),
        {
            "data": "wear",
            "wear_limit": 1.2,
            "wear_step": 0.2,
            "wear_rate": 1e-4,
            "hours_per_day": 16,
            "days": 365,
        },
    ),
]


def variant(dice: Dice) -> Data:
    count, hours, days = dice.whole(3, 5), dice.whole(4, 16), dice.whole(20, 90, 5)
    rate = float(f"{dice.between(0.35, 0.7) * count / (hours * days):.2g}")
    return {"damage_rate": rate, "damages_to_failure": count, "hours_per_day": hours, "days": days}
