"""A mission that survives any failure that is repaired in time."""

import math

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.missions import (
    INPUTS,
    add_expected_failures,
    add_mission_chances,
    variant,
)
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import curve
from calculators.sheets import TIME, Evaluation, Example, Kind, Sheet

#: Beyond this many expected failures, counting only the first is visibly too hopeful.
_FEW_FAILURES = 0.5

sheet = Sheet(
    "allowed-stop",
    _("With a tolerated stop"),
    _("A failure does not count if the item is restored within the allowed time."),
    inputs=INPUTS,
    examples=[
        Example(
            "maint-allowed-downtime-01",
            _("A drilling rig"),
            {"rate": 0.00015, "repair_rate": 2.5, "at": 500, "repair_limit": 3},
        )
    ],
    task=_(
        "A stop no longer than the allowed time does the mission no harm. Find the mission "
        "availability and the equipment availability."
    ),
    generators=[variant],
)


@sheet.warning
def many_failures(expected_failures: float) -> str | None:
    message = gettext(
        "More than one failure is likely enough to matter, so the equipment availability is too "
        "high. Rely on the mission availability."
    )
    return message if expected_failures > _FEW_FAILURES else None


step = sheet.step(
    "mission",
    _("The mission"),
    _("Both the up time and the down time are taken to be exponential."),
)
add_expected_failures(step)


@step.quantity(
    _("Probability that a restoration takes too long"),
    "q",
    r"\exp(-@repair_rate \cdot @repair_limit)",
    kind=Kind.PROBABILITY,
)
def overrun(repair_rate: float, repair_limit: float) -> float:
    return math.exp(-repair_rate * repair_limit)


@overrun.mistake("in-time-chance", _("This is the chance that the restoration ends in time."))
def in_time_chance(repair_rate: float, repair_limit: float) -> float:
    return -math.expm1(-repair_rate * repair_limit)


add_mission_chances(step)


@step.figure(_("Mission availability against the allowed time"))
def by_limit(
    solution: Evaluation, expected_failures: float, repair_rate: float, repair_limit: float
) -> Chart:
    end = max(1.15 * repair_limit, 3 / repair_rate)
    chances = curve("", lambda t: np.exp(-expected_failures * np.exp(-repair_rate * t)), 0, end)
    return Chart(solution.with_unit("τ", TIME), "K", (chances, Guide("", repair_limit)), y_min=None)
