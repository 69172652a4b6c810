"""Every indicator from the curve of the failure rate."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.curve_inputs import (
    FIELDS,
    as_points,
    curve_inputs,
    curve_latex,
    points_input,
    read_points,
    refuse_negative,
)
from calculators.catalogue.common.life_indicators import Indicators
from calculators.catalogue.probability.indicator_relations.moments import (
    MEAN_LIFE,
    QUESTIONS,
    add_the_rest,
)
from calculators.catalogue.vocabulary import AT
from calculators.core.arrays import Floats
from calculators.core.curves import HazardCurve, Outline
from calculators.sheets import RATE, Data, Dice, Example, InputError, Kind, NumberInput, Role, Sheet
from calculators.sheets.table_inputs import Record
from calculators.sheets.variants import rounded

_BATHTUB = (0, 4e-4), (200, 1.6e-4), (600, 6e-5), (5000, 6e-5), (7000, 2e-4), (12000, 1.3e-3)
_POINTS = points_input(
    AT,
    NumberInput("", _("Failure rate"), symbol=r"\lambda", unit=RATE, headings=("λ", "rate")),
    _("They start at t = 0 and are joined by straight lines. The last rate holds ever after."),
)

sheet = Sheet(
    "hazard",
    _("From the failure rate"),
    _("λ(t) is known, such as a bathtub curve of running-in, normal use and ageing."),
    inputs=[*curve_inputs(_POINTS), *QUESTIONS],
    examples=[
        Example("bathtub", _("A bathtub curve"), as_points(*_BATHTUB) | {"at": 3000, "gamma": 90}),
        Example(
            "rising-rate",
            _("A rate that rises steadily"),
            {"coefficients": [1e-4, 2e-7], "at": 1000, "duration": 200, "gamma": 90},
        ),
    ],
    task=_(
        "The failure rate of an item follows the given curve. Find the failure rate, its "
        "integral, the probabilities of no failure and of failure, and the density at the "
        "given time."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    at, low = dice.whole(600, 2500, 100), dice.spread(4e-5, 1.5e-4)
    line: Data = {"coefficients": [low, rounded(dice.between(1, 4) * low / at)]}
    early = (0, rounded(low * dice.whole(4, 8))), (dice.whole(200, 400, 50), low)
    bathtub: Data = as_points(*early, (at - 100, low), (at + 400, rounded(low * dice.whole(3, 6))))
    return dice.pick(line, bathtub) | {"at": at}


law = sheet.step(
    "law",
    _("The law"),
    _("The reliability is $P(t) = \\exp(-H)$, where $H$ is the area under $\\lambda$ up to $t$."),
)


@law.helper()
def life(form: str, coefficients: Floats, points: list[Record]) -> HazardCurve:
    if form == "polynomial":
        return HazardCurve.polynomial(coefficients)
    return HazardCurve.broken_line(*read_points(points))


@sheet.check
def is_a_failure_rate(form: str, coefficients: Floats, points: list[Record]) -> None:
    if form == "polynomial":
        lasting = np.append(0, coefficients[coefficients != 0])[-1]
    else:
        times, rates = read_points(points)
        lasting = rates[-1]
        if times[0]:
            raise InputError({"points": _("The first point must be at t = 0.")})
    if lasting <= 0:
        message = _("In the end the rate must stay above 0, or some items would never fail.")
        raise InputError({FIELDS[form]: message})
    if form == "polynomial":
        turns = Outline.polynomial(coefficients, 0, limits.LARGEST).turns
        refuse_negative(Outline.polynomial(coefficients, 0, turns[-2]), "coefficients")


indicators = Indicators(sheet)


def _rate(coefficients: Floats | None) -> str:
    if coefficients is None:
        return ""
    text = curve_latex(coefficients, r"\lambda").removeprefix("(").removesuffix(")")
    return text.replace("x", "@at")


@indicators.hazard(_rate)
def hazard(life: HazardCurve, at: float) -> Floats:
    return life.hazard(at)


@indicators.timed(
    _("Cumulative hazard"),
    "H",
    r"\int_0^t \lambda(x) \, dx",
    numbers=lambda coefficients: (
        r"\int_0^{@at} " + curve_latex(coefficients, r"\lambda") + r" \, dx"
    ),
    kind=Kind.MAGNITUDE,
)
def cumulative_hazard(life: HazardCurve, at: float) -> Floats:
    return life.cumulative_hazard(at)


@cumulative_hazard.mistake(
    "rate-as-constant", _("The rate changes with time: λ·t is not its area.")
)
def rate_as_constant(hazard: float, at: float) -> float:
    return hazard * at


@indicators.reliability(r"\exp(-@cumulative_hazard)")
def reliability(cumulative_hazard: float) -> float:
    return math.exp(-cumulative_hazard)


@indicators.unreliability
def unreliability(cumulative_hazard: float) -> float:
    return -math.expm1(-cumulative_hazard)


@indicators.density(r"@hazard \cdot @reliability")
def density(hazard: float, reliability: float) -> float:
    return hazard * reliability


@indicators.mean(MEAN_LIFE, role=Role.SHOWN)
def mean(life: HazardCurve) -> float:
    return life.mean_life


add_the_rest(sheet, indicators)
