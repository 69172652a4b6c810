"""Lower bounds for a Weibull law whose shape is known: t to that power is exponential."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common import bounding
from calculators.catalogue.common.laws import PARAMETERS
from calculators.catalogue.common.samples import OPTIONAL_AT, TIMES, life_fit_link
from calculators.catalogue.vocabulary import ONE_SIDED, has_at
from calculators.core import Weibull
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    Role,
    Sheet,
    time_unit_input,
)

sheet = Sheet(
    "weibull",
    _("Weibull law of known shape"),
    _("Exact lower bounds from a complete sample, when the shape is known beforehand."),
    inputs=[
        replace(TIMES, key="failure_times"),
        replace(
            PARAMETERS["shape"],
            help=_("From earlier tests or the physics of the failure."),
            minimum=0.1,
            maximum=30,
        ),
        ONE_SIDED,
        OPTIONAL_AT,
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-weibull-bound-01",
            _("Ten wearing parts"),
            {
                "failure_times": [112, 187, 243, 298, 351, 420, 466, 538, 655, 830],
                "shape": 2,
                "at": 100,
            },
        )
    ],
    task=_(
        "Items whose life follows a Weibull law of known shape were run to failure. Estimate the "
        "scale and the reliability at the given time, and find their lower confidence bounds."
    ),
)
sheet.warning(bounding.low_confidence)


@sheet.variant
def variant(dice: Dice) -> Data:
    law = Weibull(dice.pick(1.5, 2, 2.5, 3), dice.spread(100, 900))
    return {
        "failure_times": sorted(dice.lives(law, dice.whole(5, 8), 2)),
        "shape": law.shape,
        "confidence": dice.pick(0.8, 0.9, 0.95),
        "at": dice.between(0.25 * law.scale, 0.5 * law.scale, 1),
    }


@sheet.check
def powers_can_be_held(power_sum: float) -> None:
    if not 1e-300 < power_sum < 1e300:
        message = _("Raised to the shape, these times cannot be held. Count them in another unit.")
        raise InputError({"failure_times": message})


scaling = sheet.step(
    "scale",
    _("Scale parameter"),
    _("A Weibull life raised to the power $b$ follows the exponential law, with the mean $a^b$."),
)


@scaling.quantity(_("Number of failures"), "r", kind=Kind.COUNT, role=Role.GIVEN)
def failures(failure_times: Floats) -> int:
    return failure_times.size


@scaling.quantity(
    _("Sum of the powers"), "S", "@sum[{@failure_times}^{@shape}]", kind=Kind.MAGNITUDE
)
def power_sum(failure_times: Floats, shape: float) -> float:
    return float((failure_times**shape).sum())


@power_sum.mistake("power-of-sum", _("Raise each life to the power first, and then add."))
def power_of_sum(failure_times: Floats, shape: float) -> float:
    return float(failure_times.sum() ** shape)


_SCALE = {"kind": Kind.MAGNITUDE, "unit": TIME, "headline": True}


@scaling.quantity(
    _("Scale parameter"), "a^*", r"{\left(\frac{@power_sum}{@failures}\right)}^{1/@shape}", **_SCALE
)
def scale(power_sum: float, failures: int, shape: float) -> float:
    return math.pow(power_sum / failures, 1 / shape)


bound = sheet.step(
    "bound", _("Lower bound on the scale"), _(r"$\chi^2(p; k)$ has the probability $p$ below it.")
)
bounding.add_upper_chi2(bound, stops_on_time=lambda: False)


@bound.quantity(
    _("Lower bound on the scale"),
    pgettext_lazy("symbol", r"a_{\text{L}}"),
    r"{\left(\frac{2 \cdot @power_sum}{@chi2_upper}\right)}^{1/@shape}",
    **_SCALE,
)
def scale_lower(power_sum: float, chi2_upper: float, shape: float) -> float:
    return math.pow(2 * power_sum / chi2_upper, 1 / shape)


def _reliability(t: Floats | float, scale: float, shape: float) -> Floats:
    return floats(np.exp(-((floats(t) / scale) ** shape)))


@bound.figure(_("The reliability and its lower bound"))
def bound_chart(solution: Evaluation, scale: float, scale_lower: float, shape: float) -> Chart:
    end = scale * min(3, 4 ** (1 / shape))
    series = (
        curve(_("Point estimate"), lambda t: _reliability(t, scale, shape), 0, end),
        curve(_("Lower bound"), lambda t: _reliability(t, scale_lower, shape), 0, end),
    )
    return Chart(solution.with_unit("t", TIME), "P(t)", series, y_max=1.05)


bound.remark(_("The bound is too optimistic if the shape was estimated from these same lives."))

mission = sheet.step("reliability", _("The reliability and its lower bound"), only_if=has_at)
_CHANCE = {"kind": Kind.PROBABILITY, "headline": True}
_SURVIVAL = r"\exp\left(-{\left(\frac{@at}{@%s}\right)}^{@shape}\right)"


@mission.quantity(_("Estimate of the reliability"), "P^*", _SURVIVAL % "scale", **_CHANCE)
def reliability(at: float, scale: float, shape: float) -> float:
    return float(_reliability(at, scale, shape))


@mission.quantity(
    bounding.RELIABILITY_LOWER, bounding.P_LOWER, _SURVIVAL % "scale_lower", **_CHANCE
)
def reliability_lower(at: float, scale_lower: float, shape: float) -> float:
    return float(_reliability(at, scale_lower, shape))


@sheet.link
def lives(solution: Evaluation, failure_times: Floats) -> Link | None:
    return life_fit_link(solution, failure_times)
