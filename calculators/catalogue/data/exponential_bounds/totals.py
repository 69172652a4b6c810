"""Bounds from the total operating time and the number of failures."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.samples import TOTALS
from calculators.catalogue.data.exponential_bounds.indicators import ASKED_FOR, add_indicators
from calculators.catalogue.data.exponential_bounds.rate import add_chi2_bounds, add_rate
from calculators.sheets import Choice, Data, Dice, Example, InputError, Sheet

sheet = Sheet(
    "totals",
    _("From the total time"),
    _("The operating time of all the items together, and the failures in it."),
    inputs=[
        *TOTALS,
        Choice(
            "stop",
            _("The test stopped"),
            options={"time": _("at a set time"), "failure": _("at a set failure")},
            required=False,
            default="time",
        ),
        *ASKED_FOR,
    ],
    examples=[
        Example(
            "mech-bounds-01",
            _("Four failures in 3000 h"),
            {"total_time": 3000, "failures": 4, "confidence": 0.9},
        ),
        Example(
            "no-failures",
            _("No failure in 5000 h"),
            {"total_time": 5000, "failures": 0, "confidence": 0.9, "at": 100},
        ),
    ],
    task=_(
        "Items with a constant failure rate were tested. Estimate the rate, the mean life and "
        "the reliability at the given time, and find one-sided confidence bounds on each."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    failures, mean = dice.whole(3, 14), dice.spread(200, 3000)
    return {
        "total_time": round(failures * mean, -2),
        "failures": failures,
        "stop": dice.pick("time", "time", "failure"),
        "confidence": dice.pick(0.8, 0.9, 0.95),
        "at": dice.between(0.05 * mean, 0.4 * mean, 1),
    }


def nothing_failed(failures: int) -> bool:
    return not failures


@sheet.check
def a_failure_to_stop_at(stop: str, failures: int) -> None:
    if stop == "failure" and not failures:
        raise InputError({"failures": _("A test that stops at a failure has at least one.")})


add_rate(sheet, lambda stop, failures: stop == "failure" and failures > 1)
add_chi2_bounds(sheet, lambda stop: stop == "time", nothing_failed)
add_indicators(sheet, nothing_failed)
