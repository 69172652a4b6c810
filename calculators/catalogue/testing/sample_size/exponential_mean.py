"""Observations for a two-sided interval on an exponential mean."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import BOTH_SIDES, Criterion, add_search, refuse_endless
from calculators.catalogue.common.printed_tables import chi2_readings
from calculators.catalogue.testing.sample_size.accuracy import cost_chart
from calculators.catalogue.testing.sample_size.two_sided import (
    OBSERVATIONS,
    add_level,
    add_one_fewer,
)
from calculators.core import chi2_critical
from calculators.core.bounds import chi2_quantile
from calculators.core.planning import chi2_ratio
from calculators.rendering.document import Block
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, NumberInput, Sheet

sheet = Sheet(
    "exponential-mean",
    _("Mean time of a job, exponential law"),
    _("Observations that bring the bounds on the mean within a given ratio of each other."),
    inputs=[
        NumberInput(
            "bound_ratio",
            _("Upper bound over the lower"),
            _("A ratio of 2 or less is advised."),
            symbol="k",
            alias="allowed",
            minimum=1,
            strict=True,
        ),
        BOTH_SIDES,
    ],
    examples=[
        Example(
            "maint-size-exponential-02",
            _("Bounds within a factor of 2"),
            {"bound_ratio": 2, "confidence": 0.95},
        ),
        Example(
            "maint-size-exponential-01",
            _("Bounds within a factor of 1.35"),
            {"bound_ratio": 1.35, "confidence": 0.9},
        ),
    ],
    task=_(
        "The time of a job is exponential. Find the fewest observations for which the upper "
        "bound on its mean is at most the stated number of times the lower."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {"bound_ratio": dice.whole(190, 300, 2) / 100, "confidence": dice.pick(0.8, 0.9, 0.95)}


refuse_endless(sheet, "needed", "bound_ratio")
step = sheet.step(
    "size",
    OBSERVATIONS.label,
    _("The ratio of the bounds depends on the number of observations, and not on their values."),
)
add_level(step)


@step.helper()
def criterion(level: float) -> Criterion:
    return partial(chi2_ratio, upper_tail=1 - level, lower_tail=1 - level)


add_search(step, OBSERVATIONS, r"\frac{\chi^2(@level; 2 #)}{\chi^2(1 - @level; 2 #)}")


@step.quantity(
    _("The greater χ² quantile"),
    r"\chi^2_2",
    r"\chi^2(@level; 2 \cdot @needed)",
    kind=Kind.MAGNITUDE,
)
def chi2_upper(level: float, needed: float) -> float:
    return chi2_quantile(level, 2 * needed)


@chi2_upper.reading
def upper_from_table(level: float, needed: float) -> list[float]:
    return chi2_readings(level, 2 * needed)


@step.quantity(
    _("The lesser χ² quantile"),
    r"\chi^2_1",
    r"\chi^2(1 - @level; 2 \cdot @needed)",
    kind=Kind.MAGNITUDE,
)
def chi2_lower(level: float, needed: float) -> float:
    return chi2_critical(level, 2 * needed)


@chi2_lower.reading
def lower_from_table(level: float, needed: float) -> list[float]:
    return chi2_readings(1 - level, 2 * needed)


@step.quantity(
    _("Ratio of the bounds achieved"),
    "k^*",
    r"\frac{@chi2_upper}{@chi2_lower}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def achieved(chi2_upper: float, chi2_lower: float) -> float:
    return chi2_upper / chi2_lower


add_one_fewer(step)


@step.comment
def chart(solution: Evaluation) -> list[Block]:
    return cost_chart(solution, "allowed", (1.2, 3), ("k", "n"))


step.remark(
    _(
        "Some printed tables give 370 and 495 for $k = 1.2$ at confidences of 0.9 and 0.95, "
        "where 326 and 463 are enough."
    )
)
