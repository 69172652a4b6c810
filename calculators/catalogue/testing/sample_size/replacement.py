"""Items for an exponential mean when failed items are replaced."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import CONFIDENCE, Criterion, add_search, refuse_endless
from calculators.catalogue.testing.sample_size.accuracy import (
    RELATIVE_DURATION,
    RELATIVE_ERROR,
    add_cost_of_accuracy,
)
from calculators.catalogue.testing.sample_size.mean_life import ITEMS
from calculators.catalogue.testing.sample_size.time_limited import FAILURES
from calculators.core.planning import (
    estimate_over_lower,
    least_whole,
    round_up,
    upper_over_estimate,
)
from calculators.sheets import Example, Kind, Sheet

sheet = Sheet(
    "replacement",
    _("Mean life, plans [NRT] and [NRr]"),
    _("Failed items are replaced at once, and the life is exponential."),
    inputs=[RELATIVE_ERROR, CONFIDENCE, RELATIVE_DURATION],
    examples=[
        Example(
            "rail-size-07",
            _("A test of two mean lives"),
            {"relative_error": 0.15, "confidence": 0.9, "relative_duration": 2},
        )
    ],
    unconfirmed=True,
)
refuse_endless(sheet, "upper_failures", "relative_error")
refuse_endless(sheet, "size", "relative_duration")

failures = sheet.step(
    "failures", FAILURES.label, _("The error of the lower bound on the mean life is limited.")
)


@failures.quantity(_("Greatest ratio allowed"), "k", r"\frac{1}{1 - @relative_error}")
def allowed(relative_error: float) -> float:
    return 1 / (1 - relative_error)


@failures.helper()
def criterion(confidence: float) -> Criterion:
    return partial(estimate_over_lower, level=confidence)


add_search(failures, FAILURES, r"\frac{\chi^2(@confidence; 2 #)}{2 #}")
failures.remark(_("The tables of standards may differ from this rule by one failure."))

items = sheet.step(
    "size", ITEMS.label, _("Each position on test gives $\\psi$ failures on average.")
)


@items.quantity(
    ITEMS.label,
    "N",
    r"\left\lceil \frac{@needed}{@relative_duration} \right\rceil",
    kind=Kind.COUNT,
    headline=True,
)
def size(needed: float, relative_duration: float) -> float:
    return round_up(needed / relative_duration)


add_cost_of_accuracy(items)

stricter = sheet.step("upper", _("If the upper bound must be as close"))


@stricter.quantity(
    FAILURES.label,
    "r_2",
    r"\min \left\{ r : \frac{2 r}{\chi^2(1 - @confidence; 2 r)} \le 1 + @relative_error \right\}",
    kind=Kind.COUNT,
)
def upper_failures(confidence: float, relative_error: float) -> float:
    return least_whole(lambda count: upper_over_estimate(count, confidence) <= 1 + relative_error)


@stricter.quantity(
    ITEMS.label,
    "N_2",
    r"\left\lceil \frac{@upper_failures}{@relative_duration} \right\rceil",
    kind=Kind.COUNT,
)
def upper_size(upper_failures: float, relative_duration: float) -> float:
    return round_up(upper_failures / relative_duration)
