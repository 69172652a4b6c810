"""The best times of checks under a known life law."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import law_data, law_inputs, reliability_formula
from calculators.catalogue.common.planned_life import add_planned_life, stated, wearing_weibull
from calculators.catalogue.maintenance.inspection_schedule import costs
from calculators.catalogue.maintenance.inspection_schedule.constant import add_constant_interval
from calculators.core import Exponential, LifeLaw, Weibull, inspection
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.rendering.document import Block, Chart, Paragraph
from calculators.rendering.numbers import show
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded

# The schedule is listed up to the first check that fewer items than this reach unfailed.
_UNLISTED = 0.001
_IN_THE_ANSWER = 8
_POWER = r"{\left(\frac{@first_time}{@law_scale}\right)}"
_WEIBULL_DENSITY = (
    rf"\frac{{@law_shape}}{{@law_scale}} \cdot {_POWER}^{{@law_shape - 1}} "
    r"\cdot (1 - @first_probability)"
)

sheet = Sheet(
    "known-law",
    _("With a known law"),
    _("Checks come closer together as the failure rate rises."),
    inputs=[*law_inputs(), *costs.COSTS, time_unit_input()],
    examples=[
        Example(
            "wearing-valve",
            _("A safety valve that wears"),
            law_data(Weibull(shape=2.5, scale=2000))
            | {"inspection_cost": 80, "downtime_cost_rate": 2},
        ),
        Example(
            "maint-inspection-02",
            _("A constant failure rate"),
            law_data(Exponential(rate=0.0005)) | {"inspection_cost": 40, "downtime_cost_rate": 2},
        ),
    ],
    heavy_input="inspection_cost",
    task=_(
        "A failure is found only at a check, and the time of the first check is given. Under a "
        "constant failure rate find the expected cost; under any other law, the time of the "
        "second check."
    ),
)


def _costs(dice: Dice, balance: float) -> Data:
    loss = dice.whole(2, 9)
    return {"inspection_cost": rounded(balance * loss), "downtime_cost_rate": loss}


@sheet.variant
def constant_rate(dice: Dice) -> Data:
    rate = dice.spread(1e-4, 1e-3)
    return law_data(Exponential(rate=rate)) | _costs(dice, dice.between(0.02, 0.1) / rate)


@sheet.variant
def wearing(dice: Dice) -> Data:
    law = wearing_weibull(dice)
    return law | _costs(dice, dice.between(0.015, 0.04) * law["parameters"]["scale"])


def ages(law: str) -> bool:
    return law != "exponential"


add_planned_life(sheet, costs.add_balance(sheet))
add_constant_interval(sheet)

opening = sheet.step(
    "first",
    _("The first two checks"),
    _(
        r"At the optimum $x_{k+1} - x_k = \frac{F(x_k) - F(x_{k-1})}{f(x_k)} - \tau$, with "
        r"$x_0 = 0$. Only one $x_1$ keeps this going for ever; it is found numerically."
    ),
    only_if=ages,
)


@opening.helper(fixed=True)
def schedule(life: LifeLaw, balance: float, budget: Budget) -> Floats:
    try:
        return inspection.best_times(life, balance, budget)
    except inspection.TooManyChecksError:
        raise InputError({"inspection_cost": costs.TOO_MANY}) from None


@stated(opening, _("Time of the first check"), "x_1", unit=TIME)
def first_time(schedule: Floats) -> float:
    return float(schedule[0])


@opening.quantity(
    _("Probability of failure before it"),
    "F(x_1)",
    lambda law: "1 - " + reliability_formula(law, "@first_time"),
    kind=Kind.PROBABILITY,
)
def first_probability(life: LifeLaw, first_time: float) -> float:
    return float(life.probability_between(0, first_time))


@opening.quantity(
    _("Density of the life at that time"),
    "f(x_1)",
    lambda law: _WEIBULL_DENSITY if law == "weibull" else "",
    kind=Kind.MAGNITUDE,
    unit=RATE,
)
def first_density(life: LifeLaw, first_time: float) -> float:
    return float(life.density(first_time))


@first_density.route
def from_the_probability(life: LifeLaw, first_time: float, first_probability: float) -> float:
    return float(life.hazard(first_time)) * (1 - first_probability)


@first_density.mistake(
    "hazard-for-density", _("This is the failure rate. The density is that times P(t).")
)
def hazard_for_density(life: LifeLaw, first_time: float) -> float:
    return float(life.hazard(first_time))


@opening.quantity(
    _("Time of the second check"),
    "x_2",
    r"@first_time + \frac{@first_probability}{@first_density} - @balance",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def second_time(
    first_time: float, first_probability: float, first_density: float, balance: float
) -> float:
    return first_time + first_probability / first_density - balance


opening.remark(
    _(
        "Carried on by hand, the recursion soon goes astray: it magnifies any rounding of $x_1$. "
        "The schedule below is solved from its far end, where errors die out."
    )
)
listing = sheet.step(
    "times",
    _("Times of the checks"),
    _("Checks are listed until 99.9 % of the items have failed. The cost counts the rest too."),
    only_if=ages,
)
_LISTED = {"over": "checks", "role": Role.SHOWN}


@listing.columns(costs.CHECKS, costs.SCHEDULE, fixed=True)
def checks(life: LifeLaw, schedule: Floats) -> list[str]:
    count = min(schedule.size, 1 + int((life.reliability(schedule) > _UNLISTED).sum()))
    return [str(number + 1) for number in range(count)]


@listing.quantity(costs.CHECK_TIME, "x_k", kind=Kind.MAGNITUDE, unit=TIME, **_LISTED)
def times(schedule: Floats, checks: list[str]) -> Floats:
    return schedule[: len(checks)]


@listing.quantity(
    costs.CHECK_GAP, "d_k", "x_k - x_{k-1}", kind=Kind.MAGNITUDE, unit=TIME, **_LISTED
)
def intervals(times: Floats) -> Floats:
    return floats(np.diff(times, prepend=0))


@listing.quantity(_("Probability of no failure"), "P(x_k)", kind=Kind.PROBABILITY, **_LISTED)
def reliability(life: LifeLaw, times: Floats) -> Floats:
    return life.reliability(times)


@listing.figure(costs.UNDER_THE_DENSITY)
def schedule_chart(solution: Evaluation, times: Floats) -> Chart:
    return costs.schedule_chart(solution, times)


@sheet.answer
def first_times(solution: Evaluation, law: str) -> Iterator[Block]:
    if ages(law):
        listed = "; ".join(map(show, solution["times"][:_IN_THE_ANSWER]))
        yield Paragraph((f"{solution.with_unit(costs.SCHEDULE, TIME)}: {listed}; …",), "lead")


costing = sheet.step("cost", _("Cost of the schedule"), only_if=ages)


@costing.quantity(
    costs.MEAN_CHECKS, r"\overline{k}", r"\sum P(x_{k-1})", kind=Kind.MAGNITUDE, role=Role.SHOWN
)
def expected_checks(life: LifeLaw, schedule: Floats) -> float:
    return inspection.expected_checks(life, schedule)


@costing.quantity(
    costs.MEAN_HIDDEN,
    r"\overline{t}",
    r"\sum d_k \cdot P(x_{k-1}) - \int_0^\infty P(t)\,dt",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    role=Role.SHOWN,
)
def hidden_time(life: LifeLaw, schedule: Floats) -> float:
    return inspection.hidden_time(life, schedule)


costs.add_expected_cost(costing, Role.SHOWN)
