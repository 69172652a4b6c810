"""A Weibull law through two points of the curve of failures."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.life_fit import charts, fitted
from calculators.core import LifeLaw, Weibull
from calculators.core.arrays import floats
from calculators.rendering.document import Chart
from calculators.sheets import (
    TIME,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded

sheet = Sheet(
    "two-quantiles",
    _("Two quantiles"),
    _("A Weibull law from the numbers found failed at two inspections."),
    inputs=[
        CountInput("size", _("Number of items"), symbol="N", minimum=3),
        NumberInput("first_time", _("First inspection"), symbol="t_1", unit=TIME, positive=True),
        CountInput(
            "first_failed", _("Failed by the first inspection"), symbol="r_1", positive=True
        ),
        NumberInput("second_time", _("Second inspection"), symbol="t_2", unit=TIME, positive=True),
        CountInput(
            "second_failed",
            _("Failed by the second inspection"),
            _("Including those that had failed by the first."),
            symbol="r_2",
            positive=True,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-fit-05",
            _("Eighty items, two inspections"),
            {
                "size": 80,
                "first_time": 120,
                "first_failed": 8,
                "second_time": 300,
                "second_failed": 36,
                "unit": "thousand-km",
            },
        )
    ],
    task=_("The items were inspected twice. Estimate the parameters of the Weibull law."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    law, size = Weibull(dice.between(1.3, 3), dice.spread(200, 5000)), dice.whole(40, 200, 10)
    first, second = dice.whole(8, 20), dice.whole(35, 52)
    return {
        "size": size,
        "first_time": rounded(law.gamma_life(100 - first)),
        "first_failed": size * first // 100,
        "second_time": rounded(law.gamma_life(100 - second)),
        "second_failed": size * second // 100,
    }


@sheet.check
def the_points_rise(
    size: int, first_time: float, first_failed: int, second_time: float, second_failed: int
) -> None:
    if second_time <= first_time:
        raise InputError({"second_time": _("The second inspection must be later than the first.")})
    if not first_failed < second_failed < size:
        message = _("More must have failed than by the first inspection, but not all the items.")
        raise InputError({"second_failed": message})


step = sheet.step(
    "line",
    _("The line through two points"),
    _("On Weibull paper the law is the straight line $y = b \\ln(t / a)$."),
)


@step.quantity(
    _("Height of the first point"),
    "y_1",
    r"\ln\left(-\ln\left(1 - \frac{@first_failed}{@size}\right)\right)",
)
def first_height(first_failed: int, size: int) -> float:
    return math.log(-math.log1p(-first_failed / size))


@step.quantity(
    _("Height of the second point"),
    "y_2",
    r"\ln\left(-\ln\left(1 - \frac{@second_failed}{@size}\right)\right)",
)
def second_height(second_failed: int, size: int) -> float:
    return float(first_height.compute(second_failed, size))


@second_height.mistake("interval-count", _("Take all that had failed by the second inspection."))
def interval_count(first_failed: int, second_failed: int, size: int) -> float:
    return float(first_height.compute(second_failed - first_failed, size))


@fitted.declare_parameter(
    step,
    "shape",
    r"\frac{@second_height - @first_height}{\ln(@second_time / @first_time)}",
    headline=True,
)
def shape(
    first_height: float, second_height: float, first_time: float, second_time: float
) -> float:
    return (second_height - first_height) / math.log(second_time / first_time)


@fitted.declare_parameter(
    step,
    "scale",
    r"@first_time \cdot \exp\left(-\frac{@first_height}{@law_shape}\right)",
    headline=True,
)
def scale(first_time: float, first_height: float, law_shape: float) -> float:
    return first_time * math.exp(-first_height / law_shape)


@scale.route
def through_the_second_point(second_time: float, second_height: float, law_shape: float) -> float:
    return float(scale.compute(second_time, second_height, law_shape))


@step.helper()
def life(law_shape: float, law_scale: float) -> LifeLaw:
    return Weibull(law_shape, law_scale)


@step.figure(_("Weibull probability paper"))
def paper(solution: Evaluation, life: LifeLaw, first_time: float, second_time: float) -> Chart:
    times = floats([first_time, second_time])
    shares = floats([solution["first_failed"], solution["second_failed"]]) / solution["size"]
    span = first_time / 1.5, second_time * 1.5
    return charts.plotted(solution, life, str(_("Inspections")), times, shares, span).chart


step.remark(_("Two points leave nothing to check the law by, and the estimates scatter widely."))
sheet.link(fitted.open_law)
