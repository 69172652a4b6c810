"""The chances of a mission in which a short stop is tolerated."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.sheets import Kind, Role, Step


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
