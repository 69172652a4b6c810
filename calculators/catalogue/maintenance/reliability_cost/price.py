"""The price of reliability, scaled from a prototype's by a power law."""

import math
from dataclasses import replace
from functools import partial

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.maintenance.reliability_cost import costs
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    TIME,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    ProbabilityInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.units import MONEY, MONEY_PER_YEAR, YEARS

sheet = Sheet(
    "price",
    _("Price of reliability"),
    _("What a longer time between failures adds to the cost of manufacture, and how far it pays."),
    inputs=[
        NumberInput(
            "fixed_cost",
            _("Cost of manufacture that does not depend on reliability"),
            symbol=pgettext_lazy("symbol", r"C_{\text{fixed}}"),
            unit=MONEY,
        ),
        NumberInput(
            "prototype_reliability_price",
            _("The prototype's price of reliability"),
            symbol=pgettext_lazy("symbol", r"C_{\text{rel}0}"),
            unit=MONEY,
            positive=True,
        ),
        NumberInput(
            "prototype_mtbf",
            _("The prototype's mean time between failures"),
            symbol="T_0",
            unit=TIME,
            positive=True,
        ),
        NumberInput(
            "mtbf",
            _("The new design's mean time between failures"),
            symbol="T",
            unit=TIME,
            positive=True,
        ),
        NumberInput(
            "exponent",
            _("Empirical exponent"),
            _("Usually from 0.5 to 1.5."),
            symbol="a",
            positive=True,
            maximum=5,
        ),
        replace(costs.OPERATING, label=_("The new design's cost of operation"), positive=True),
        replace(costs.SERVICE_LIFE, unit=YEARS),
        ProbabilityInput(
            "failure_share",
            _("Share of the cost of operation that is due to failures"),
            _("It matters only for the optimum."),
            symbol=r"\delta",
            positive=True,
            required=False,
            default=1.0,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-cost-01",
            _("A more reliable wagon"),
            {"fixed_cost": 2200, "prototype_reliability_price": 600, "exponent": 1.2}
            | {"prototype_mtbf": 180, "mtbf": 270, "unit": "thousand-km"}
            | {"operating_cost": 9500, "service_life": 22},
        )
    ],
    unconfirmed=True,
)

making = sheet.step("manufacture", _("Cost of manufacture"))


@making.quantity(
    _("Price of reliability"),
    pgettext_lazy("symbol", r"C_{\text{rel}}"),
    r"@prototype_reliability_price \cdot {\left(\frac{@mtbf}{@prototype_mtbf}\right)}^{@exponent}",
    kind=Kind.MAGNITUDE,
    unit=MONEY,
    headline=True,
)
def reliability_price(
    prototype_reliability_price: float, mtbf: float, prototype_mtbf: float, exponent: float
) -> float:
    return prototype_reliability_price * math.pow(mtbf / prototype_mtbf, exponent)


@making.quantity(
    costs.MANUFACTURING.label,
    costs.MANUFACTURING.symbol,
    "@fixed_cost + @reliability_price",
    kind=Kind.MAGNITUDE,
    unit=MONEY,
    headline=True,
)
def manufacturing_cost(fixed_cost: float, reliability_price: float) -> float:
    return fixed_cost + reliability_price


making.remark(_("Only the price of reliability is scaled, not the whole cost of manufacture."))
costs.add_indicators(sheet.step("indicators", _("Economic indicators")), MONEY_PER_YEAR)
best = sheet.step(
    "optimum",
    _("The most economical reliability"),
    _(
        r"The share $\delta$ of the cost of operation is taken to be proportional to the number of "
        "failures, and so to fall as $1/T$. The rest of it, and the "
        "period of service, stay the same."
    ),
)


@best.quantity(
    _("Mean time between failures of the least cost"),
    pgettext_lazy("symbol", r"T_{\text{opt}}"),
    r"@mtbf \cdot {\left(\frac{@failure_share \cdot @operating_cost}"
    r"{@exponent \cdot @reliability_price}\right)}^{1 / (@exponent + 1)}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def optimal_mtbf(
    mtbf: float,
    failure_share: float,
    operating_cost: float,
    exponent: float,
    reliability_price: float,
) -> float:
    ratio = failure_share * operating_cost / (exponent * reliability_price)
    return mtbf * math.pow(ratio, 1 / (exponent + 1))


def _making(solution: Evaluation, mtbf: Floats) -> Floats:
    scale = (mtbf / solution["mtbf"]) ** solution["exponent"]
    return floats(solution["fixed_cost"] + solution["reliability_price"] * scale)


def _running(solution: Evaluation, mtbf: Floats) -> Floats:
    share = solution["failure_share"]
    return floats(solution["operating_cost"] * (1 - share + share * solution["mtbf"] / mtbf))


def _both(solution: Evaluation, mtbf: Floats) -> Floats:
    return _making(solution, mtbf) + _running(solution, mtbf)


@best.quantity(
    _("Cost over the whole life at that reliability"),
    r"C_{\Sigma\,\min}",
    kind=Kind.MAGNITUDE,
    unit=MONEY,
)
def least_total_cost(solution: Evaluation, optimal_mtbf: float) -> float:
    return float(_both(solution, floats(optimal_mtbf)))


@best.figure(_("Costs against the mean time between failures"))
def cost_chart(
    solution: Evaluation, mtbf: float, optimal_mtbf: float, least_total_cost: float
) -> Chart:
    span = 0.6 * min(mtbf, optimal_mtbf), 1.7 * max(mtbf, optimal_mtbf)
    series = (
        curve(_("In all"), partial(_both, solution), *span),
        curve(costs.MANUFACTURING.label, partial(_making, solution), *span),
        curve(costs.OPERATING.label, partial(_running, solution), *span),
        points("", floats([optimal_mtbf]), [least_total_cost]),
        Guide(str(_("The new design")), mtbf),
    )
    return Chart(solution.with_unit("T", TIME), solution.with_unit("C", MONEY), series)


@sheet.warning
def unusual_exponent(exponent: float) -> str | None:
    if 0.5 <= exponent <= 1.5:
        return None
    return str(_("The exponent is outside its usual range, which is from 0.5 to 1.5."))
