"""What each candidate for a kit costs one product, in money and in repair time."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.maintenance.spare_parts.sufficiency import PARTS_PER_PRODUCT, PRODUCTS
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import ranking
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import HOURS, MONEY

PARTS = TableInput(
    "parts",
    _("Candidates for the kit"),
    columns=(
        name_column(_("Type of part")),
        replace(PARTS_PER_PRODUCT, label=_("In one product"), symbol="n_i"),
        NumberInput("rate", _("Failure rate"), symbol=r"\lambda_i", unit=RATE, positive=True),
        NumberInput(
            "equipment_cost",
            _("Cost of tooling"),
            symbol=pgettext_lazy("symbol", r"C_{\text{tool}}"),
            unit=MONEY,
        ),
        NumberInput(
            "part_cost",
            _("Cost of one part"),
            symbol=pgettext_lazy("symbol", r"C_{\text{part}}"),
            unit=MONEY,
        ),
        NumberInput(
            "replacement_time",
            _("Time to replace"),
            symbol=pgettext_lazy("symbol", r"t_{\text{swap}}"),
            unit=HOURS,
        ),
    ),
    most=limits.LISTED_PARTS,
)


def _parts(*rows: tuple[int, float, float, float, float]) -> Data:
    keys = [column.key for column in PARTS.columns[1:]]
    return {"parts": [dict(zip(keys, row, strict=True)) for row in rows]}


sheet = Sheet(
    "by-cost",
    _("Choosing parts by cost"),
    _("The money and the repair time that each type of part costs one product."),
    inputs=[
        PRODUCTS,
        NumberInput("period", _("Period of service"), symbol="T", unit=TIME, positive=True),
        PARTS,
        time_unit_input(),
    ],
    examples=[
        Example(
            "three-candidates",
            _("Three candidates"),
            {"products": 40, "period": 12000}
            | _parts((6, 1e-5, 2000, 150, 0.5), (2, 4e-5, 8000, 900, 3), (1, 2.5e-5, 500, 2400, 6)),
        ),
        Example(
            "mech-spares-03",
            _("One type of part"),
            {"products": 25, "period": 10000} | _parts((4, 2e-5, 5000, 300, 1.5)),
        ),
    ],
    task=_(
        "For each type of part, find the expected number of replacements in all the products, "
        "and the cost and the repair time that fall on one product."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    rows = [
        (
            dice.whole(1, 8),
            dice.spread(8e-6, 6e-5),
            dice.whole(1000, 9000, 500),
            dice.whole(100, 1500, 50),
            dice.whole(1, 10) / 2,
        )
        for _part in range(dice.whole(3, 4))
    ]
    return {"products": dice.whole(15, 80, 5), "period": dice.whole(6, 20) * 1000} | _parts(*rows)


step = sheet.step("costs", _("Cost and repair time per product"))
add_rows(step, PARTS, _("Type of part"), _("Candidates for the kit"))


@step.quantity(
    _("Expected replacements in all the products"),
    "a_i",
    r"@products \cdot @parts_per_product \cdot @rate \cdot @period",
    kind=Kind.MAGNITUDE,
    over="rows",
    headline=True,
)
def expected_demand(
    products: int, parts_per_product: Floats, rate: Floats, period: float
) -> Floats:
    return products * parts_per_product * rate * period


@step.quantity(
    _("Cost per product"),
    "C_i",
    r"\frac{@equipment_cost + @expected_demand \cdot @part_cost}{@products}",
    kind=Kind.MAGNITUDE,
    unit=MONEY,
    over="rows",
    headline=True,
)
def cost_per_product(
    equipment_cost: Floats, expected_demand: Floats, part_cost: Floats, products: int
) -> Floats:
    return (equipment_cost + expected_demand * part_cost) / products


@cost_per_product.mistake("tooling-unshared", _("One set of tooling serves all the products."))
def tooling_unshared(
    equipment_cost: Floats, expected_demand: Floats, part_cost: Floats, products: int
) -> Floats:
    return equipment_cost + expected_demand * part_cost / products


@step.quantity(
    _("Repair time per product"),
    pgettext_lazy("symbol", r"T_{\text{swap}}"),
    r"\frac{@expected_demand \cdot @replacement_time}{@products}",
    kind=Kind.MAGNITUDE,
    unit=HOURS,
    over="rows",
    headline=True,
)
def repair_time_per_product(
    expected_demand: Floats, replacement_time: Floats, products: int
) -> Floats:
    return expected_demand * replacement_time / products


@step.figure(_("Cost per product"))
def cost_chart(solution: Evaluation, rows: list[str], cost_per_product: Floats) -> Chart | None:
    bars = ranking(rows, cost_per_product)
    return Chart(solution.with_unit("C", MONEY), "", (bars,)) if len(rows) > 1 else None


step.remark(_("No threshold goes with these figures: they serve to compare the candidates."))
