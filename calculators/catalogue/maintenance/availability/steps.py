"""Inputs and steps that the methods of availability share."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.restoration import MTBF, REPAIR_TIME
from calculators.rendering.document import Chart
from calculators.rendering.plots import stack
from calculators.sheets import TIME, Evaluation, Kind, NumberInput, Quantity, Sheet, Step

MISSION = NumberInput(
    "mission",
    _("Length of the task"),
    _("For the operational availability."),
    symbol=pgettext_lazy("symbol", r"t_{\text{task}}"),
    unit=TIME,
    required=False,
)
OPERATING_TIME = NumberInput(
    "operating_time",
    _("Total operating time"),
    symbol=pgettext_lazy("symbol", r"t_{\text{up}}"),
    unit=TIME,
    positive=True,
)
TOTAL_RESTORATION = pgettext_lazy("symbol", r"t_{\text{restor}}")
PLANNED = pgettext_lazy("symbol", r"t_{\text{planned}}")


def add_readiness(sheet: Sheet) -> None:
    """For a sheet that has `availability`, `mtbf` and the input `MISSION`."""
    step = sheet.step(
        "readiness",
        _("Readiness for a task"),
        _("The item must be fit when it is called on, and then run through the task."),
        only_if=lambda mission: mission is not None,
    )

    @step.quantity(
        _("Probability of no failure in the task, at a constant failure rate"),
        "P",
        r"\exp\left(-\frac{@mission}{@mtbf}\right)",
        kind=Kind.PROBABILITY,
    )
    def reliability(mission: float, mtbf: float) -> float:
        return math.exp(-mission / mtbf)

    @step.quantity(
        _("Operational availability"),
        pgettext_lazy("symbol", r"K_{\text{oper}}"),
        r"@availability \cdot @reliability",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def operational_availability(availability: float, reliability: float) -> float:
        return availability * reliability


def add_utilisation(step: Step) -> None:
    """For a sheet that has `operating_time`, `restoration_time` and `maintenance_time`."""

    @step.quantity(
        _("Technical utilisation factor"),
        pgettext_lazy("symbol", r"K_{\text{util}}"),
        r"\frac{@operating_time}{@operating_time + @restoration_time + @maintenance_time}",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def utilisation(
        operating_time: float, restoration_time: float, maintenance_time: float
    ) -> float:
        return operating_time / (operating_time + restoration_time + maintenance_time)

    @step.figure(_("Where the time went"))
    def time_budget(
        solution: Evaluation,
        operating_time: float,
        restoration_time: float,
        maintenance_time: float,
    ) -> Chart:
        parts = {_("Work"): operating_time, _("Restoration"): restoration_time}
        if "servicing_time" in solution.inputs:
            parts[_("Planned repair")] = solution["planned_repair_time"]
            parts[_("Servicing")] = solution["servicing_time"]
        else:
            parts[_("Planned stops")] = maintenance_time
        return Chart(
            solution.with_unit("t", TIME), "", (stack({k: v for k, v in parts.items() if v}),)
        )


def add_means(step: Step) -> Quantity:
    """From `operating_time`, `restoration_time` and `total_failures`. Returns the down time."""
    mean = {"kind": Kind.MAGNITUDE, "unit": TIME, "headline": True}

    @step.quantity(MTBF.label, MTBF.symbol, r"\frac{@operating_time}{@total_failures}", **mean)
    def mtbf(operating_time: float, total_failures: float) -> float:
        return operating_time / total_failures

    @step.quantity(
        REPAIR_TIME.label, REPAIR_TIME.symbol, r"\frac{@restoration_time}{@total_failures}", **mean
    )
    def repair_time(restoration_time: float, total_failures: float) -> float:
        return restoration_time / total_failures

    return repair_time
