"""Every indicator from the curve of the failure density."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.curve_inputs import (
    add_density,
    as_points,
    curve_inputs,
    points_input,
    with_curve,
)
from calculators.catalogue.common.life_indicators import Indicators
from calculators.catalogue.probability.indicator_relations.moments import QUESTIONS, add_the_rest
from calculators.catalogue.vocabulary import AT
from calculators.core.arrays import Floats
from calculators.core.curves import DensityCurve, Outline
from calculators.sheets import TIME, Data, Dice, Example, NumberInput, Sheet
from calculators.text import Text

_POINTS = points_input(
    AT,
    NumberInput("", _("Height of the curve"), symbol="g(t)", headings=("f", "g")),
    _("The points are joined by straight lines."),
)
_UPPER = NumberInput("upper", _("Upper limit of the life"), symbol="t_2", unit=TIME, positive=True)

sheet = Sheet(
    "density",
    _("From the failure density"),
    _("f(t) is known, perhaps only up to a constant factor."),
    inputs=[*curve_inputs(_POINTS, _UPPER), *QUESTIONS],
    examples=[
        Example(
            "falling-density",
            _("A density that falls to 0"),
            {"coefficients": [5000, -1], "upper": 5000, "at": 1000, "gamma": 90},
        ),
        Example(
            "wear-triangle",
            _("Wear with a likeliest life"),
            as_points((1000, 0), (4000, 4e-4), (6000, 0)) | {"at": 3000, "duration": 500},
        ),
    ],
    task=_(
        "The failure density is a constant times the given polynomial up to the limit, and 0 "
        "beyond it. Find the constant, the probabilities of no failure and of failure, the "
        "density and the failure rate at the given time, and the mean life."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    upper = dice.whole(8, 25)
    coefficients = dice.pick([upper, -1], [dice.whole(1, 6), 1], [0, upper, -1])
    at = dice.whole(upper // 3, upper // 2)
    return {"coefficients": coefficients, "upper": upper, "at": at, "unit": "years"}


@sheet.warning
def nothing_is_left(at: float, last: float) -> Text | None:
    return _("No item outlasts this time, so it has no failure rate.") if at >= last else None


add_density(sheet, "t")
indicators = Indicators(sheet)


@indicators.at_time.helper(symbol="t")
def since(at: float, first: float, last: float) -> float:
    return min(max(at, first), last)


@indicators.at_time.helper(symbol="g(t)")
def height(life: DensityCurve, outline: Outline, at: float) -> float:
    return float(life.density(at)) * outline.area()


@indicators.reliability(with_curve(r"@constant \cdot \int_{@since}^{@last} g(x) \, dx", "x"))
def reliability(life: DensityCurve, at: float) -> Floats:
    return life.reliability(at)


reliability.route(lambda constant, outline, at: constant * outline.area(at))


@indicators.unreliability
def unreliability(life: DensityCurve, at: float) -> Floats:
    return life.unreliability(at)


@indicators.density(r"@constant \cdot @height")
def density(constant: float, height: float) -> float:
    return constant * height


@indicators.hazard_as_ratio
def hazard(life: DensityCurve, at: float) -> Floats:
    return life.hazard(at)


@indicators.mean(with_curve(r"@constant \cdot \int_{@first}^{@last} t \cdot g(t) \, dt", "t"))
def mean(constant: float, outline: Outline) -> float:
    return constant * outline.area(weight=lambda t: t)


add_the_rest(sheet, indicators)
