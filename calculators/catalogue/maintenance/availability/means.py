"""Availability from the mean up and down times, in the long run and from a fresh start."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.restoration import (
    CLOCK,
    FAILING,
    MOMENT,
    MTBF,
    REPAIR_TIME,
    RESTORED,
    RESTORING,
    add_availability,
)
from calculators.catalogue.maintenance.availability.steps import (
    MISSION,
    OPERATING_TIME,
    PLANNED,
    TOTAL_RESTORATION,
    add_readiness,
    add_utilisation,
)
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import curve
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Role,
    Sheet,
)

sheet = Sheet(
    "means",
    _("From the mean times"),
    _("From the mean time between failures and the mean restoration time, or from their rates."),
    inputs=[
        *FAILING.inputs,
        *RESTORING.inputs,
        MISSION,
        MOMENT,
        replace(
            OPERATING_TIME,
            help=_("For the technical utilisation factor."),
            required=False,
            advanced=True,
        ),
        NumberInput(
            "maintenance_time",
            _("Planned stops in the same period"),
            symbol=PLANNED,
            unit=TIME,
            required=False,
            advanced=True,
        ),
        CLOCK,
    ],
    examples=[
        Example(
            "sys-availability-01",
            _("Every indicator of one item"),
            {"mtbf": 200, "repair_time": 8, "at": 10, "mission": 24}
            | {"operating_time": 5000, "maintenance_time": 300},
        ),
        Example(
            "maint-availability-02",
            _("The first ten hours"),
            {"rate": 0.02, "repair_rate": 0.25, "at": 10},
        ),
        Example(
            "rail-avail-01",
            _("65 weeks between failures"),
            {"mtbf": 455, "repair_time": 8.75, "unit": "days"},
        ),
        Example("rail-avail-02", _("From a failure rate"), {"rate": 0.02, "repair_time": 10}),
    ],
    task=_(
        "An item starts in working order, and its up and down times are exponential. Find its "
        "availability in the long run, at the given moment and on average up to it, and its "
        "operational availability for the task."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    repair = dice.whole(4, 20)
    return {
        "mtbf": dice.whole(80, 400, 10),
        "repair_time": repair,
        "mission": dice.whole(8, 48, 4),
        "at": dice.whole(repair // 2, 2 * repair),
    }


@sheet.check
def both_totals_or_neither(operating_time: float | None, maintenance_time: float | None) -> None:
    if (operating_time is None) != (maintenance_time is None):
        message = _("Utilisation needs both the operating time and the planned stops.")
        raise InputError({"maintenance_time" if operating_time else "operating_time": message})


steady = sheet.step(
    "steady",
    _("In the long run"),
    _("This holds whatever the laws of the up and down times. Planned stops are left out."),
)
FAILING.add(steady, MTBF)
RESTORING.add(steady, REPAIR_TIME)
add_availability(steady)


@steady.quantity(
    _("Failure flow in calendar time"),
    r"\omega",
    r"\frac{1}{@mtbf + @repair_time}",
    unit=RATE,
    role=Role.SHOWN,
)
def flow(mtbf: float, repair_time: float) -> float:
    return 1 / (mtbf + repair_time)


add_readiness(sheet)
fresh = sheet.step(
    "course",
    _("From a start in working order"),
    _("Both the up time and the down time are taken to be exponential."),
    only_if=lambda at: at is not None,
)


@fresh.quantity(
    _("Exponent of the approach to the steady state"),
    "x",
    r"\left(\frac{1}{@mtbf} + \frac{1}{@repair_time}\right) \cdot @at",
    kind=Kind.MAGNITUDE,
)
def exponent(mtbf: float, repair_time: float, at: float) -> float:
    return at / mtbf + at / repair_time


@fresh.quantity(
    _("Availability at the moment $t$"),
    "K(t)",
    r"@availability + @unavailability \cdot \exp(-@exponent)",
    kind=Kind.PROBABILITY,
    headline=True,
)
def availability_at(availability: float, unavailability: float, exponent: float) -> float:
    return min(1.0, availability + unavailability * math.exp(-exponent))


@availability_at.mistake(
    "no-failure-chance", _("This is the chance of no failure. A restored item works too.")
)
def no_failure_chance(mtbf: float, at: float) -> float:
    return math.exp(-at / mtbf)


@fresh.quantity(
    _("Probability of being down at the moment $t$"),
    "1 - K(t)",
    r"@unavailability \cdot (1 - \exp(-@exponent))",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def unavailability_at(unavailability: float, exponent: float) -> float:
    return -unavailability * math.expm1(-exponent)


@fresh.quantity(
    _("Availability averaged from 0 to $t$"),
    r"\overline{K}",
    r"@availability + @unavailability \cdot \frac{1 - \exp(-@exponent)}{@exponent}",
    kind=Kind.PROBABILITY,
)
def mean_availability(availability: float, unavailability: float, exponent: float) -> float:
    return min(1.0, availability + unavailability * float(special.exprel(-exponent)))


@mean_availability.mistake(
    "instant-for-mean", _("This is the value at the end of the interval, and not the mean over it.")
)
def instant_for_mean(availability_at: float) -> float:
    return availability_at


@fresh.quantity(
    _("Downtime ratio averaged from 0 to $t$"),
    r"1 - \overline{K}",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def mean_unavailability(unavailability: float, exponent: float) -> float:
    if exponent > 1:
        return unavailability * (1 - float(special.exprel(-exponent)))
    return unavailability * exponent / 2 * float(special.hyp1f1(1, 3, -exponent))  # No cancelling.


@fresh.quantity(
    _("Failure flow at the moment $t$"),
    r"\omega(t)",
    r"\frac{@availability_at}{@mtbf}",
    unit=RATE,
    role=Role.SHOWN,
)
def flow_at(availability_at: float, mtbf: float) -> float:
    return availability_at / mtbf


@fresh.quantity(
    _("Expected number of failures"),
    "W(t)",
    r"\frac{@mean_availability \cdot @at}{@mtbf}",
    kind=Kind.MAGNITUDE,
)
def expected_failures(mean_availability: float, at: float, mtbf: float) -> float:
    return mean_availability * at / mtbf


@fresh.quantity(
    _("Probability that a restoration takes no longer than $t$"),
    RESTORED,
    r"1 - \exp\left(-\frac{@at}{@repair_time}\right)",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def repair_probability(at: float, repair_time: float) -> float:
    return -math.expm1(-at / repair_time)


fresh.remark(
    _(
        "$K(t)$ is sometimes called the reliability of a restorable item, but it is the chance of "
        "working at that moment. Repair does not raise the chance $P(t)$ of having had no failure."
    )
)


@fresh.figure(_("Availability at a moment and on average, and the chance of no failure"))
def course_chart(solution: Evaluation, mtbf: float, repair_time: float, at: float) -> Chart:
    pace, down = 1 / mtbf + 1 / repair_time, repair_time / (mtbf + repair_time)
    end = max(1.1 * at, 4 / pace)
    series = (
        curve("K(t)", lambda t: 1 + down * np.expm1(-pace * t), 0, end),
        curve(_("Mean from 0 to t"), lambda t: 1 - down * (1 - special.exprel(-pace * t)), 0, end),
        curve("P(t)", lambda t: np.exp(-t / mtbf), 0, end),
        Guide(str(_("Steady value")), 1 - down, "y"),
    )
    lowest = max(0.0, 1 - max(1.6 * down, 1e-12))
    return Chart(solution.with_unit("t", TIME), "K, P", series, y_min=lowest, y_max=1.0)


used = sheet.step(
    "utilisation",
    _("Technical utilisation"),
    _("Here the planned stops count as well."),
    only_if=lambda operating_time: operating_time is not None,
)


@used.quantity(
    _("Total restoration time"),
    TOTAL_RESTORATION,
    r"@operating_time \cdot \frac{@repair_time}{@mtbf}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def restoration_time(operating_time: float, repair_time: float, mtbf: float) -> float:
    return operating_time * repair_time / mtbf


add_utilisation(used)
