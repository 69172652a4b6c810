"""A lower bound on P(t) from the variance of its linear approximation."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.bounding import P_LOWER, RELIABILITY_LOWER, low_confidence
from calculators.catalogue.common.laws import LAW_TITLES
from calculators.catalogue.common.printed_tables import normal_density_readings
from calculators.catalogue.data.life_fit import summaries
from calculators.catalogue.vocabulary import AT, ONE_SIDED
from calculators.core import Normal
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    TIME,
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded
from calculators.text import Text

_NORMAL, _EXPONENTIAL = {"law": "normal"}, {"law": "exponential"}
_ERROR = _("Standard error of P(t)")

sheet = Sheet(
    "linearised",
    _("Linearised bound on P(t)"),
    _("An approximate lower bound on the probability of no failure, from a complete sample."),
    inputs=[
        Choice("law", _("Life law"), options={k: LAW_TITLES[k] for k in ("normal", "exponential")}),
        summaries.MEAN,
        replace(summaries.SD, when={"law": ("normal",)}),
        summaries.SIZE,
        AT,
        ONE_SIDED,
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-delta-01",
            _("Forty lives"),
            {"law": "normal", "mean": 1250, "sd": 300, "size": 40, "at": 800, "confidence": 0.9},
        ),
        Example(
            "linearised-exponential",
            _("Sudden failures"),
            {"law": "exponential", "mean": 2400, "size": 50, "at": 300, "confidence": 0.9},
        ),
    ],
    task=_(
        "A law was fitted to a complete sample. Find the probability of no failure "
        "and, by linearisation, its lower confidence bound."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    data = summaries.summary(dice, 30, 80) | {"confidence": dice.pick(0.8, 0.9, 0.95)}
    if dice.pick(True, True, False):
        at = data["mean"] - data["sd"] * dice.between(0.7, 1.6)
        return data | {"law": "normal", "at": rounded(at, 3)}
    del data["sd"]
    return data | {"law": "exponential", "at": rounded(data["mean"] * dice.between(0.1, 0.5))}


point = sheet.step("estimate", _("Point estimate"))
summaries.add_normal_reliability(point, when=_NORMAL)


@point.quantity(
    _("Probability of no failure"),
    "P(t)",
    r"\exp\left(-\frac{@at}{@mean}\right)",
    name="reliability",
    kind=Kind.PROBABILITY,
    when=_EXPONENTIAL,
    headline=True,
)
def exponential_reliability(at: float, mean: float) -> float:
    return math.exp(-at / mean)


step = sheet.step(
    "bound",
    _("Lower confidence bound"),
    _("Near the estimates $P(t)$ is nearly linear in the parameters, and so nearly normal too."),
)


@step.quantity(
    _ERROR,
    "s_P",
    r"\varphi(@margin) \cdot \sqrt{\frac{1 + @margin^2 / 2}{@size}}",
    kind=Kind.MAGNITUDE,
    when=_NORMAL,
)
def reliability_sd(margin: float, size: int) -> float:
    return float(Normal(0, 1).density(margin)) * math.sqrt((1 + margin**2 / 2) / size)


@reliability_sd.reading
def with_printed_density(margin: float, size: int) -> list[float]:
    root = math.sqrt((1 + margin**2 / 2) / size)
    return [float(density) * root for density in normal_density_readings(margin)]


@reliability_sd.mistake("scatter-known", _("The standard deviation is an estimate too."))
def scatter_known(margin: float, size: int) -> float:
    return float(Normal(0, 1).density(margin)) / math.sqrt(size)


@step.quantity(
    _ERROR,
    "s_P",
    r"-\frac{@reliability \cdot \ln @reliability}{\sqrt{@size}}",
    name="reliability_sd",
    kind=Kind.MAGNITUDE,
    when=_EXPONENTIAL,
)
def exponential_sd(reliability: float, at: float, mean: float, size: int) -> float:
    return reliability * at / mean / math.sqrt(size)


@exponential_sd.route
def from_own_reliability(reliability: float, size: int) -> float:
    return float(special.entr(reliability)) / math.sqrt(size)


summaries.add_quantile(step, two_sided=False)


@step.quantity(
    RELIABILITY_LOWER,
    P_LOWER,
    r"@reliability - @quantile \cdot @reliability_sd",
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability_lower(reliability: float, quantile: float, reliability_sd: float) -> float:
    return float(np.clip(reliability - quantile * reliability_sd, 0, 1))


@step.quantity(
    _("The same from the lower bound on the mean life"),
    P_LOWER,
    r"\exp\left(-\frac{@at}{@mean \cdot (1 - @quantile / \sqrt{@size})}\right)",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    when=_EXPONENTIAL,
)
def substituted_lower(at: float, mean: float, quantile: float, size: int) -> float:
    least = mean * (1 - quantile / math.sqrt(size))
    return math.exp(-at / least) if least > 0 else math.nan


step.remark(
    _(
        "A bound on a law's only parameter may be put straight into $P(t)$. Separate bounds "
        "on two parameters may not: together they do not have the stated confidence."
    )
)


@step.figure(_("P(t) and its lower bound"))
def band_chart(solution: Evaluation, mean: float, at: float, reliability_lower: float) -> Chart:
    def along(name: str) -> Callable[[Floats], Floats]:
        return lambda times: floats([solution.what_if(at=float(t))[name] for t in times])

    start, end = (mean - 3.5 * sd, mean + 2 * sd) if (sd := solution["sd"]) else (0, 2 * mean)
    span = max(min(start, at), 0), max(end, 1.05 * at)
    series = (
        curve("P(t)", along("reliability"), *span),
        curve(_("Lower confidence bound"), along("reliability_lower"), *span),
        points("", floats([at]), [reliability_lower]),
    )
    return Chart(solution.with_unit("t", TIME), "P(t)", series)


@sheet.warning
def near_an_end(reliability: float, reliability_sd: float) -> Text | None:
    message = _(
        "P(t) is within two standard errors of 0 or 1, where the linear approximation is poor."
    )
    return message if min(reliability, 1 - reliability) < 2 * reliability_sd else None


sheet.warning(low_confidence)
