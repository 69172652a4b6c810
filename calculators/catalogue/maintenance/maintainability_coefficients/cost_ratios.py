"""Ratios of what maintenance costs, and of how its staff are equipped and trained."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.maintenance.maintainability_coefficients.common import check_all_or_none
from calculators.catalogue.maintenance.maintainability_coefficients.ratios import (
    Ratio,
    add_ratios,
    check_pair,
    inputs_of,
    optional,
)
from calculators.core.arrays import Floats
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, NumberInput, Sheet
from calculators.sheets.operands import given
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import Record, TableInput
from calculators.sheets.units import MONEY, named_unit

_PEOPLE = named_unit(pgettext_lazy("unit", "people"), "people", "чел.", "чел")
_PRICE = optional("price", _("Price of the product"), "C_0", MONEY, positive=True)
_RATIOS = (
    Ratio(
        "maintenance_cost_ratio",
        _("Maintenance cost coefficient"),
        pgettext_lazy("symbol", r"K_{\text{upkeep}}"),
        optional(
            "maintenance_cost",
            _("Cost of servicing and repair over the period"),
            "C_1",
            MONEY,
            help=_("The same ratio may be taken in labour, against the labour of manufacture."),
        ),
        _PRICE,
    ),
    Ratio(
        "tooling_ratio",
        _("Tooling coefficient"),
        pgettext_lazy("symbol", r"K_{\text{tool}}"),
        optional(
            "equipment_per_product", _("Cost of maintenance equipment per product"), "C_2", MONEY
        ),
        _PRICE,
    ),
    Ratio(
        "spares_cost_ratio",
        _("Spares cost coefficient"),
        pgettext_lazy("symbol", r"K_{\text{spares}}"),
        optional("spares_cost", _("Cost of the spares used"), "C_3", MONEY),
        _PRICE,
        unconfirmed=True,
    ),
)
_EQUIPMENT = optional("equipment_cost", _("Cost of all the maintenance equipment"), "C_4", MONEY)
WORKERS = TableInput(
    "workers",
    _("Maintenance staff"),
    _("Mean numbers over the year. The grades may be left out."),
    columns=(
        NumberInput("count", _("Number of workers"), symbol="n_i", unit=_PEOPLE, positive=True),
        NumberInput("grade", _("Skill grade"), symbol="k_i", positive=True, required=False),
    ),
    required=False,
    most=100,
)


def _workers(*counts: int) -> Data:
    """From the third grade up."""
    return {"workers": [{"count": count, "grade": grade} for grade, count in enumerate(counts, 3)]}


sheet = Sheet(
    "cost-ratios",
    _("Cost and staff ratios"),
    _("Maintenance against the product's price; the equipment and skill of the staff."),
    inputs=[*inputs_of(_RATIOS), _EQUIPMENT, WORKERS],
    examples=[
        Example(
            "repair-shop",
            _("A repair shop"),
            {"price": 4200, "maintenance_cost": 6900, "equipment_per_product": 380}
            | {"equipment_cost": 15200, **_workers(6, 9, 5, 2)},
        )
    ],
    task=_(
        "Find the maintenance cost and tooling coefficients, the equipment per worker "
        "and the mean skill grade."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    price = dice.whole(2000, 9000, 100)
    return {
        "price": price,
        "maintenance_cost": round(price * dice.between(1.2, 3), -2),
        "equipment_per_product": round(price * dice.between(0.05, 0.2), -1),
        "equipment_cost": dice.whole(8000, 30000, 500),
        **_workers(*(dice.whole(2, 12) for _grade in range(4))),
    }


@sheet.check
def staff_are_described(solution: Evaluation, workers: list[Record] | None) -> None:
    check_pair(solution, _EQUIPMENT, WORKERS)
    check_all_or_none("workers", workers or [], "grade")


def is_graded(workers: list[Record]) -> bool:
    return workers[0]["grade"] is not None


add_ratios(sheet, _("Costs against the price"), _RATIOS)
staffing = sheet.step("staff", _("Maintenance staff"), only_if=given("workers"))
add_rows(staffing, WORKERS, _("Row"), _("Maintenance staff"))


@staffing.quantity(
    _("Workers in all"), "n", "@sum[@count]", kind=Kind.MAGNITUDE, unit=_PEOPLE, headline=True
)
def staff(count: Floats) -> float:
    return float(count.sum())


@staffing.quantity(
    _("Equipment per worker"),
    pgettext_lazy("symbol", r"K_{\text{equip}}"),
    r"\frac{@equipment_cost}{@staff}",
    kind=Kind.MAGNITUDE,
    unit=MONEY,
    only_if=given("equipment_cost"),
    headline=True,
)
def equipment_per_worker(equipment_cost: float, staff: float) -> float:
    return equipment_cost / staff


@staffing.quantity(
    _("Mean skill grade"),
    r"\overline{k}",
    r"\frac{@sum[@count \cdot @grade]}{@staff}",
    kind=Kind.MAGNITUDE,
    only_if=is_graded,
    headline=True,
)
def mean_grade(count: Floats, grade: Floats, staff: float) -> float:
    return float(count @ grade / staff)


@mean_grade.mistake("grades-unweighted", _("Weigh each grade by its number of workers."))
def unweighted(grade: Floats) -> float:
    return float(grade.mean())
