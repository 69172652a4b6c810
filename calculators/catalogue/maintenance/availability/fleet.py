"""Availability pooled over like items."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.restoration import CLOCK, COUNTS_IGNORED, add_availability
from calculators.catalogue.maintenance.availability.steps import (
    MISSION,
    OPERATING_TIME,
    TOTAL_RESTORATION,
    add_means,
    add_readiness,
)
from calculators.core.arrays import Floats
from calculators.sheets import (
    TIME,
    CountInput,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    Link,
    NumberInput,
    Sheet,
)
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput

ITEMS = TableInput(
    "items",
    _("Items under observation"),
    columns=(
        name_column(_("Item")),
        replace(OPERATING_TIME, key="time", symbol="t_j"),
        CountInput("failures", _("Number of failures"), symbol="r_j"),
        NumberInput(
            "repair_time", _("Time per restoration"), symbol=r"\tau_j", unit=TIME, alias="durations"
        ),
    ),
    most=limits.RECORDS,
)


def _items(*rows: tuple[float, int, float]) -> Data:
    return {"items": [{"time": t, "failures": r, "repair_time": each} for t, r, each in rows]}


sheet = Sheet(
    "fleet",
    _("For several like items"),
    _("The operating times, failures and restorations of all the items are pooled."),
    inputs=[ITEMS, MISSION, CLOCK],
    examples=[
        Example(
            "maint-availability-01",
            _("Eight systems"),
            _items(
                *((200, 2, 1), (300, 5, 2), (400, 6, 4), (300, 4, 3)),
                *((600, 8, 2), (700, 10, 5), (900, 15, 2), (1000, 20, 3)),
            ),
        )
    ],
    task=_(
        "Like items were watched in service. Find their mean time between failures, mean "
        "restoration time, availability and downtime ratio."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    count = dice.whole(4, 6)
    rows = [(dice.whole(200, 1200, 50), dice.whole(2, 16), dice.whole(1, 8)) for _j in range(count)]
    return _items(*rows)


@sheet.check
def something_failed(failures: Floats) -> None:
    if not failures.any():
        raise InputError({"items": _("With no failures the mean times cannot be estimated.")})


pooling = sheet.step("totals", _("Totals and means"))
add_rows(pooling, ITEMS, _("Item"), _("Operating time and failures of each item"))


@pooling.quantity(
    OPERATING_TIME.label, OPERATING_TIME.symbol, "@sum[@time]", kind=Kind.MAGNITUDE, unit=TIME
)
def operating_time(time: Floats) -> float:
    return float(time.sum())


@pooling.quantity(_("Failures in all"), "r", "@sum[@failures]", kind=Kind.COUNT)
def total_failures(failures: Floats) -> float:
    return float(failures.sum())


@pooling.quantity(
    _("Total restoration time"),
    TOTAL_RESTORATION,
    r"@sum[@failures \cdot @durations]",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def restoration_time(failures: Floats, durations: Floats) -> float:
    return float(failures @ durations)


@add_means(pooling).mistake("counts-ignored", COUNTS_IGNORED)
def counts_ignored(durations: Floats) -> float:
    return float(durations.mean())


availability = add_availability(
    sheet.step("availability", _("Steady-state availability"), _("Planned stops are left out."))
)


@availability.mistake(
    "items-averaged", _("Pool the totals; do not average the availabilities of the items.")
)
def items_averaged(time: Floats, failures: Floats, durations: Floats) -> float:
    return float((time / (time + failures * durations)).mean())


add_readiness(sheet)


@sheet.link
def over_time(mtbf: float, repair_time: float, unit: str) -> Link:
    inputs = {"mtbf": mtbf, "repair_time": repair_time, "at": repair_time, "unit": unit}
    return Link(_("Availability from a fresh start"), "availability", inputs)
