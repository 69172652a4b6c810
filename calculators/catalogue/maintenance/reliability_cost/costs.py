"""The indicators that follow from the costs of making and of running a product."""

from typing import TypeVar

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.core.arrays import Floats
from calculators.sheets import TIME, Kind, NumberInput, Quantity, Step
from calculators.sheets.units import MONEY, Unit

Amount = TypeVar("Amount", float, Floats)

MANUFACTURING = NumberInput(
    "manufacturing_cost",
    _("Cost of manufacture"),
    symbol=pgettext_lazy("symbol", r"C_{\text{make}}"),
    unit=MONEY,
    positive=True,
)
OPERATING = NumberInput(
    "operating_cost",
    _("Cost of operation"),
    _("Servicing, repair and losses from downtime over the whole service life."),
    symbol=pgettext_lazy("symbol", r"C_{\text{run}}"),
    unit=MONEY,
)
SERVICE_LIFE = NumberInput(
    "service_life",
    _("Period of service"),
    symbol=pgettext_lazy("symbol", r"T_{\text{run}}"),
    unit=TIME,
    positive=True,
)


def add_indicators(step: Step, specific_unit: Unit, over: str = "") -> Quantity:
    """Declare the indicators of one design, or of a table of them. Returns the specific cost."""

    @step.quantity(
        _("Cost over the whole life"),
        r"C_\Sigma",
        "@manufacturing_cost + @operating_cost",
        kind=Kind.MAGNITUDE,
        unit=MONEY,
        over=over,
    )
    def total_cost(manufacturing_cost: Amount, operating_cost: Amount) -> Amount:
        return manufacturing_cost + operating_cost

    @step.quantity(
        _("Cost per unit of service"),
        pgettext_lazy("symbol", r"K_{\text{cost}}"),
        r"\frac{@total_cost}{@service_life}",
        kind=Kind.MAGNITUDE,
        unit=specific_unit,
        over=over,
        headline=True,
    )
    def specific_cost(total_cost: Amount, service_life: Amount) -> Amount:
        return total_cost / service_life

    @step.quantity(
        _("Share of manufacture in the cost"),
        pgettext_lazy("symbol", r"K_{\text{make}}"),
        r"\frac{@manufacturing_cost}{@total_cost}",
        kind=Kind.MAGNITUDE,
        over=over,
        headline=True,
    )
    def manufacturing_share(manufacturing_cost: Amount, total_cost: Amount) -> Amount:
        return manufacturing_cost / total_cost

    return specific_cost
