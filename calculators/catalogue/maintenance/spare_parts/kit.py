"""The size of a single, group or repair kit of spares."""

import math
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from scipy import special

from calculators.catalogue.common.duty import DUTY_INPUTS, add_equivalent_time
from calculators.catalogue.common.printed_tables import u_readings
from calculators.catalogue.maintenance.spare_parts.sufficiency import (
    PARTS_PER_PRODUCT,
    POISSON_SUM,
    PRODUCTS,
    SUFFICIENCY,
    add_sufficiency_chart,
)
from calculators.core import stock
from calculators.rendering.document import Block, table
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded

# Below this demand the normal approximation gives way to the Poisson law.
_SMALL_DEMAND = 10
_SHARED = {"kit": ("group", "repair")}
_KITS = {"single": _("Single kit"), "group": _("Group kit"), "repair": _("Repair kit")}


def _weeks(years: int, hours_a_week: int) -> Data:
    return {
        "work_time": 52 * years * hours_a_week,
        "storage_time": 52 * years * (168 - hours_a_week),
    }


_CHIPS = {"parts_per_product": 10, "rate": 1.5e-5, "lead_time": 720, "confidence": 0.95}

sheet = Sheet(
    "kit",
    _("Size of a kit"),
    _("How many spares of one type a single, group or repair kit needs."),
    inputs=[
        Choice("kit", _("Kind of kit"), options=_KITS, required=False, default="group"),
        replace(PRODUCTS, default=1, when=_SHARED),
        PARTS_PER_PRODUCT,
        NumberInput("rate", _("Failure rate at work"), symbol=r"\lambda", unit=RATE, positive=True),
        *DUTY_INPUTS,
        NumberInput(
            "lead_time",
            _("Lead time of an urgent order"),
            _("In calendar time: a month is 720 hours."),
            symbol=pgettext_lazy("symbol", r"t_{\text{lead}}"),
            unit=TIME,
            when=_SHARED,
        ),
        SUFFICIENCY,
        time_unit_input(),
    ],
    examples=[
        Example(
            "mech-spares-01",
            _("A group kit for three years"),
            {"kit": "group", "products": 20, **_CHIPS, **_weeks(3, 40)},
        ),
        Example(
            "mech-spares-02",
            _("A repair kit for two years"),
            {"kit": "repair", "products": 60, **_CHIPS, **_weeks(2, 40)},
        ),
        Example(
            "single-kit",
            _("A single kit for a year"),
            {"kit": "single", "parts_per_product": 10, "rate": 6e-5, **_weeks(1, 40)},
        ),
    ],
    task=_(
        "Find the expected demand for one type of part, the current stock that suffices with "
        "the given probability, the minimum stock and the size of the kit."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    kit, years = dice.pick(("group", 3), ("repair", 2))
    products, parts = dice.whole(15, 80, 5), dice.whole(4, 16)
    times = _weeks(years, dice.pick(24, 30, 36, 40, 48))
    return {
        "kit": kit,
        "products": products,
        "parts_per_product": parts,
        "rate": rounded(dice.between(15, 70) / (products * parts * times["work_time"])),
        **times,
        "lead_time": dice.pick(720, 1080, 1440),
        "confidence": dice.pick(0.9, 0.95, 0.98, 0.99),
    }


def is_shared(kit: str) -> bool:
    return kit != "single"


add_equivalent_time(sheet)
current = sheet.step(
    "current",
    _("Current stock"),
    _("Each failed part is replaced from the kit, so the demand follows the Poisson law."),
)


@current.quantity(
    _("Expected demand"),
    "a",
    r"@products \cdot @parts_per_product \cdot @rate \cdot @equivalent_time",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def expected_demand(
    products: int, parts_per_product: int, rate: float, equivalent_time: float
) -> float:
    return products * parts_per_product * rate * equivalent_time


@expected_demand.mistake(
    "first-failures-only", _("This counts only the parts that were fitted first. Spares fail too.")
)
def first_failures(
    products: int, parts_per_product: int, rate: float, equivalent_time: float
) -> float:
    return -products * parts_per_product * math.expm1(-rate * equivalent_time)


@current.quantity(_("Quantile of the normal law"), r"u_\gamma", r"\Phi^{-1}(@confidence)")
def quantile(confidence: float) -> float:
    return float(special.ndtri(confidence))


quantile.reading(lambda confidence: u_readings(confidence))


@quantile.mistake("two-sided", _("Only a shortage matters, so the quantile is one-sided."))
def two_sided(confidence: float) -> float:
    return float(special.ndtri((1 + confidence) / 2))


@current.quantity(
    _("Current stock before rounding"),
    pgettext_lazy("symbol", r"m_{\text{cur}}^*"),
    r"@expected_demand + @quantile \cdot \sqrt{@expected_demand}",
    kind=Kind.MAGNITUDE,
)
def current_stock_unrounded(expected_demand: float, quantile: float) -> float:
    return expected_demand + quantile * math.sqrt(expected_demand)


@current_stock_unrounded.mistake(
    "root-left-out", _("The standard deviation of a Poisson count is the root of its mean.")
)
def root_left_out(expected_demand: float, quantile: float) -> float:
    return expected_demand * (1 + quantile)


@current.quantity(
    _("Current stock, rounded up"),
    pgettext_lazy("symbol", r"m_{\text{cur}}"),
    r"\lceil @current_stock_unrounded \rceil",
    kind=Kind.COUNT,
)
def current_stock(current_stock_unrounded: float) -> int:
    return stock.rounded_up(current_stock_unrounded)


current_stock.reading(lambda current_stock_unrounded: [round(current_stock_unrounded)])


@current.quantity(
    _("Exact current stock: the least that suffices under the Poisson law"),
    pgettext_lazy("symbol", r"m_{\text{Poisson}}"),
    kind=Kind.COUNT,
    role=Role.SHOWN,
)
def current_stock_poisson(expected_demand: float, confidence: float) -> int:
    return stock.least_stock(expected_demand, confidence)


add_sufficiency_chart(sheet, current, DUTY_INPUTS[0])
current.remark(
    _(
        r"Some texts switch to $a = N n (1 - e^{-\lambda t})$ when $\lambda t > 0.2$. That leaves "
        "out the failures of the spares themselves, and so understocks."
    )
)

reserve = sheet.step(
    "minimum",
    _("Minimum stock"),
    _(
        "It covers the mean demand of round-the-clock work until an urgent order arrives. "
        "No probability is attached to it."
    ),
    only_if=is_shared,
)


@reserve.quantity(
    _("Minimum stock before rounding"),
    pgettext_lazy("symbol", r"m_{\text{reserve}}^*"),
    r"@products \cdot @parts_per_product \cdot @rate \cdot @lead_time",
    kind=Kind.MAGNITUDE,
)
def minimum_stock_unrounded(
    products: int, parts_per_product: int, rate: float, lead_time: float
) -> float:
    return products * parts_per_product * rate * lead_time


@reserve.quantity(
    _("Minimum stock, rounded up"),
    pgettext_lazy("symbol", r"m_{\text{reserve}}"),
    r"\lceil @minimum_stock_unrounded \rceil",
    kind=Kind.COUNT,
    headline=True,
)
def minimum_stock(minimum_stock_unrounded: float) -> int:
    return stock.rounded_up(minimum_stock_unrounded)


minimum_stock.reading(lambda minimum_stock_unrounded: [round(minimum_stock_unrounded)])

whole = sheet.step("kit", _("The kit"))


@whole.quantity(
    _("Current stock"),
    "m",
    lambda expected_demand: (
        "@current_stock_poisson" if expected_demand < _SMALL_DEMAND else "@current_stock"
    ),
    kind=Kind.COUNT,
    role=Role.SHOWN,
    headline=True,
)
def stock_taken(expected_demand: float, current_stock: int, current_stock_poisson: int) -> int:
    return current_stock_poisson if expected_demand < _SMALL_DEMAND else current_stock


_TOTAL = _("Parts in the kit"), r"m_\Sigma"
_AS_TOTAL = {"name": "total_stock", "kind": Kind.COUNT, "headline": True}


@whole.quantity(*_TOTAL, "@stock_taken + @minimum_stock", only_if=is_shared, **_AS_TOTAL)
def shared_stock(stock_taken: int, minimum_stock: int) -> int:
    return stock_taken + minimum_stock


@whole.quantity(*_TOTAL, "@stock_taken", when={"kit": "single"}, **_AS_TOTAL)
def single_stock(stock_taken: int) -> int:
    return stock_taken


@whole.quantity(
    _("Sufficiency of the current stock"),
    r"P(X \le m)",
    POISSON_SUM,
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
    headline=True,
)
def sufficiency(stock_taken: int, expected_demand: float) -> float:
    return stock.sufficiency(stock_taken, expected_demand)


whole.remark(
    _(
        "Hand solutions often round a stock to the nearest whole number. That is accepted, "
        "but rounding down leaves the kit short of what was asked."
    )
)


@whole.comment
def kinds_of_kit() -> Iterator[Block]:
    rows = (
        (_KITS["single"], _("one product"), _("half a year to a year")),
        (_KITS["group"], _("several products at one site"), _("three years")),
        (_KITS["repair"], _("products at several sites"), _("two years")),
    )
    yield table(_("Kits of spares"), (_("Kind of kit"), _("Serves"), _("Usual period")), rows)


@sheet.warning
def approximation(
    expected_demand: float, current_stock: int, current_stock_poisson: int
) -> str | None:
    if expected_demand < _SMALL_DEMAND:
        message = _(
            "The demand is below 10, where the normal approximation is rough. "
            "The kit takes the exact stock of {count}."
        )
    elif current_stock < current_stock_poisson:
        message = _(
            "The normal approximation falls short of the required sufficiency here: "
            "that takes a current stock of {count}."
        )
    else:
        return None
    return message.format(count=current_stock_poisson)
