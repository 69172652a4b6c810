"""Checks when nothing is known of the life but its greatest length."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.inspection_schedule import costs
from calculators.core import inspection
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import points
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
    time_unit_input,
)
from calculators.sheets.units import MONEY

sheet = Sheet(
    "uniform",
    _("With an unknown law"),
    _("The failure is taken as equally likely at any time up to the greatest life."),
    inputs=[
        NumberInput("horizon", _("Greatest possible life"), symbol="T", unit=TIME, positive=True),
        *costs.COSTS,
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-inspection-01",
            _("A life of up to 2500 h"),
            {"horizon": 2500, "inspection_cost": 200, "downtime_cost_rate": 1},
        )
    ],
    task=_(
        "The time of a hidden failure is uniform up to the greatest life. Find the best times of "
        "the checks, their expected cost, and the cost of as many equally spaced checks."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    count, balance, loss = dice.whole(4, 7), dice.whole(40, 300, 20), dice.whole(2, 8)
    horizon = 100 * round(balance * count * (count + dice.between(-0.3, 0.7)) / 200)
    return {"horizon": horizon, "inspection_cost": balance * loss, "downtime_cost_rate": loss}


@sheet.check
def checks_can_be_listed(inspections: int) -> None:
    if inspections > inspection.MOST_CHECKS:
        raise InputError({"inspection_cost": costs.TOO_MANY})


costs.add_balance(sheet)
planning = sheet.step(
    "times",
    _("Times of the checks"),
    _("The number of checks is the largest $n$ with $n(n - 1) < A$."),
)


@planning.quantity(
    _("Bound on $n(n - 1)$"), "A", r"\frac{2 \cdot @horizon}{@balance}", kind=Kind.MAGNITUDE
)
def bound(horizon: float, balance: float) -> float:
    return 2 * horizon / balance


# The table of times has a column for each check, so a worksheet cannot hide their number.
@planning.quantity(
    _("Number of checks"),
    "n",
    kind=Kind.COUNT,
    role=Role.GIVEN,
    fixed=True,
    headline=True,
)
def inspections(horizon: float, balance: float) -> int:
    return inspection.uniform_count(horizon, balance)


@planning.columns(costs.CHECKS, costs.SCHEDULE, fixed=True)
def checks(inspections: int) -> list[str]:
    return [str(number + 1) for number in range(inspections)]


@planning.helper(symbol="k", fixed=True)
def number(inspections: int) -> Floats:
    return floats(np.arange(inspections) + 1)


@planning.quantity(
    costs.CHECK_TIME,
    "x_k",
    r"\frac{@number \cdot @horizon}{@inspections} "
    r"+ \frac{@number \cdot (@inspections - @number) \cdot @balance}{2}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    over="checks",
    headline=True,
)
def times(number: Floats, horizon: float, inspections: int, balance: float) -> Floats:
    return number * horizon / inspections + number * (inspections - number) * balance / 2


@times.mistake("equal-spacing", _("Equal spacing is not the best: the second term is missing."))
def equally_spaced(number: Floats, horizon: float, inspections: int) -> Floats:
    return number * horizon / inspections


@times.mistake("half-left-out", _("The second term must be halved."))
def half_left_out(number: Floats, horizon: float, inspections: int, balance: float) -> Floats:
    return number * horizon / inspections + number * (inspections - number) * balance


@planning.quantity(costs.CHECK_GAP, "d_k", "x_k - x_{k-1}", unit=TIME, over="checks")
def intervals(times: Floats) -> Floats:
    return floats(np.diff(times, prepend=0))


@planning.figure(costs.UNDER_THE_DENSITY)
def schedule_chart(solution: Evaluation, horizon: float, times: Floats) -> Chart:
    density = points("f(t)", floats([0, horizon]), [1 / horizon] * 2, "line")
    series = (density, costs.stems(times, np.full(times.size, 1 / horizon)))
    axes = solution.with_unit("t", TIME), solution.with_unit("f", RATE)
    return Chart(*axes, series, y_max=1.3 / horizon)


planning.remark(
    _(
        r"Each interval is shorter than the last by $\tau$. Some texts do not halve the second "
        "term, which can put checks beyond the greatest life."
    )
)
costing = sheet.step("cost", _("Cost of the schedule"))


@costing.quantity(
    costs.MEAN_CHECKS,
    r"\overline{k}",
    r"\frac{@sum[@number \cdot @intervals]}{@horizon}",
    kind=Kind.MAGNITUDE,
)
def expected_checks(number: Floats, intervals: Floats, horizon: float) -> float:
    return float(number @ intervals / horizon)


@costing.quantity(
    costs.MEAN_HIDDEN,
    r"\overline{t}",
    r"\frac{@sum[{@intervals}^2]}{2 \cdot @horizon}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def hidden_time(intervals: Floats, horizon: float) -> float:
    return float(intervals @ intervals / (2 * horizon))


costs.add_expected_cost(costing)


@costing.quantity(
    _("The same with equally spaced checks"),
    "C^*",
    r"\frac{@inspection_cost \cdot (@inspections + 1)}{2} "
    r"+ \frac{@downtime_cost_rate \cdot @horizon}{2 \cdot @inspections}",
    kind=Kind.MAGNITUDE,
    unit=MONEY,
)
def equal_spacing_cost(
    inspection_cost: float, downtime_cost_rate: float, inspections: int, horizon: float
) -> float:
    return (inspection_cost * (inspections + 1) + downtime_cost_rate * horizon / inspections) / 2
