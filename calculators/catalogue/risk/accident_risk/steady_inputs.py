"""Four ways to say how often accidents happen, with examples and variants."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.sheets import (
    Choice,
    CountInput,
    Data,
    Dice,
    Example,
    NumberInput,
    ProbabilityInput,
)
from calculators.sheets.units import PER_YEAR, YEARS, named_unit

TIMED = ("record", "rate")
_RECORD, _AREA = {"data": ("record",)}, {"data": ("area",)}

INPUTS = [
    Choice(
        "data",
        _("Accidents are given by"),
        options={
            "record": _("a record of past years"),
            "rate": _("their rate"),
            "expected": _("their expected number"),
            "area": _("their density over an area"),
        },
        implied_by={"rate": "rate", "expected": "expected", "density": "area"},
        required=False,
        default="record",
    ),
    CountInput("accidents", _("Accidents on record"), symbol="n", when=_RECORD),
    NumberInput("years", _("Time observed"), symbol="T", unit=YEARS, positive=True, when=_RECORD),
    NumberInput(
        "rate",
        _("Accident rate"),
        symbol=r"\lambda",
        unit=PER_YEAR,
        positive=True,
        alias="given_rate",
        when={"data": ("rate",)},
    ),
    NumberInput(
        "expected",
        _("Expected number of accidents"),
        symbol="a",
        positive=True,
        alias="given_mean",
        when={"data": ("expected",)},
    ),
    NumberInput(
        "density",
        _("Density of events"),
        symbol=r"\rho",
        unit=named_unit(pgettext_lazy("unit", "1/km²"), "1/km²", "1/км²"),
        positive=True,
        when=_AREA,
    ),
    NumberInput(
        "area",
        _("Area of the territory"),
        symbol="S",
        unit=named_unit(pgettext_lazy("unit", "km²"), "km²", "km2", "км²", "км2"),
        positive=True,
        when=_AREA,
    ),
    NumberInput(
        "period", _("Period ahead"), symbol=r"\tau", unit=YEARS, positive=True, when={"data": TIMED}
    ),
    CountInput("count", _("Number of accidents"), symbol="m", required=False, default=1),
    ProbabilityInput(
        "allowed_risk",
        _("Allowed risk"),
        _("For the longest period that keeps within it."),
        symbol="R^*",
        strict=True,
        required=False,
        when={"data": TIMED},
    ),
]
EXAMPLES = [
    Example(
        "risk-poisson-01",
        _("Four accidents in twenty years"),
        {"data": "record", "accidents": 4, "years": 20, "period": 2, "count": 2},
    ),
    Example(
        "risk-poisson-02",
        _("Half an accident expected"),
        {"data": "expected", "expected": 0.5, "count": 2},
    ),
    Example(
        "risk-poisson-03",
        _("Three accidents expected"),
        {"data": "expected", "expected": 3, "count": 3},
    ),
    Example(
        "risk-poisson-04", _("A group of plants"), {"data": "expected", "expected": 12, "count": 15}
    ),
    Example(
        "risk-poisson-05",
        _("How long a plant may run"),
        {"data": "rate", "rate": 0.004, "period": 10, "count": 2, "allowed_risk": 0.05},
    ),
    Example(
        "over-an-area",
        _("Sinkholes on a site"),
        {"data": "area", "density": 0.3, "area": 2.5, "count": 2},
    ),
]


def variant(dice: Dice) -> Data:
    return {
        "data": "record",
        "accidents": dice.whole(3, 9),
        "years": dice.whole(12, 30),
        "period": dice.whole(2, 5),
        "count": dice.whole(2, 3),
        "allowed_risk": dice.pick(0.1, 0.15, 0.2, 0.25, 0.3),
    }
