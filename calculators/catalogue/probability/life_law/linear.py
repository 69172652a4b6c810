"""The exponential law beside its linear approximation."""

from functools import partial

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.constant_rate import (
    SIZE,
    add_chances,
    add_counts,
    beyond_linear,
    counts_step,
)
from calculators.catalogue.common.laws import PARAMETERS
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import curve, points
from calculators.sheets import TIME, Data, Dice, Example, Kind, Role, Sheet, time_unit_input
from calculators.sheets.per_time import TIMES, Values, add_times, per_time
from calculators.sheets.variants import rounded

sheet = Sheet(
    "linear",
    _("Linear approximation"),
    _("P ≈ 1 − λt for a constant failure rate, beside the exact value."),
    inputs=[PARAMETERS["rate"], TIMES, SIZE, time_unit_input()],
    examples=[
        Example("linear-batch", _("A batch of relays"), {"rate": 4e-5, "at": 2000, "size": 1000}),
        Example("risk-exponential-01", _("A very reliable mechanism"), {"rate": 1e-8, "at": 10000}),
        Example(
            "risk-exponential-02",
            _("Shares of the mean life"),
            {"rate": 1e-4, "at": [10000, 1000, 100, 10, 1]},
        ),
    ],
    task=_(
        "The failure rate is constant. Find the probability of no failure exactly and by the "
        "linear approximation, the mean life, and how many of the items are expected to fail."
    ),
)
sheet.warning(beyond_linear)


@sheet.variant
def variant(dice: Dice) -> Data:
    at = dice.whole(200, 5000, 100)
    rate = rounded(dice.between(0.04, 0.095) / at)
    return {"rate": rate, "at": at, "size": dice.whole(200, 2000, 100)}


step = sheet.step(
    "reliability",
    _("Probability of no failure"),
    _("While $\\lambda t \\le 0.1$, the error of the approximation is under 0.005."),
)
add_times(step)


@per_time(step, _("Cumulative hazard"), "H", r"@rate \cdot @at", kind=Kind.MAGNITUDE)
def cumulative_hazard(rate: float, at: Values) -> Values:
    return rate * at


add_chances(partial(per_time, step))


@per_time(
    step,
    _("Its error is less than"),
    r"\Delta",
    r"\frac{@cumulative_hazard^2}{2}",
    role=Role.SHOWN,
)
def error_bound(cumulative_hazard: Values) -> Values:
    return cumulative_hazard**2 / 2


step.remark(
    _("The condition is on the product $\\lambda t$; a form in circulation writes $\\lambda(t)$.")
)


@step.figure(_("The exponential law and its tangent"))
def tangent(cumulative_hazard: Values, reliability: Values) -> Chart:
    end = float(np.fmax(0.4, 1.1 * np.max(cumulative_hazard)))
    series = (
        curve("exp(−λt)", lambda x: np.exp(-x), 0, end),
        curve("1 − λt", lambda x: 1 - x, 0, min(end, 1)),
        points("", np.atleast_1d(cumulative_hazard), np.atleast_1d(reliability)),
        Guide(str(_("Limit of the approximation")), 0.1),
    )
    return Chart("λt", "P(t)", series, y_min=None)


life = sheet.step(
    "mean",
    _("Mean time to failure"),
    _(
        "A reliability of 0.9 allows only about a tenth of the mean life, and 0.99 a hundredth; "
        "63 % of the items fail before the mean."
    ),
)


@life.quantity(_("Mean time to failure"), "T", r"\frac{1}{@rate}", kind=Kind.MAGNITUDE, unit=TIME)
def mean(rate: float) -> float:
    return 1 / rate


add_counts(partial(per_time, counts_step(sheet)))
