"""Observations for a two-sided interval on a normal mean."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import BOTH_SIDES, CV, refuse_endless
from calculators.catalogue.testing.sample_size.accuracy import RELATIVE_ERROR, cost_chart
from calculators.catalogue.testing.sample_size.rules import add_error_over_cv, add_student_rule
from calculators.catalogue.testing.sample_size.two_sided import (
    OBSERVATIONS,
    add_level,
    add_one_fewer,
)
from calculators.rendering.document import Block
from calculators.sheets import (
    TIME,
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)

_RELATIVE, _ABSOLUTE = {"error": ["relative"]}, {"error": ["absolute"]}

sheet = Sheet(
    "normal-mean",
    _("Mean time of a job, normal law"),
    _("Observations of repair or servicing that give a two-sided interval on the mean."),
    inputs=[
        Choice(
            "error",
            _("The error is stated"),
            options={"relative": _("As a share of the mean"), "absolute": _("In units of time")},
            required=False,
            default="relative",
            implied_by={"absolute_error": "absolute"},
        ),
        replace(RELATIVE_ERROR, when=_RELATIVE),
        replace(CV, when=_RELATIVE),
        NumberInput(
            "absolute_error",
            _("Absolute error allowed"),
            symbol=r"\Delta",
            unit=TIME,
            positive=True,
            when=_ABSOLUTE,
        ),
        NumberInput(
            "sd", _("Standard deviation"), symbol="S", unit=TIME, positive=True, when=_ABSOLUTE
        ),
        BOTH_SIDES,
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-size-normal-01",
            _("Servicing time to within 5 %"),
            {"relative_error": 0.05, "cv": 0.25, "confidence": 0.95},
        ),
        Example(
            "absolute-error",
            _("Repair time to within half an hour"),
            {"error": "absolute", "absolute_error": 0.5, "sd": 1.2, "confidence": 0.9},
        ),
    ],
    task=_(
        "The time of a job is normal. Find the fewest observations that give its mean with the "
        "stated error and two-sided confidence."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    percent = dice.whole(5, 15)
    return {
        "relative_error": percent / 100,
        "cv": dice.whole(round(1.4 * percent), round(2.4 * percent)) / 100,
        "confidence": dice.pick(0.9, 0.95),
    }


def _error_field(solution: Evaluation) -> str:
    return f"{solution['error']}_error"


refuse_endless(sheet, "needed", _error_field)
step = sheet.step(
    "size",
    OBSERVATIONS.label,
    _("The size also sets the quantile, so it is found by trial."),
)
add_level(step)
add_error_over_cv(step, error="relative")


@step.quantity(
    _("Error allowed, in standard deviations"),
    "k",
    r"\frac{@absolute_error}{@sd}",
    kind=Kind.MAGNITUDE,
    when={"error": "absolute"},
)
def allowed(absolute_error: float, sd: float) -> float:
    return absolute_error / sd


add_student_rule(step, OBSERVATIONS)
add_one_fewer(step)


@step.comment
def chart(solution: Evaluation, allowed: float) -> list[Block]:
    scaled = solution.what_if(error="absolute", absolute_error=allowed, sd=1.0)
    return cost_chart(scaled, "absolute_error", (0.1, 1), ("k", "n"))


step.remark(
    _(
        "Some printed tables give 10 for $k = 0.5$, where 13 are needed at a confidence of 0.9 "
        "and 18 at 0.95; and 23 in place of 27 for $k = 0.4$ at 0.95."
    )
)
step.remark(_("If the observed scatter is greater than was expected, plan again and go on."))
