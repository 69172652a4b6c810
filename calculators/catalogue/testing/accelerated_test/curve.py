"""Conversion along a measured curve that links the two regimes."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.testing.accelerated_test.forcing import SAME_MECHANISM
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart, Guide
from calculators.rendering.numbers import show
from calculators.rendering.plots import points
from calculators.sheets import Data, Dice, Example, InputError, Kind, ProbabilityInput, Sheet
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.variants import rounded
from calculators.text import fill

FORCED = ProbabilityInput("forced", _("Failed in the forced regime"), symbol="x_i")
NORMAL = ProbabilityInput("normal", _("Failed in the normal regime"), symbol="y_i")
CURVE = TableInput(
    "curve",
    _("The measured curve"),
    _("The shares of like items that failed in the two regimes, in rising order."),
    columns=(FORCED, NORMAL),
    most=limits.TERMS,
)


def _curve(forced: list[float], normal: list[float]) -> Data:
    return {"curve": [{"forced": x, "normal": y} for x, y in zip(forced, normal, strict=True)]}


sheet = Sheet(
    "curve",
    _("Conversion by a measured curve"),
    _("The probability of failure in service, read from a curve that links it to the forced test."),
    inputs=[
        CURVE,
        ProbabilityInput("observed", _("Share that failed in the new forced test"), symbol="x"),
    ],
    examples=[
        Example(
            "measured-curve",
            _("A curve of five points"),
            _curve([0.05, 0.1, 0.2, 0.35, 0.5], [0.004, 0.01, 0.028, 0.07, 0.13])
            | {"observed": 0.26},
        )
    ],
    task=_(
        "A measured curve links the shares of items that fail in a forced regime and in the "
        "normal one. Convert the result of a new forced test by linear interpolation, and find "
        "the reliability in the normal regime."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    percents = np.cumsum([dice.whole(8, 14) for _point in range(5)]).tolist()
    scale, power = dice.between(0.2, 0.5), dice.between(1.3, 1.8)
    forced = [percent / 100 for percent in percents]
    observed = (dice.pick(*percents[:-1]) + dice.whole(2, 6)) / 100
    return _curve(forced, [rounded(scale * x**power) for x in forced]) | {"observed": observed}


@sheet.check
def a_rising_curve(forced: Floats, normal: Floats, observed: float) -> None:
    if forced.size < 2 or (np.diff(forced) <= 0).any() or (np.diff(normal) < 0).any():
        message = _(
            "Give two points or more. The forced share must rise from row to row, "
            "and the normal share must not fall."
        )
        raise InputError({"curve": message})
    if not forced[0] <= observed <= forced[-1]:
        message = _("The curve was measured only from {low} to {high}, and says nothing beyond.")
        raise InputError({"observed": fill(message, low=show(forced[0]), high=show(forced[-1]))})


step = sheet.step(
    "conversion",
    _("Reliability in service"),
    _("Between its neighbouring points $a$ and $b$ the curve is taken as straight."),
)
add_rows(step, CURVE, _("Point"), CURVE.label)


@step.helper()
def segment(forced: Floats, observed: float) -> int:
    return max(int(np.searchsorted(forced, observed)), 1) - 1


@step.helper(symbol="x_a")
def x_before(forced: Floats, segment: int) -> float:
    return float(forced[segment])


@step.helper(symbol="x_b")
def x_after(forced: Floats, segment: int) -> float:
    return float(forced[segment + 1])


@step.helper(symbol="y_a")
def y_before(normal: Floats, segment: int) -> float:
    return float(normal[segment])


@step.helper(symbol="y_b")
def y_after(normal: Floats, segment: int) -> float:
    return float(normal[segment + 1])


@step.quantity(
    _("Share of the way between the points"),
    "w",
    r"\frac{@observed - @x_before}{@x_after - @x_before}",
    kind=Kind.MAGNITUDE,
)
def position(observed: float, x_before: float, x_after: float) -> float:
    return (observed - x_before) / (x_after - x_before)


@step.quantity(
    _("Probability of failure in the normal regime"),
    "Q",
    r"@y_before + @position \cdot (@y_after - @y_before)",
    kind=Kind.PROBABILITY,
    headline=True,
)
def unreliability(position: float, y_before: float, y_after: float) -> float:
    return y_before + position * (y_after - y_before)


@step.quantity(
    _("Reliability in the normal regime"),
    "P",
    "1 - @unreliability",
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability(unreliability: float) -> float:
    return 1 - unreliability


@step.figure(CURVE.label)
def chart(forced: Floats, normal: Floats, observed: float, unreliability: float) -> Chart:
    series = (
        points("", forced, normal, "joined-points"),
        Guide("", observed),
        Guide("", unreliability, "y"),
    )
    return Chart(str(FORCED.label), "Q", series)


step.remark(_("The curve holds for this pair of regimes only."))
step.remark(SAME_MECHANISM)
