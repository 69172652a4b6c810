"""A fleet's demand for one part over a period."""

import math

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.maintenance.spare_parts.sufficiency import (
    POISSON_SUM,
    SUFFICIENCY,
    add_sufficiency_chart,
)
from calculators.core import stock
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    CountInput,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    ProbabilityInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded

_RESTORED, _UNREPLACED = {"failed_items": ("restored",)}, {"failed_items": ("unreplaced",)}
PERIOD = NumberInput("period", _("Planning period"), symbol=r"\Delta t", unit=TIME, positive=True)

sheet = Sheet(
    "demand",
    _("Demand of a fleet"),
    _("The expected demand for a part over a period, and the stock that will cover it."),
    inputs=[
        Choice(
            "failed_items",
            _("After a failure an item"),
            options={"restored": _("returns to service"), "unreplaced": _("leaves service")},
            implied_by={"rate": "unreplaced"},
            required=False,
            default="restored",
        ),
        CountInput("items", _("Number of items"), symbol="N", positive=True, when=_RESTORED),
        NumberInput(
            "flow",
            _("Failure flow of one item"),
            symbol=r"\omega",
            unit=RATE,
            positive=True,
            when=_RESTORED,
        ),
        NumberInput(
            "mean_items",
            _("Mean number of items working in the period"),
            symbol=r"\overline{N}",
            positive=True,
            when=_UNREPLACED,
        ),
        NumberInput(
            "rate", _("Failure rate"), symbol=r"\lambda", unit=RATE, positive=True, when=_UNREPLACED
        ),
        ProbabilityInput(
            "share",
            _("The part's share of the failures"),
            symbol=r"\delta",
            positive=True,
            required=False,
            default=1.0,
        ),
        PERIOD,
        SUFFICIENCY,
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-spares-01",
            _("Couplers for 250 wagons"),
            {"items": 250, "flow": 0.0056, "share": 0.08, "period": 110, "unit": "thousand-km"},
        ),
        Example(
            "unreplaced-lamps",
            _("Lamps that are not replaced at once"),
            {"failed_items": "unreplaced", "mean_items": 195, "rate": 1e-4, "period": 500},
        ),
    ],
    task=_(
        "Find the fleet's expected demand for the part and the stock that covers it. Then find, "
        "from the Poisson law, the probability of no demand and the least stock that suffices "
        "with the given probability."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    share, period = dice.whole(4, 15) / 100, dice.whole(40, 120, 10)
    flow = dice.between(0.003, 0.007)
    return {
        "items": int(rounded(dice.between(2.5, 7) / (flow * share * period))),
        "flow": flow,
        "share": share,
        "period": period,
        "confidence": dice.pick(0.9, 0.95, 0.98),
        "unit": "thousand-km",
    }


demand = sheet.step("demand", _("Expected demand"))


@demand.quantity(
    _("Expected failures of all kinds"),
    "r",
    lambda flow: (
        r"@flow \cdot @items \cdot @period" if flow else r"@rate \cdot @mean_items \cdot @period"
    ),
    kind=Kind.MAGNITUDE,
)
def expected_failures(
    flow: float | None, items: int, rate: float, mean_items: float, period: float
) -> float:
    return period * (flow * items if flow else rate * mean_items)


@demand.quantity(
    _("Expected demand"),
    "a",
    r"@share \cdot @expected_failures",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def expected_demand(share: float, expected_failures: float) -> float:
    return share * expected_failures


@expected_demand.mistake("share-left-out", _("Only a share of the failures calls for this part."))
def share_left_out(expected_failures: float) -> float:
    return expected_failures


stocking = sheet.step(
    "stock",
    _("The stock"),
    _("The demand follows the Poisson law, and exceeds its mean nearly half the time."),
)


@stocking.quantity(
    _("Probability that no spare is needed"),
    "P_0",
    r"\exp(-@expected_demand)",
    kind=Kind.PROBABILITY,
)
def no_demand(expected_demand: float) -> float:
    return math.exp(-expected_demand)


@stocking.quantity(
    _("Stock that covers the mean demand"),
    pgettext_lazy("symbol", r"m_{\text{mean}}"),
    r"\lceil @expected_demand \rceil",
    kind=Kind.COUNT,
    headline=True,
)
def stock_for_mean(expected_demand: float) -> int:
    return stock.rounded_up(expected_demand)


@stocking.quantity(
    _("Its sufficiency"), r"P(X \le m)", POISSON_SUM, kind=Kind.PROBABILITY, role=Role.SHOWN
)
def sufficiency_for_mean(stock_for_mean: int, expected_demand: float) -> float:
    return stock.sufficiency(stock_for_mean, expected_demand)


@stocking.quantity(
    _("Least stock with the required sufficiency"), r"m_\gamma", kind=Kind.COUNT, headline=True
)
def stock_for_confidence(expected_demand: float, confidence: float) -> int:
    return stock.least_stock(expected_demand, confidence)


@stock_for_confidence.mistake(
    "mean-stocked", _("A stock equal to the mean demand runs out nearly half the time.")
)
def mean_stocked(stock_for_mean: int) -> int:
    return stock_for_mean


@stocking.quantity(
    _("Its sufficiency"), r"P(X \le m_\gamma)", kind=Kind.PROBABILITY, role=Role.SHOWN
)
def sufficiency(stock_for_confidence: int, expected_demand: float) -> float:
    return stock.sufficiency(stock_for_confidence, expected_demand)


@stocking.quantity(
    _("Sufficiency with one part fewer"),
    r"P(X \le m_\gamma - 1)",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def sufficiency_one_fewer(stock_for_confidence: int, expected_demand: float) -> float:
    return stock.sufficiency(stock_for_confidence - 1, expected_demand)


add_sufficiency_chart(sheet, stocking, PERIOD)
