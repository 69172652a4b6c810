"""Limits for one value and for the mean, under the normal law."""

import math
from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from scipy import special

from calculators.catalogue.common.printed_tables import student_readings, u_readings
from calculators.catalogue.data.sample_summary.sample import VALUES, add_sample, sample_inputs
from calculators.catalogue.vocabulary import TWO_SIDED
from calculators.core import Normal
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart, Series
from calculators.rendering.plots import area, curve
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    Quantity,
    Role,
    Sheet,
    Step,
    time_unit_input,
)
from calculators.sheets.quantities import Function
from calculators.text import Text

_FEWEST, _LARGE_SAMPLE = 2, 25

sheet = Sheet(
    "scatter",
    _("Scatter of one value and of the mean"),
    _("Where the life of one item lies, and how well the mean life is known."),
    inputs=[*sample_inputs(_FEWEST), TWO_SIDED, time_unit_input()],
    examples=[
        Example(
            "brake-blocks",
            _("Twelve brake blocks"),
            {
                "times": [62, 71, 55, 80, 67, 74, 49, 66, 85, 59, 70, 64],
                "confidence": 0.9,
                "unit": "thousand-km",
            },
        ),
        Example(
            "rail-scatter-01",
            _("A summary of fifty lives"),
            {"source": "summary", "size": 50, "mean": 420, "sd": 105, "confidence": 0.9},
        ),
    ],
    task=_(
        "The lives follow the normal law. Find their mean and deviation, and the two-sided "
        "confidence limits for the life of one item and for the mean life."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mean = dice.whole(300, 800)
    times = dice.lives(Normal(mean, mean * dice.between(0.15, 0.25)), dice.whole(6, 9), 2)
    return {"times": times, "confidence": dice.pick(0.8, 0.9, 0.95)}


moments = add_sample(sheet, _FEWEST)
for _quantity in moments.quantities:
    _quantity.headline = _quantity.name == "mean"


@moments.quantity(_("Sample median"), "Me", unit=TIME, role=Role.SHOWN, when=VALUES)
def median(times: Floats) -> float:
    return float(np.median(times))


multipliers = sheet.step(
    "quantiles",
    _("Quantiles"),
    _("Student's quantile is right for any $N$; from 25 values the normal one is close to it."),
)
_ONE_SIDED = _("This quantile is one-sided; the confidence is two-sided.")


@multipliers.quantity(
    _("Quantile of the normal law"), "u", r"\Phi^{-1}\left(\frac{1 + @confidence}{2}\right)"
)
def normal_quantile(confidence: float) -> float:
    return -float(special.ndtri((1 - confidence) / 2))


@multipliers.quantity(
    _("Student's quantile"), "t_q", r"t\left(\frac{1 + @confidence}{2}; @size - 1\right)"
)
def student_quantile(confidence: float, size: int) -> float:
    return -float(special.stdtrit(size - 1, (1 - confidence) / 2))


normal_quantile.reading(lambda confidence: u_readings((1 + confidence) / 2))
student_quantile.reading(lambda confidence, size: student_readings((1 + confidence) / 2, size - 1))
normal_quantile.mistake("one-sided", _ONE_SIDED)(lambda confidence: special.ndtri(confidence))
student_quantile.mistake("one-sided", _ONE_SIDED)(
    lambda confidence, size: special.stdtrit(size - 1, confidence)
)

_CONFUSED = _("The mean scatters less than one value does, by the square root of N.")
_ERROR = {"kind": Kind.MAGNITUDE, "unit": TIME}


def _limit(step: Step, label: Text, symbol: Text, formula: str) -> Callable[[Function], Quantity]:
    return step.quantity(label, symbol, formula, unit=TIME, headline=True)


single = sheet.step("single", _("The life of one item"))


def _single_formula(size: int) -> str:
    return r"@%s_quantile \cdot @sd" % ("student" if size < _LARGE_SAMPLE else "normal")


@single.quantity(_("Error of one value"), "e", _single_formula, **_ERROR)
def single_error(size: int, student_quantile: float, normal_quantile: float, sd: float) -> float:
    return (student_quantile if size < _LARGE_SAMPLE else normal_quantile) * sd


@single_error.route
def by_student(student_quantile: float, sd: float) -> float:
    return student_quantile * sd


@_limit(
    single,
    _("Lower limit for one item"),
    pgettext_lazy("symbol", r"t_{\text{L}}"),
    "@mean - @single_error",
)
def single_lower(mean: float, single_error: float) -> float:
    return mean - single_error


@_limit(
    single,
    _("Upper limit for one item"),
    pgettext_lazy("symbol", r"t_{\text{U}}"),
    "@mean + @single_error",
)
def single_upper(mean: float, single_error: float) -> float:
    return mean + single_error


@single.quantity(
    _("Width of the interval"), "J", r"2 \cdot @single_error", role=Role.SHOWN, **_ERROR
)
def single_width(single_error: float) -> float:
    return 2 * single_error


@single.helper(symbol=r"t_q \cdot s \cdot \sqrt{1 + 1/N}")
def prediction_error(student_quantile: float, sd: float, size: int) -> float:
    return student_quantile * sd * math.sqrt(1 + 1 / size)


@single.quantity(
    _("Exact lower limit, allowing for the error of the mean"),
    pgettext_lazy("symbol", r"t^*_{\text{L}}"),
    "@mean - @prediction_error",
    unit=TIME,
    role=Role.SHOWN,
)
def prediction_lower(mean: float, prediction_error: float) -> float:
    return mean - prediction_error


@single.quantity(
    _("Exact upper limit"),
    pgettext_lazy("symbol", r"t^*_{\text{U}}"),
    "@mean + @prediction_error",
    unit=TIME,
    role=Role.SHOWN,
)
def prediction_upper(mean: float, prediction_error: float) -> float:
    return mean + prediction_error


single.remark(
    _(
        "For a Weibull life use the quantiles of that law: the rule of thumb, 0.1 to 2.5 times "
        "the scale, fits only a shape near 2."
    )
)

averaged = sheet.step("mean", _("Mean life and its bounds"))


@averaged.quantity(
    _("Error of the mean"),
    r"\overline{e}",
    r"\frac{@student_quantile \cdot @sd}{\sqrt{@size}}",
    **_ERROR,
)
def mean_error(student_quantile: float, sd: float, size: int) -> float:
    return student_quantile * sd / math.sqrt(size)


@mean_error.route
def by_normal(normal_quantile: float, sd: float, size: int) -> list[float]:
    return [normal_quantile * sd / math.sqrt(size)] if size >= _LARGE_SAMPLE else []


mean_error.mistake("intervals-confused", _CONFUSED)(single_error.compute)
single_error.mistake("intervals-confused", _CONFUSED)(mean_error.compute)


@_limit(
    averaged,
    _("Lower bound on the mean life"),
    pgettext_lazy("symbol", r"T_{\text{L}}"),
    "@mean - @mean_error",
)
def mean_lower(mean: float, mean_error: float) -> float:
    return mean - mean_error


@_limit(
    averaged,
    _("Upper bound on the mean life"),
    pgettext_lazy("symbol", r"T_{\text{U}}"),
    "@mean + @mean_error",
)
def mean_upper(mean: float, mean_error: float) -> float:
    return mean + mean_error


@averaged.quantity(
    _("Width of the interval"), r"\overline{J}", r"2 \cdot @mean_error", role=Role.SHOWN, **_ERROR
)
def mean_width(mean_error: float) -> float:
    return 2 * mean_error


@averaged.figure(_("Both intervals under the density of one life"))
def intervals_chart(
    solution: Evaluation, mean: float, sd: float, single_error: float, mean_error: float
) -> Chart:
    density, reach = Normal(mean, sd).density, max(3.5 * sd, 1.1 * single_error)
    spans = ((_("One item"), single_error), (_("The mean"), mean_error))
    shaded = (
        area(label, t := floats(np.linspace(mean - error, mean + error, 60)), 0, density(t))
        for label, error in spans
    )
    series: tuple[Series, ...] = (*shaded, curve("", density, mean - reach, mean + reach))
    return Chart(solution.with_unit("t", TIME), solution.with_unit("f(t)", RATE), series)


@sheet.warning
def negative_limit(single_lower: float) -> Text | None:
    if single_lower >= 0:
        return None
    return _("The lower limit is negative: the sample is too small or too scattered for it.")
