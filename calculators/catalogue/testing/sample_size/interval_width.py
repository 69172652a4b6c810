"""Trials for a confidence interval of a given width on a probability."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import (
    CONFIDENCE,
    Count,
    add_normal_quantile,
    add_rounding_up,
    refuse_endless,
)
from calculators.catalogue.testing.sample_size.accuracy import cost_chart
from calculators.rendering.document import Block
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, Link, ProbabilityInput, Sheet
from calculators.text import Text

TRIALS = Count(_("Number of trials needed"), "n")
_ENOUGH_OUTCOMES = 5

sheet = Sheet(
    "interval-width",
    _("Reliability to a given width of interval"),
    _("Pass-or-fail trials that pin a probability between bounds a given distance apart."),
    inputs=[
        ProbabilityInput("reliability", _("Expected reliability"), symbol="P", strict=True),
        ProbabilityInput(
            "interval_width",
            _("Width of the interval"),
            _("The whole distance from the lower bound to the upper."),
            symbol="d",
            strict=True,
        ),
        CONFIDENCE,
    ],
    examples=[
        Example(
            "mech-plan-01",
            _("A reliability near 0.9"),
            {"reliability": 0.9, "interval_width": 0.1, "confidence": 0.95},
        )
    ],
    task=_(
        "Find how many trials give a confidence interval of the stated width for the "
        "reliability. Each bound has the stated one-sided confidence."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "reliability": dice.whole(70, 95) / 100,
        "interval_width": dice.whole(4, 12) / 100,
        "confidence": dice.pick(0.9, 0.95, 0.975, 0.99),
    }


refuse_endless(sheet, "needed", "interval_width")
step = sheet.step("size", TRIALS.label, _("The share of successes is taken to be normal."))
add_normal_quantile(step)


@TRIALS.declare_unrounded(
    step,
    r"\frac{4 \cdot {@quantile}^2 \cdot @reliability \cdot (1 - @reliability)}"
    r"{{@interval_width}^2}",
)
def unrounded(quantile: float, reliability: float, interval_width: float) -> float:
    return 4 * quantile**2 * reliability * (1 - reliability) / interval_width**2


@unrounded.mistake("half-width", _("Here d is the whole width of the interval, not half of it."))
def half_width(quantile: float, reliability: float, interval_width: float) -> list[float]:
    return [unrounded.compute(quantile, reliability, interval_width * k) for k in (0.5, 2)]


add_rounding_up(step, TRIALS)


@step.quantity(
    _("Width achieved"),
    "d^*",
    r"2 \cdot @quantile \cdot \sqrt{\frac{@reliability \cdot (1 - @reliability)}{@needed}}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def achieved_width(quantile: float, reliability: float, needed: float) -> float:
    return 2 * quantile * math.sqrt(reliability * (1 - reliability) / needed)


@step.quantity(
    _("Expected number of failures"), "m", r"@needed \cdot (1 - @reliability)", kind=Kind.MAGNITUDE
)
def expected(needed: float, reliability: float) -> float:
    return needed * (1 - reliability)


@step.comment
def chart(solution: Evaluation) -> list[Block]:
    return cost_chart(solution, "interval_width", (0.02, 0.2), ("d", "n"))


@sheet.warning
def few_outcomes(needed: float, expected: float) -> Text | None:
    if min(expected, needed - expected) < _ENOUGH_OUTCOMES:
        return _(
            "Fewer than five failures or successes are expected, so the normal approximation "
            "is poor. Check the width with the exact binomial bounds."
        )
    return None


@sheet.warning
def beyond_certainty(reliability: float, interval_width: float) -> Text | None:
    if max(reliability, 1 - reliability) + interval_width / 2 > 1:
        return _("A symmetric interval this wide does not fit between 0 and 1.")
    return None


@sheet.link
def exact_bounds(needed: float, reliability: float, confidence: float) -> Link:
    inputs = {"trials": int(needed), "successes": round(needed * reliability)}
    label = _("Exact bounds for the expected outcome")
    return Link(label, "binomial-bounds", inputs | {"confidence": confidence})
