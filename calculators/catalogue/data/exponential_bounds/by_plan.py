"""Bounds from the record of a test run to one of the standard plans."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import samples
from calculators.catalogue.data.exponential_bounds.from_count import add_bounds_from_count
from calculators.catalogue.data.exponential_bounds.indicators import ASKED_FOR, add_indicators
from calculators.catalogue.data.exponential_bounds.rate import add_chi2_bounds, add_rate
from calculators.core import Exponential
from calculators.core.arrays import Floats
from calculators.sheets import (
    TIME,
    Choice,
    CountInput,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    Role,
    Sheet,
)
from calculators.sheets.variants import rounded

PLANS = {
    "nun": _("NUN: not replaced, until all fail"),
    "nur": _("NUr: not replaced, until the r-th failure"),
    "nut": _("NUT: not replaced, for a set time"),
    "nrr": _("NRr: replaced, until the r-th failure"),
    "nrt": _("NRT: replaced, for a set time"),
    "nmr": _("NMr: restored, until the r-th failure"),
    "nmt": _("NMT: restored, for a set time"),
}
_UNREPLACED, _RENEWED = ("nun", "nur", "nut"), ("nrr", "nrt", "nmr", "nmt")
_WAGONS = {"size": 20, "failure_times": [28, 52, 68, 72, 112], "unit": "thousand-km"}

sheet = Sheet(
    "by-plan",
    _("By test plan"),
    _("The plan says how the total time is counted and which bounds are right."),
    inputs=[
        Choice(
            "plan",
            _("Test plan"),
            _(
                "Some courses write A for U and B for R. If the test was to stop at a time or "
                "a failure, whichever came first, choose by the one that did."
            ),
            options=PLANS,
        ),
        replace(samples.TESTED, when={"plan": ("nur", "nut", *_RENEWED)}),
        replace(samples.FAILURE_TIMES, when={"plan": _UNREPLACED}),
        CountInput(
            "failures",
            _("Number of failures"),
            symbol="r",
            alias="given_failures",
            when={"plan": _RENEWED},
        ),
        replace(
            samples.DURATION,
            help=_("The operating time of one position, with restorations left out."),
            when={"plan": ("nut", *_RENEWED)},
        ),
        *ASKED_FOR,
    ],
    examples=[
        Example("rail-expo-01", _("Until the fifth failure"), {"plan": "nur", **_WAGONS}),
        Example(
            "rail-expo-02", _("A run of set length"), {"plan": "nut", **_WAGONS, "duration": 140}
        ),
        Example(
            "rail-expo-03",
            _("Eleven positions, refilled"),
            {"plan": "nrt", "size": 11, "failures": 23, "duration": 170, "unit": "thousand-km"},
        ),
        Example(
            "maint-exp-bound-01",
            _("Eight items run to failure"),
            {"plan": "nun", "failure_times": [35, 110, 190, 320, 480, 700, 1050, 1715], "at": 50},
        ),
    ],
    task=_(
        "Items with a constant failure rate were tested to the given plan. Find the total "
        "operating time, then estimate the rate, the mean life and the γ-percent life, with "
        "one-sided confidence bounds on each."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    plan, mean = dice.pick(*PLANS), dice.spread(500, 5000)
    size, failures = dice.whole(12, 40), dice.whole(4, 8)
    data: Data = {"plan": plan, "confidence": dice.pick(0.8, 0.9, 0.95), "gamma": dice.pick(80, 90)}
    if plan in _RENEWED:
        duration = rounded(failures * mean / size)
        return data | {"size": size, "failures": failures, "duration": duration}
    times = sorted(dice.lives(Exponential(1 / mean), failures if plan == "nun" else size, 2))
    data["failure_times"] = times[:failures]
    if plan == "nut":
        data["duration"] = rounded(1.1 * times[failures - 1])
    return data if plan == "nun" else data | {"size": size}


def is_unreplaced(plan: str) -> bool:
    return plan in _UNREPLACED


def stops_on_time(plan: str) -> bool:
    return plan.endswith("t")


def _count(given_times: Floats | None, given_failures: int | None) -> int:
    return given_failures or 0 if given_times is None else given_times.size


def nothing_failed(given_times: Floats | None, given_failures: int | None) -> bool:
    return not _count(given_times, given_failures)


def can_unbias(plan: str, given_times: Floats | None, given_failures: int | None) -> bool:
    return not stops_on_time(plan) and _count(given_times, given_failures) > 1


@sheet.check
def the_record_suits_the_plan(solution: Evaluation, plan: str, failures: int) -> None:
    if not failures and not stops_on_time(plan):
        field = "failure_times" if is_unreplaced(plan) else "failures"
        raise InputError({field: _("A test that stops at a failure has at least one.")})
    if is_unreplaced(plan):
        solution.call(samples.check_unreplaced_test)
    if plan == "nut" and failures == solution["size"]:
        raise InputError({"plan": _("Every item failed, so the plan is NUN.")})


unreplaced = sheet.step("total-time", _("Total operating time"), only_if=is_unreplaced)
samples.add_unreplaced_test(unreplaced)
unreplaced.remark(_("A form in circulation subtracts the survivors' time, which must be added."))

renewed = sheet.step(
    "renewed-time",
    _("Total operating time"),
    _("A failed item is replaced or restored, so every position works throughout."),
    only_if=lambda plan: plan in _RENEWED,
)


@renewed.quantity(_("Number of failures"), "r", kind=Kind.COUNT, role=Role.GIVEN)
def failures(given_failures: int) -> int:
    return given_failures


@renewed.quantity(
    _("Total operating time"), "S", r"@given_size \cdot @duration", kind=Kind.MAGNITUDE, unit=TIME
)
def total_time(given_size: int, duration: float) -> float:
    return given_size * duration


add_rate(sheet, can_unbias)
add_chi2_bounds(sheet, stops_on_time, nothing_failed, only_if=lambda plan: plan != "nut")
add_bounds_from_count(sheet, nothing_failed)
add_indicators(sheet, nothing_failed)


@sheet.link
def lives(solution: Evaluation, plan: str) -> Link | None:
    return samples.unreplaced_test_link(solution) if is_unreplaced(plan) else None
