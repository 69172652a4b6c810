"""The two costs that a schedule of checks balances."""

from django.utils.translation import gettext_lazy as _
from numpy.typing import ArrayLike

from calculators.catalogue.common.planned_life import density_chart
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart, Curve
from calculators.rendering.plots import drawable, thinned
from calculators.sheets import TIME, Evaluation, Kind, NumberInput, Role, Sheet, Step
from calculators.sheets.units import MONEY, MONEY_RATE

COSTS = (
    NumberInput("inspection_cost", _("Cost of one check"), symbol="C_1", unit=MONEY, positive=True),
    NumberInput(
        "downtime_cost_rate",
        _("Loss per unit of time while a failure is hidden"),
        symbol="C_2",
        unit=MONEY_RATE,
        positive=True,
    ),
)
TOO_MANY = _(
    "Checks this cheap would be needed thousands of times. Monitor the item continuously instead."
)
CHECK_TIME, CHECK_GAP = _("Time of the check"), _("Time since the last check")
MEAN_CHECKS = _("Expected number of checks")
MEAN_HIDDEN = _("Mean time for which the failure is hidden")
UNDER_THE_DENSITY = _("The checks under the density of the life")
CHECKS, SCHEDULE = _("Check number"), _("Schedule of checks")


def add_balance(sheet: Sheet) -> Step:
    step = sheet.step(
        "costs",
        _("The two costs"),
        _("A failure stays hidden until the next check. Checks take no time and miss nothing."),
    )

    @step.quantity(
        _("Time of hidden failure that costs as much as a check"),
        r"\tau",
        r"\frac{@inspection_cost}{@downtime_cost_rate}",
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )
    def balance(inspection_cost: float, downtime_cost_rate: float) -> float:
        return inspection_cost / downtime_cost_rate

    step.remark(
        _("Some texts call $C_2$ the cost of a repair. The units fit only a loss per unit of time.")
    )
    return step


def add_expected_cost(step: Step, role: Role = Role.ASKED) -> None:
    """For a step that has `expected_checks` and `hidden_time`."""

    @step.quantity(
        _("Expected cost until the failure is found"),
        "C",
        r"@inspection_cost \cdot @expected_checks + @downtime_cost_rate \cdot @hidden_time",
        kind=Kind.MAGNITUDE,
        unit=MONEY,
        role=role,
        headline=True,
    )
    def expected_cost(
        inspection_cost: float,
        expected_checks: float,
        downtime_cost_rate: float,
        hidden_time: float,
    ) -> float:
        return inspection_cost * expected_checks + downtime_cost_rate * hidden_time


def stems(times: Floats, heights: ArrayLike) -> Curve:
    """An upright line at each check."""
    kept = [index for index in thinned(times.size, 200) if times[index] < float("inf")]
    tops = drawable(floats(heights)[kept])
    return Curve(
        str(_("Checks")),
        tuple(times[kept].repeat(3).tolist()),
        tuple(y for top in tops for y in (0.0, top, None)),
    )


def schedule_chart(solution: Evaluation, times: Floats) -> Chart:
    """For a sheet with the helper `life`."""
    return density_chart(solution, times[-1], stems(times, solution["life"].density(times)))
