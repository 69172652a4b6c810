"""Renewals of elements with constant failure rates."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.restoration import FAILURE_RATE
from calculators.catalogue.maintenance.renewals import totals
from calculators.core.arrays import Floats
from calculators.sheets import Data, Dice, Example, Kind, Link, Sheet
from calculators.sheets.variants import rounded

ELEMENTS = totals.element_table(replace(FAILURE_RATE, symbol=r"\lambda_k", headings=("λ",)))


def _elements(*rates: float) -> Data:
    return {"elements": [{"rate": rate} for rate in rates]}


sheet = Sheet(
    "exponential",
    _("Constant failure rates"),
    _("Exact for a period of any length."),
    inputs=[ELEMENTS, *totals.period_inputs()],
    examples=[
        Example(
            "maint-renewals-02",
            _("A diesel generator"),
            _elements(2.5e-4, 3e-5, 6e-4, 2e-5, 1.5e-4, 2e-6) | {"at": 10000, "repair_time": 10},
        )
    ],
    task=totals.TASK,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    rates = [dice.spread(2e-5, 5e-4) for _element in range(dice.whole(4, 6))]
    return _elements(*rates) | {
        "at": dice.whole(3000, 12000, 500),
        "repair_time": dice.whole(4, 40),
    }


step = totals.elements_step(sheet, ELEMENTS, _("The failures of each element form a Poisson flow."))


@totals.renewals_of_each(step, r"@rate \cdot @at", kind=Kind.MAGNITUDE)
def element_renewals(rate: Floats, at: float) -> Floats:
    return rate * at


totals.add_totals(sheet)


@sheet.link
def to_the_poisson_law(rate: Floats, at: float, renewals: float, unit: str) -> Link:
    inputs = {"rate": rounded(rate.sum(), 12), "at": at, "count": round(renewals), "unit": unit}
    return Link(_("Chances of each number of failures"), "failure-flow", inputs)


@sheet.link
def to_spares(rate: Floats, at: float, unit: str) -> Link:
    inputs = {
        "method": "demand",
        "items": 1,
        "flow": rounded(rate.sum(), 12),
        "share": 1,
        "period": at,
    }
    return Link(_("Spares for these renewals"), "spare-parts", inputs | {"unit": unit})
