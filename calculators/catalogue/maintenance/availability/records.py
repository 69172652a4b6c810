"""Availability and utilisation from one item's time sheet."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.restoration import (
    AVAILABILITY,
    CLOCK,
    REPAIR_LIMIT,
    UNAVAILABILITY,
    add_repair_in_time,
)
from calculators.catalogue.maintenance.availability.shares import add_efficiency, add_shares
from calculators.catalogue.maintenance.availability.steps import (
    MISSION,
    OPERATING_TIME,
    PLANNED,
    TOTAL_RESTORATION,
    add_means,
    add_readiness,
    add_utilisation,
)
from calculators.core.arrays import Floats
from calculators.sheets import (
    TIME,
    Choice,
    CountInput,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    NumberInput,
    Role,
    Sheet,
    ShortList,
)

_LISTED, _TOTAL = {"restoration_as": "list"}, {"restoration_as": "total"}
_STOP = NumberInput("", "", unit=TIME, required=False, default=0.0)
_OUTPUT = NumberInput("", "", required=False, advanced=True)

sheet = Sheet(
    "records",
    _("From operating records"),
    _("From the time spent at work, in restoration and in planned stops."),
    inputs=[
        OPERATING_TIME,
        Choice(
            "restoration_as",
            _("Restoration is described by"),
            options={"list": _("the time of each repair"), "total": _("the total time")},
            implied_by={"repair_times": "list", "restoration_time": "total"},
            required=False,
            default="list",
        ),
        ShortList(
            "repair_times",
            _("Restoration times"),
            symbol="t_i",
            unit=TIME,
            item=NumberInput("", "", unit=TIME, positive=True),
            when={"restoration_as": ("list",)},
        ),
        NumberInput(
            "restoration_time",
            _("Total restoration time"),
            symbol=TOTAL_RESTORATION,
            unit=TIME,
            positive=True,
            alias="given_restoration",
            when={"restoration_as": ("total",)},
        ),
        CountInput(
            "failures",
            _("Number of failures"),
            symbol="r",
            positive=True,
            required=False,
            alias="given_failures",
            when={"restoration_as": ("total",)},
        ),
        replace(
            _STOP,
            key="planned_repair_time",
            label=_("Time in planned repair"),
            symbol=pgettext_lazy("symbol", r"t_{\text{overhaul}}"),
        ),
        replace(
            _STOP,
            key="servicing_time",
            label=_("Time in servicing"),
            help=_("Railway courses may put the time spent idle in reserve here."),
            symbol=pgettext_lazy("symbol", r"t_{\text{service}}"),
        ),
        NumberInput(
            "period",
            _("Length of the whole period"),
            symbol="T",
            unit=TIME,
            positive=True,
            required=False,
        ),
        MISSION,
        replace(REPAIR_LIMIT, required=False),
        replace(_OUTPUT, key="output", label=_("Actual output"), symbol="E"),
        replace(
            _OUTPUT,
            key="full_output",
            label=_("Output with no failures"),
            symbol="E_0",
            positive=True,
        ),
        CLOCK,
    ],
    examples=[
        Example(
            "mech-availability-01",
            _("A year of records"),
            {"operating_time": 8400, "repair_times": [12, 30, 8, 22, 48], "servicing_time": 240}
            | {"period": 8760, "mission": 24, "repair_limit": 20},
        ),
        Example(
            "maint-utilisation-01",
            _("A machine's four times"),
            {"operating_time": 5200, "restoration_time": 140}
            | {"planned_repair_time": 320, "servicing_time": 210},
        ),
        Example(
            "rail-avail-03",
            _("A wagon before a trip"),
            {"operating_time": 7900, "restoration_time": 260, "failures": 4}
            | {"servicing_time": 340, "mission": 120},
        ),
    ],
    task=_(
        "From the item's records find its availability, its technical utilisation factor, the "
        "mean up and down times, and its operational availability for the task."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "operating_time": dice.whole(3000, 7500, 50),
        "repair_times": [dice.whole(6, 60) for _repair in range(dice.whole(4, 7))],
        "planned_repair_time": dice.whole(100, 400, 10),
        "servicing_time": dice.whole(80, 300, 10),
        "mission": dice.whole(24, 120, 12),
    }


def _is_counted(restoration_as: str, given_failures: int | None) -> bool:
    return restoration_as == "list" or given_failures is not None


@sheet.check
def means_need_a_count(
    restoration_as: str,
    given_failures: int | None,
    mission: float | None,
    repair_limit: float | None,
) -> None:
    if not _is_counted(restoration_as, given_failures) and {mission, repair_limit} != {None}:
        message = _("A task or an allowed restoration time needs the number of failures.")
        raise InputError({"failures": message})


forced = sheet.step(
    "availability", _("Steady-state availability"), _("Planned stops are left out.")
)


@forced.quantity(
    _("Total restoration time"),
    TOTAL_RESTORATION,
    "@sum[@repair_times]",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    when=_LISTED,
)
def restoration_time(repair_times: Floats) -> float:
    return float(repair_times.sum())


@forced.helper(
    name="restoration_time", key="restoration_time", symbol=TOTAL_RESTORATION, when=_TOTAL
)
def restoration_as_given(given_restoration: float) -> float:
    return given_restoration


@forced.quantity(
    _("Steady-state availability"),
    AVAILABILITY,
    r"\frac{@operating_time}{@operating_time + @restoration_time}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def availability(operating_time: float, restoration_time: float) -> float:
    return operating_time / (operating_time + restoration_time)


@availability.mistake("planned-counted", _("Planned repair and servicing are not counted here."))
def planned_counted(
    operating_time: float,
    restoration_time: float,
    planned_repair_time: float,
    servicing_time: float,
) -> float:
    stops = restoration_time + planned_repair_time + servicing_time
    return operating_time / (operating_time + stops)


@forced.quantity(
    _("Downtime ratio"),
    UNAVAILABILITY,
    r"\frac{@restoration_time}{@operating_time + @restoration_time}",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def unavailability(operating_time: float, restoration_time: float) -> float:
    return restoration_time / (operating_time + restoration_time)


used = sheet.step(
    "utilisation",
    _("Technical utilisation"),
    _("Here the planned stops count as well; idle time for want of work does not."),
)


@used.quantity(
    _("Planned stops"),
    PLANNED,
    "@planned_repair_time + @servicing_time",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def maintenance_time(planned_repair_time: float, servicing_time: float) -> float:
    return planned_repair_time + servicing_time


@used.helper()
def recorded(operating_time: float, restoration_time: float, maintenance_time: float) -> float:
    return operating_time + restoration_time + maintenance_time


add_utilisation(used)
add_shares(sheet)

typical = sheet.step("means", _("The mean times"), only_if=_is_counted)


@typical.quantity(_("Number of failures"), "r", kind=Kind.COUNT, role=Role.GIVEN)
def total_failures(repair_times: Floats | None, given_failures: int) -> int:
    return given_failures if repair_times is None else repair_times.size


add_means(typical)
add_repair_in_time(typical, only_if=lambda repair_limit: repair_limit is not None)
add_readiness(sheet)
add_efficiency(sheet)
