"""Designs compared by their cost per unit of service."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.reliability_cost import costs
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import ranking
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, Sheet, time_unit_input
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import MONEY_RATE
from calculators.sheets.variants import rounded

DESIGNS = TableInput(
    "designs",
    _("Designs to compare"),
    costs.OPERATING.help,
    columns=(
        name_column(_("Design option")),
        costs.MANUFACTURING,
        costs.OPERATING,
        costs.SERVICE_LIFE,
    ),
    most=100,
)


def _design(*values: float) -> Data:
    return {column.key: value for column, value in zip(DESIGNS.columns[1:], values, strict=True)}


sheet = Sheet(
    "indicators",
    _("Economic indicators"),
    _("The cost per unit of service of one design or of several, and the share of manufacture."),
    inputs=[DESIGNS, replace(time_unit_input(), default="years")],
    examples=[
        Example(
            "three-wagons",
            _("Three designs of a wagon"),
            {
                "designs": [
                    {"name": _("In production"), **_design(2800, 12400, 22)},
                    {"name": _("Improved"), **_design(3300, 10600, 26)},
                    {"name": _("Reinforced"), **_design(5600, 10200, 28)},
                ],
                "unit": "years",
            },
        )
    ],
    task=_(
        "For each design find the cost over its whole life, the cost per unit of service and "
        "the share of manufacture. Name the most economical design."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    yearly, designs = dice.whole(300, 700, 10), []
    for rank in dice.random.permutation(dice.whole(3, 4)).tolist():
        life, share = dice.whole(18, 32), dice.between(0.18, 0.4)
        total = life * yearly * (1 + 0.08 * rank)
        designs.append(_design(rounded(share * total), rounded((1 - share) * total, 3), life))
    return {"designs": designs, "unit": "years"}


step = sheet.step(
    "indicators",
    _("Economic indicators"),
    _("Costs are added as they are, with no discounting. The least cost per unit of service wins."),
)
add_rows(step, DESIGNS, _("Design option"), _("Costs of the designs"))
specific_cost = costs.add_indicators(step, MONEY_RATE, over="rows")


@specific_cost.mistake("operation-left-out", _("The cost of operation counts as well."))
def operation_left_out(manufacturing_cost: Floats, service_life: Floats) -> Floats:
    return manufacturing_cost / service_life


@step.quantity(
    _("Most economical design"),
    "",
    kind=Kind.CHOICE,
    options="rows",
    only_if=lambda designs: len(designs) > 1,
    headline=True,
)
def best_design(specific_cost: Floats) -> int:
    return int(specific_cost.argmin())


@step.figure(_("Cost per unit of service"))
def cost_chart(solution: Evaluation, rows: list[str], specific_cost: Floats) -> Chart | None:
    bars = ranking(rows, specific_cost)
    return Chart(solution.with_unit("K", MONEY_RATE), "", (bars,)) if len(rows) > 1 else None
