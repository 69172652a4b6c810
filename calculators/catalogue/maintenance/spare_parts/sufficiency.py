"""How likely a stock is to meet a Poisson demand."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.poisson import likely_counts
from calculators.core import stock
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import points
from calculators.sheets import (
    CountInput,
    InputError,
    NumberInput,
    ProbabilityInput,
    Sheet,
    Step,
)

_GREATEST_DEMAND = 1e9

SUFFICIENCY = ProbabilityInput(
    "confidence",
    _("Required sufficiency"),
    _("The probability that the stock lasts the whole period."),
    symbol=r"\gamma",
    minimum=0.5,
    strict=True,
    required=False,
    default=0.95,
)
PRODUCTS = CountInput("products", _("Number of products"), symbol="N", positive=True)
PARTS_PER_PRODUCT = CountInput(
    "parts_per_product", _("Such parts in one product"), symbol="n", positive=True
)
POISSON_SUM = r"\sum_{k=0}^{m} \frac{a^k}{k!} \cdot \exp(-a)"


def add_sufficiency_chart(sheet: Sheet, step: Step, period: NumberInput) -> None:
    """For a sheet with `expected_demand`. A demand that no store could hold blames `period`."""

    @sheet.check
    def demand_can_be_stocked(expected_demand: float) -> None:
        if expected_demand > _GREATEST_DEMAND:
            message = _(
                "The demand comes to over a billion parts. "
                "Check that the rate and the time are in the same unit."
            )
            raise InputError({period.key: message})

    @step.figure(_("Sufficiency against the size of the stock"))
    def sufficiency_chart(expected_demand: float, confidence: float) -> Chart:
        stocks = likely_counts(expected_demand, math.sqrt(expected_demand))
        chances = [stock.sufficiency(one, expected_demand) for one in stocks]
        series = (
            points(_("Poisson law"), stocks, chances, "steps"),
            Guide(str(SUFFICIENCY.label), confidence, "y"),
        )
        return Chart(str(_("Parts in stock, m")), "P(X ≤ m)", series, y_max=1.03)
