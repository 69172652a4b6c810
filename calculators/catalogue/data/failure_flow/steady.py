"""What follows from a mean time between failures when the flow is steady."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import AT, has_at
from calculators.sheets import RATE, Kind, Sheet

MISSION = replace(AT, label=_("Time to be run without a failure"), required=False)


def add_steady_flow(sheet: Sheet) -> None:
    """For a sheet that has `mtbf` and the input `MISSION`."""
    step = sheet.step(
        "flow",
        _("Failure flow"),
        _("In a steady Poisson flow the flow parameter is constant and equals the failure rate."),
    )

    @step.quantity(
        _("Failure flow parameter"),
        r"\omega",
        r"\frac{1}{@mtbf}",
        kind=Kind.MAGNITUDE,
        unit=RATE,
        headline=True,
    )
    def flow(mtbf: float) -> float:
        return 1 / mtbf

    @step.quantity(
        _("Probability of no failure"),
        "P(t)",
        r"\exp(-@flow \cdot @at)",
        kind=Kind.PROBABILITY,
        only_if=has_at,
        headline=True,
    )
    def reliability(flow: float, at: float) -> float:
        return math.exp(-flow * at)
