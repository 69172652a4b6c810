"""The working of a strategy that restores an element at a set age unless it fails first."""

import math
from dataclasses import dataclass
from operator import gt, le

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import reliability_formula
from calculators.catalogue.common.planned_life import stated
from calculators.core import LifeLaw, replacement
from calculators.sheets import RATE, TIME, Kind, Sheet
from calculators.sheets.operands import taking
from calculators.sheets.units import MONEY_RATE
from calculators.text import Text


@dataclass(frozen=True)
class Strategy:
    number: int
    code: str
    title: Text
    heading: Text
    #: The names of its quantities start with this.
    prefix: str
    #: The input with the price of dealing with a failure, and the quantity that adds access to it.
    failure_price: str
    failure_total: str


PREVENTIVE = (
    Strategy(
        4,
        "repair-or-restore",
        _("Repair on failure, restore at a set age (4)"),
        _("Repair with prevention: strategy 4"),
        "repair",
        "failure_repair_cost",
        "repair_total",
    ),
    Strategy(
        5,
        "replace-or-restore",
        _("Replace on failure, restore at a set age (5)"),
        _("Replacement with prevention: strategy 5"),
        "mixed",
        "replacement_cost",
        "replacement_total",
    ),
)
_CRITERION = _("Cost per unit of life")


def add_prevention(sheet: Sheet, strategy: Strategy) -> None:
    """Declare the strategy's `interval` and `cost`, under its prefix."""
    _add_optimum(sheet, strategy)
    _add_no_optimum(sheet, strategy)


def _add_optimum(sheet: Sheet, strategy: Strategy) -> None:
    n, total = strategy.number, strategy.failure_total
    ratio, age, survival, integral, cost = (
        f"{strategy.prefix}_{name}"
        for name in ("ratio", "interval", "reliability", "integral", "cost")
    )
    step = sheet.step(
        strategy.code,
        strategy.heading,
        _(r"The best age solves $T \cdot \lambda(T) = \rho$."),
        only_if=taking(strategy.failure_price, "preventive_cost")(gt),
    )

    @step.quantity(
        _("Ratio of the costs"),
        rf"\rho_{n}",
        rf"\frac{{@preventive_total}}{{@{total} - @preventive_total}}",
        name=ratio,
        kind=Kind.MAGNITUDE,
    )
    @taking(total, "preventive_total")
    def cost_ratio(failure: float, planned: float) -> float:
        return planned / (failure - planned)

    @cost_ratio.mistake("access-left-out", _("The cost of access is paid at every action."))
    @taking(strategy.failure_price, "preventive_cost")
    def without_access(failure: float, planned: float) -> float:
        return planned / (failure - planned)

    weibull_age = (
        rf"@law_scale \cdot {{\left(\frac{{@{ratio}}}{{@law_shape}}\right)}}^{{1 / @law_shape}}"
    )
    step.quantity(
        _("Best age of restoration"),
        f"T_{n}",
        lambda law: weibull_age if law == "weibull" else "",
        name=age,
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )(taking("life", ratio)(replacement.best_one_cycle_age))

    @step.quantity(
        _("Probability of reaching that age"),
        f"P(T_{n})",
        lambda law: reliability_formula(law, f"@{age}"),
        name=survival,
        kind=Kind.PROBABILITY,
    )
    @taking("life", age)
    def reliability(life: LifeLaw, t: float) -> float:
        return float(life.reliability(t))

    @stated(
        step,
        _("The integral up to the best age, found numerically"),
        f"J(T_{n})",
        name=integral,
        unit=RATE,
    )
    @taking("life", age)
    def mean_reciprocal(life: LifeLaw, t: float) -> float:
        return float(replacement.mean_reciprocal(life, t))

    @step.quantity(
        _CRITERION,
        f"L_{n}",
        rf"@{total} \cdot @{integral} + \frac{{@preventive_total \cdot @{survival}}}{{@{age}}}",
        name=cost,
        kind=Kind.MAGNITUDE,
        unit=MONEY_RATE,
    )
    @taking(total, integral, "preventive_total", survival, age)
    def criterion(failure: float, j: float, planned: float, p: float, t: float) -> float:
        return failure * j + planned * p / t


def _add_no_optimum(sheet: Sheet, strategy: Strategy) -> None:
    never_pays = taking(strategy.failure_price, "preventive_cost")(le)
    reason = _("Prevention costs no less than a failure, so it is best never done.")
    step = sheet.step(strategy.code, strategy.heading, reason, only_if=never_pays)
    age = f"{strategy.prefix}_interval"
    step.helper(name=age, key=age)(lambda: math.inf)

    @step.quantity(
        _CRITERION,
        f"L_{strategy.number}",
        rf"@{strategy.failure_total} \cdot @mean_reciprocal",
        name=f"{strategy.prefix}_cost",
        kind=Kind.MAGNITUDE,
        unit=MONEY_RATE,
    )
    @taking(strategy.failure_total, "mean_reciprocal")
    def criterion(failure: float, j: float) -> float:
        return failure * j

    @sheet.warning
    @taking(strategy.failure_price, "preventive_cost")
    def no_best_age(failure: float, planned: float) -> str | None:
        return f"{strategy.heading}. {reason}" if failure <= planned else None
