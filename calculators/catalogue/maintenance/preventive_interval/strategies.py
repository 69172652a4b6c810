"""Strategies of maintenance, compared by the mean cost per unit of one cycle's length."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.laws import law_data, law_inputs
from calculators.catalogue.common.planned_life import add_planned_life, wearing_weibull
from calculators.catalogue.maintenance.preventive_interval.charts import drawn_intervals
from calculators.catalogue.maintenance.preventive_interval.prevention import (
    PREVENTIVE,
    add_prevention,
)
from calculators.core import LifeLaw, Weibull, replacement
from calculators.core.arrays import floats
from calculators.rendering.document import Block, Chart, Guide, Series, paragraph, table
from calculators.rendering.numbers import show
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.units import MONEY, MONEY_RATE
from calculators.text import Text

_STRATEGIES = {
    "replace-on-failure": _("Replace on failure (1)"),
    "repair-on-failure": _("Repair on failure (2)"),
    **{one.code: one.title for one in PREVENTIVE},
}
_MEAN_RECIPROCAL = {
    "weibull": r"\frac{\Gamma(1 - 1 / @law_shape)}{@law_scale}",
    "gamma": r"\frac{1}{@law_scale \cdot (@law_shape - 1)}",
    "lognormal": r"\exp({@law_sigma}^2 / 2 - @law_mu)",
}


def _cost(key: str, label: Text, symbol: Text, help_text: Text = "") -> NumberInput:
    return NumberInput(key, label, help_text, symbol, MONEY, positive=key != "access_cost")


sheet = Sheet(
    "strategies",
    _("Choice of strategy"),
    _("Replacing or repairing, on failure or at a set age, by the cost per unit of one life."),
    inputs=[
        *law_inputs(("weibull", "gamma", "lognormal")),
        _cost(
            "access_cost",
            _("Cost of access"),
            pgettext_lazy("symbol", r"C_{\text{access}}"),
            _("Finding the fault, dismantling and reassembly; it is paid at every action."),
        ),
        _cost(
            "replacement_cost",
            _("Cost of a new element"),
            pgettext_lazy("symbol", r"C_{\text{new}}"),
        ),
        _cost(
            "failure_repair_cost",
            _("Cost of repair after a failure"),
            pgettext_lazy("symbol", r"C_{\text{mend}}"),
        ),
        _cost(
            "preventive_cost",
            _("Cost of preventive restoration"),
            pgettext_lazy("symbol", r"C_{\text{prev}}"),
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-preventive-01",
            _("Replace, repair or prevent"),
            law_data(Weibull(shape=2.5, scale=2000))
            | {"access_cost": 100, "replacement_cost": 1500}
            | {"failure_repair_cost": 900, "preventive_cost": 150},
        )
    ],
    task=_(
        "Find the cost per unit of life when the element is replaced or repaired on failure, and "
        "the best age and the cost of each preventive strategy. Name the cheapest strategy."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    dear, cheap = dice.whole(1300, 2400, 100), dice.whole(700, 1100, 50)
    new, mended = dice.pick((dear, cheap), (cheap, dear))
    return wearing_weibull(dice) | {
        "access_cost": dice.whole(40, 150, 10),
        "replacement_cost": new,
        "failure_repair_cost": mended,
        "preventive_cost": dice.whole(100, 300, 10),
    }


@sheet.check
def density_starts_at_zero(law_shape: float | None) -> None:
    if law_shape is not None and law_shape <= 1:
        message = _(
            "This criterion is infinite unless the shape is above 1. "
            "Use the least cost in the long run instead."
        )
        raise InputError({"parameters.shape": message})


waiting = sheet.step(
    "on-failure",
    _("Acting on failure only"),
    _(
        r"Every action renews the element. The criterion $L$ is the mean of one cycle's cost over "
        r"its length. It needs $J(T) = \int_0^T \frac{f(t)}{t}\,dt$, which diverges "
        "under the exponential and normal laws, so these are not offered."
    ),
)
add_planned_life(sheet, waiting)
_MONEY = {"kind": Kind.MAGNITUDE, "unit": MONEY}
_SPECIFIC = {"kind": Kind.MAGNITUDE, "unit": MONEY_RATE}


@waiting.quantity(
    _("Whole cost of a replacement"), "C_1", "@access_cost + @replacement_cost", **_MONEY
)
def replacement_total(access_cost: float, replacement_cost: float) -> float:
    return access_cost + replacement_cost


@waiting.quantity(
    _("Whole cost of a repair"), "C_2", "@access_cost + @failure_repair_cost", **_MONEY
)
def repair_total(access_cost: float, failure_repair_cost: float) -> float:
    return access_cost + failure_repair_cost


@waiting.quantity(
    _("Whole cost of a preventive restoration"),
    pgettext_lazy("symbol", r"C_{\text{proph}}"),
    "@access_cost + @preventive_cost",
    **_MONEY,
)
def preventive_total(access_cost: float, preventive_cost: float) -> float:
    return access_cost + preventive_cost


@waiting.quantity(
    _("Mean of the reciprocal of the life"),
    r"J_\infty",
    lambda law: _MEAN_RECIPROCAL[law],
    kind=Kind.MAGNITUDE,
    unit=RATE,
)
def mean_reciprocal(life: LifeLaw) -> float:
    return float(replacement.mean_reciprocal(life, math.inf))


@mean_reciprocal.mistake(
    "reciprocal-of-mean", _("The mean of 1/t is not the reciprocal of the mean life.")
)
def reciprocal_of_mean(life: LifeLaw) -> float:
    return 1 / life.mean_life


@waiting.quantity(
    _STRATEGIES["replace-on-failure"],
    "L_1",
    r"@replacement_total \cdot @mean_reciprocal",
    **_SPECIFIC,
)
def replace_on_failure_cost(replacement_total: float, mean_reciprocal: float) -> float:
    return replacement_total * mean_reciprocal


@waiting.quantity(
    _STRATEGIES["repair-on-failure"], "L_2", r"@repair_total \cdot @mean_reciprocal", **_SPECIFIC
)
def repair_on_failure_cost(repair_total: float, mean_reciprocal: float) -> float:
    return repair_total * mean_reciprocal


waiting.remark(
    _(
        "Strategy 3, replacing on failure or at a set age, pays the same for a shorter cycle "
        "and so never beats strategy 1."
    )
)
for strategy in PREVENTIVE:
    add_prevention(sheet, strategy)

choosing = sheet.step("choice", _("The strategies compared"))


@choosing.helper()
def costs(
    replace_on_failure_cost: float,
    repair_on_failure_cost: float,
    repair_cost: float,
    mixed_cost: float,
) -> list[float]:
    return [replace_on_failure_cost, repair_on_failure_cost, repair_cost, mixed_cost]


@choosing.quantity(_("Cheapest strategy"), "", kind=Kind.CHOICE, options=_STRATEGIES, headline=True)
def best_strategy(costs: list[float]) -> int:
    return int(np.argmin(costs))


@choosing.figure(_("The criterion against the age of preventive work"))
def cost_chart(solution: Evaluation, life: LifeLaw, costs: list[float]) -> Chart:
    new, mended, planned = (
        solution[f"{one}_total"] for one in ("replacement", "repair", "preventive")
    )
    ages = floats([solution[f"{one.prefix}_interval"] for one in PREVENTIVE])
    span = drawn_intervals(life, *ages)
    lines = (("L₃", new, new), ("L₄", mended, planned), ("L₅", new, planned))
    shown = ages <= span[1]
    series: tuple[Series, ...] = (
        Guide("L₁", costs[0], "y"),
        Guide("L₂", costs[1], "y"),
        *(
            curve(name, partial(replacement.one_cycle_cost, life, *paid), *span)
            for name, *paid in lines
        ),
        points("", ages[shown], floats(costs[2:])[shown]),
    )
    axes = solution.with_unit("T", TIME), solution.with_unit("L", MONEY_RATE)
    top = 1.5 * max(filter(math.isfinite, costs), default=0)
    return Chart(*axes, series, y_max=top or None, x_min=0)


@sheet.answer
def all_strategies(solution: Evaluation, life: LifeLaw, costs: list[float]) -> Iterator[Block]:
    plans = [(total, math.inf) for total in ("replacement_total", "repair_total")]
    plans += [(one.failure_total, solution[f"{one.prefix}_interval"]) for one in PREVENTIVE]
    rows = []
    for title, cost, (total, age) in zip(_STRATEGIES.values(), costs, plans, strict=True):
        long_run = replacement.long_run_cost(
            life, solution[total], solution["preventive_total"], age
        )
        rows.append([title, show(age), show(cost), show(float(long_run))])
    header: tuple[Text, ...] = (
        _("Strategy"),
        solution.with_unit("T", TIME),
        *(solution.with_unit(symbol, MONEY_RATE) for symbol in "Lc"),
    )
    yield table(_("The strategies compared"), header, rows)
    yield paragraph(
        _("$L$ is not what a unit of time costs in the long run: that is $c$, at the same ages."),
        "note",
    )


@sheet.link
def in_the_long_run(
    life: LifeLaw, replacement_total: float, repair_total: float, preventive_total: float, unit: str
) -> Link | None:
    failure = min(replacement_total, repair_total)
    data = law_data(life) | {"method": "cost-rate", "unit": unit}
    data |= {"failure_cost": failure, "preventive_cost": preventive_total}
    link = Link(_("Find the best age for the long run"), "preventive-interval", data)
    return link if failure > preventive_total else None
