"""An upper bound on the mean of a Poisson count, and so a lower one on the reliability."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common import bounding
from calculators.catalogue.common.poisson import likely_counts, poisson_terms
from calculators.catalogue.common.samples import OPTIONAL_AT, TOTALS
from calculators.catalogue.vocabulary import ONE_SIDED, has_at
from calculators.core.pearson import chi2_critical
from calculators.rendering.document import Chart
from calculators.rendering.plots import columns
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, Link, Sheet, time_unit_input

sheet = Sheet(
    "upper-bound",
    _("Upper bound on the mean"),
    _("The greatest mean count, and failure rate, that the observed failures allow."),
    inputs=[*TOTALS, ONE_SIDED, OPTIONAL_AT, time_unit_input()],
    examples=[
        Example(
            "maint-poisson-bound-01",
            _("Four failures in 12 000 h"),
            {"total_time": 12000, "failures": 4, "confidence": 0.9, "at": 100},
        )
    ],
    task=_(
        "Failures form a Poisson flow. Find upper confidence bounds on their mean number and on "
        "the failure rate, and a lower bound on the reliability at the given time."
    ),
)
sheet.warning(bounding.low_confidence)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "total_time": dice.whole(5000, 40_000, 500),
        "failures": dice.whole(1, 9),
        "confidence": dice.pick(0.8, 0.9, 0.95),
        "at": dice.whole(50, 300, 50),
    }


counting = sheet.step(
    "count",
    _("Upper bound on the mean"),
    _(
        "At the bound, at most $r$ failures have the probability $1 - q$. "
        r"$\chi^2(p; k)$ has the probability $p$ below it."
    ),
)
bounding.add_upper_chi2(counting, stops_on_time=lambda: True)


@counting.quantity(
    _("Upper bound on the mean number of failures"),
    pgettext_lazy("symbol", r"a_{\text{U}}"),
    r"\frac{@chi2_upper}{2}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def count_upper(chi2_upper: float) -> float:
    return chi2_upper / 2


@counting.figure(_("The Poisson law at the bound; the shaded terms add up to 1 − q"))
def bound_chart(count_upper: float, failures: int) -> Chart:
    counts = likely_counts(count_upper, math.sqrt(count_upper))
    terms = columns("", counts, poisson_terms(counts, count_upper), counts <= failures)
    return Chart(str(_("Number of failures")), str(_("Probability")), (terms,))


indicators = sheet.step("indicators", _("Failure rate and reliability"))


@bounding.as_rate_upper(indicators, r"\frac{@count_upper}{@total_time}")
def rate_upper(count_upper: float, total_time: float) -> float:
    return count_upper / total_time


rate_upper.headline = True
reliability_lower = bounding.add_least_reliability(indicators, only_if=has_at)


@reliability_lower.mistake("wrong-side", bounding.WRONG_SIDE)
def from_the_least_rate(failures: int, confidence: float, total_time: float, at: float) -> float:
    return math.exp(-chi2_critical(confidence, 2 * failures) / (2 * total_time) * at)


@sheet.link
def both_bounds(solution: Evaluation) -> Link:
    keys = ("total_time", "failures", "confidence", "at", "unit")
    inputs = {key: solution[key] for key in keys if solution[key] is not None}
    return Link(_("Both bounds, and the mean life"), "exponential-bounds", inputs)
