"""The age of replacement with the least cost per unit of operating time in the long run."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.laws import law_data, law_inputs, reliability_formula
from calculators.catalogue.common.planned_life import (
    add_planned_life,
    narrow_normal,
    stated,
    wearing_weibull,
)
from calculators.catalogue.common.printed_tables import phi_readings
from calculators.catalogue.maintenance.preventive_interval.charts import drawn_intervals
from calculators.core import LifeLaw, Normal, Weibull, replacement
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.units import MONEY, MONEY_RATE, PERCENT
from calculators.sheets.variants import rounded

_MEAN_LIFE = {
    "exponential": r"\frac{1}{@law_rate}",
    "normal": "@law_mean",
    "lognormal": r"\exp(@law_mu + {@law_sigma}^2 / 2)",
    "weibull": r"@law_scale \cdot \Gamma(1 + 1 / @law_shape)",
    "gamma": r"@law_scale \cdot @law_shape",
}
_SLIGHT_SAVING = 1

sheet = Sheet(
    "cost-rate",
    _("Least cost in the long run"),
    _("The age of planned repair at which a unit of operating time costs least."),
    inputs=[
        *law_inputs(),
        NumberInput(
            "failure_cost",
            _("Cost of an unplanned repair"),
            _("With all the losses that the failure causes."),
            symbol=pgettext_lazy("symbol", r"C_{\text{fail}}"),
            unit=MONEY,
            positive=True,
        ),
        NumberInput(
            "preventive_cost",
            _("Cost of a planned repair"),
            symbol=pgettext_lazy("symbol", r"C_{\text{plan}}"),
            unit=MONEY,
            positive=True,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "maint-preventive-02",
            _("A bearing that wears out"),
            law_data(Weibull(shape=2.5, scale=2000))
            | {"failure_cost": 1000, "preventive_cost": 250},
        ),
        Example(
            "rail-interval-02",
            _("A wagon part with a normal life"),
            law_data(Normal(mean=300, sd=50))
            | {"failure_cost": 40, "preventive_cost": 8, "unit": "thousand-km"},
        ),
    ],
    task=_(
        "An element is renewed on failure or at a set age. Find the ratio of the costs that sets "
        "the best age. With that age given, find the cost per unit of operating time with planned "
        "repair and without it, and the saving."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    planned = dice.whole(20, 400, 10)
    costs = {"failure_cost": rounded(planned * dice.between(3, 9)), "preventive_cost": planned}
    return dice.pick(wearing_weibull, narrow_normal)(dice) | costs


@sheet.check
def failure_costs_more(failure_cost: float, preventive_cost: float) -> None:
    if failure_cost <= preventive_cost:
        message = _("Prevention can pay only if a failure costs more than a planned repair.")
        raise InputError({"failure_cost": message})


best = sheet.step(
    "interval",
    _("The best interval"),
    _(
        r"Every repair renews the element. With $U(T) = \int_0^T P(t)\,dt$, the cost is least "
        r"where $\lambda(T) \cdot U(T) - F(T) = \rho$; this equation is solved numerically."
    ),
)
add_planned_life(sheet, best)


@best.quantity(
    _("Ratio of the costs"),
    r"\rho",
    r"\frac{@preventive_cost}{@failure_cost - @preventive_cost}",
    kind=Kind.MAGNITUDE,
)
def cost_ratio(failure_cost: float, preventive_cost: float) -> float:
    return preventive_cost / (failure_cost - preventive_cost)


@cost_ratio.mistake(
    "whole-failure-cost", _("Divide by what a failure costs over and above a planned repair.")
)
def whole_failure_cost(failure_cost: float, preventive_cost: float) -> float:
    return preventive_cost / failure_cost


costing = sheet.step("cost", _("Cost with planned repair"))


@stated(
    costing,
    _("Best interval between planned repairs"),
    "T",
    unit=TIME,
    headline=True,
)
def interval(life: LifeLaw, cost_ratio: float) -> float:
    return replacement.best_long_run_age(life, cost_ratio)


@stated(
    costing,
    _("Mean operating time between renewals"),
    "U(T)",
    unit=TIME,
)
def mean_cycle(life: LifeLaw, interval: float) -> float:
    return float(replacement.mean_cycle(life, interval))


@costing.quantity(
    _("Probability of failure before the planned repair"),
    "F(T)",
    lambda law: "1 - " + reliability_formula(law, "@interval"),
    kind=Kind.PROBABILITY,
)
def failure_probability(life: LifeLaw, interval: float) -> float:
    return float(life.unreliability(interval))


@failure_probability.reading
def from_the_table(life: LifeLaw, interval: float) -> list[Floats]:
    return phi_readings(life.z(interval)) if isinstance(life, Normal) else []


@costing.quantity(
    _("Mean cost of one renewal"),
    r"\overline{C}",
    r"@failure_cost \cdot @failure_probability + @preventive_cost \cdot (1 - @failure_probability)",
    kind=Kind.MAGNITUDE,
    unit=MONEY,
)
def cycle_cost(failure_cost: float, preventive_cost: float, failure_probability: float) -> float:
    return failure_cost * failure_probability + preventive_cost * (1 - failure_probability)


@costing.quantity(
    _("Specific cost with planned repair"),
    "c(T)",
    r"\frac{@cycle_cost}{@mean_cycle}",
    kind=Kind.MAGNITUDE,
    unit=MONEY_RATE,
    headline=True,
)
def cost_rate(cycle_cost: float, mean_cycle: float) -> float:
    return cycle_cost / mean_cycle


@cost_rate.mistake(
    "over-the-interval", _("Failures cut some cycles short: divide by the mean cycle, not by T.")
)
def over_the_interval(cycle_cost: float, interval: float) -> float:
    return cycle_cost / interval


costing.remark(
    _(
        "Some texts start the integral $U(T)$ at the least possible life, which drops the time "
        "that every element works before it."
    )
)
comparing = sheet.step("saving", _("Against running to failure"))


@comparing.quantity(
    _("Mean time to failure"),
    "T_0",
    lambda law: _MEAN_LIFE.get(law, r"\int_0^\infty P(t)\,dt"),
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def mttf(life: LifeLaw) -> float:
    return life.mean_life


@comparing.quantity(
    _("Specific cost of running to failure"),
    r"c_\infty",
    r"\frac{@failure_cost}{@mttf}",
    kind=Kind.MAGNITUDE,
    unit=MONEY_RATE,
    headline=True,
)
def run_to_failure_cost_rate(failure_cost: float, mttf: float) -> float:
    return failure_cost / mttf


@comparing.quantity(
    _("Saving from planned repair"),
    r"\varepsilon",
    r"100 \cdot \left(1 - \frac{@cost_rate}{@run_to_failure_cost_rate}\right)",
    unit=PERCENT,
    headline=True,
)
def saving(cost_rate: float, run_to_failure_cost_rate: float, interval: float) -> float:
    return 100 * (1 - cost_rate / run_to_failure_cost_rate) if interval < math.inf else 0.0


@comparing.figure(_("Specific cost against the interval"))
def cost_chart(
    solution: Evaluation, life: LifeLaw, interval: float, cost_rate: float, failure_cost: float
) -> Chart:
    span, planned = drawn_intervals(life, interval), solution["preventive_cost"]
    unattended = failure_cost / life.mean_life
    shown = floats([interval] if interval <= span[1] else [])
    series = (
        curve(
            _("In all"), lambda t: replacement.long_run_cost(life, failure_cost, planned, t), *span
        ),
        curve(_("Unplanned"), lambda t: replacement.long_run_cost(life, failure_cost, 0, t), *span),
        curve(_("Planned"), lambda t: replacement.long_run_cost(life, 0, planned, t), *span),
        points("", shown, [cost_rate] * shown.size),
        Guide(str(_("Running to failure")), solution["run_to_failure_cost_rate"], "y"),
    )
    axes = solution.with_unit("T", TIME), solution.with_unit("c", MONEY_RATE)
    return Chart(*axes, series, y_max=1.8 * unattended, x_min=0)


@sheet.warning
def little_to_gain(interval: float, saving: float) -> str | None:
    if math.isinf(interval):
        return str(
            _(
                "No interval beats running to failure: the failure rate does not rise enough "
                "with age for these costs."
            )
        )
    if saving < _SLIGHT_SAVING:
        return str(_("Planned repair saves less than 1 %, so it is hardly worth arranging."))
    return None
