"""The chances of a mission in which a short stop is tolerated."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.restoration import (
    CLOCK,
    FAILURE_RATE,
    MISSION_LENGTH,
    REPAIR_LIMIT,
    REPAIR_RATE,
)
from calculators.sheets import Data, Dice, Kind, Role, Step

#: The mission of a single item.
INPUTS = (FAILURE_RATE, REPAIR_RATE, MISSION_LENGTH, REPAIR_LIMIT, CLOCK)


def add_mission_chances(step: Step) -> None:
    """For a sheet that has `expected_failures`, and `overrun`: the chance of too long a stop."""

    @step.quantity(
        _("Mission availability: no stop is too long"),
        pgettext_lazy("symbol", r"K_{\text{mission}}"),
        r"\exp(-@expected_failures \cdot @overrun)",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def mission_availability(expected_failures: float, overrun: float) -> float:
        return math.exp(-expected_failures * overrun)

    @mission_availability.mistake(
        "every-stop-counted", _("Only the stops that last longer than is allowed count.")
    )
    def every_stop_counted(expected_failures: float) -> float:
        return math.exp(-expected_failures)

    @step.quantity(
        _("Probability that the mission is broken off"),
        pgettext_lazy("symbol", r"Q_{\text{mission}}"),
        r"1 - \exp(-@expected_failures \cdot @overrun)",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
        headline=True,
    )
    def mission_unavailability(expected_failures: float, overrun: float) -> float:
        return -math.expm1(-expected_failures * overrun)

    @step.quantity(
        _("Equipment availability: the first stop, if there is one, is not too long"),
        pgettext_lazy("symbol", r"K_{\text{equip}}"),
        r"1 - @overrun \cdot (1 - \exp(-@expected_failures))",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def equipment_availability(expected_failures: float, overrun: float) -> float:
        return 1 - overrun + overrun * math.exp(-expected_failures)

    step.remark(
        _(
            "Course texts call the two results the availability and the technical utilisation "
            "factor, but they are probabilities for a mission and not shares of time. The second "
            "counts one failure only, so it is too hopeful unless $a$ is small."
        )
    )


def add_expected_failures(step: Step) -> None:
    """For a sheet with `INPUTS`."""

    @step.quantity(_("Expected number of failures"), "a", r"@rate \cdot @at", kind=Kind.MAGNITUDE)
    def expected_failures(rate: float, at: float) -> float:
        return rate * at

    @expected_failures.mistake(
        "times-swapped", _("Failures build up over the mission, not over the allowed repair time.")
    )
    def times_swapped(rate: float, repair_limit: float) -> float:
        return rate * repair_limit


def variant(dice: Dice) -> Data:
    at = dice.whole(100, 600, 50)
    return {
        "rate": dice.between(0.1 / at, 0.45 / at),
        "repair_rate": dice.pick(0.25, 0.4, 0.5, 0.8),
        "at": at,
        "repair_limit": dice.pick(2, 2.5, 3, 4, 5),
    }
