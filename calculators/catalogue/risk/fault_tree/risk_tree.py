"""A tree whose top event is a person's death."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk import individual_risk
from calculators.core.arrays import Floats, floats
from calculators.core.fault_trees import FaultTree, Gate
from calculators.rendering import plots
from calculators.rendering.document import Block, Chart
from calculators.rendering.fault_trees import tree_figures
from calculators.rendering.numbers import latex
from calculators.sheets import Data, Dice, Example, Kind, ProbabilityInput, Role, Sheet
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput

SAFEGUARDS = TableInput(
    "safeguards",
    _("Means of rescue"),
    columns=(name_column(), ProbabilityInput("success", _("Chance of success"), symbol="e_j")),
    most=20,
)

sheet = Sheet(
    "risk-tree",
    _("Risk tree"),
    _("The yearly risk of death when a danger arises, is lethal, and every means of rescue fails."),
    inputs=[
        ProbabilityInput("situation", _("Chance of a dangerous situation in a year"), symbol="P_1"),
        ProbabilityInput("lethal", _("Chance that its effect is lethal"), symbol="P_2"),
        SAFEGUARDS,
        ProbabilityInput(
            "improved",
            _("Chance of success after an improvement"),
            symbol="e^*",
            required=False,
            default=0.99,
            advanced=True,
        ),
    ],
    examples=[
        Example(
            "risk-fault-tree-10",
            _("Three means of rescue"),
            {
                "situation": 0.02,
                "lethal": 0.3,
                "safeguards": [
                    {"name": _("Alarm system"), "success": 0.9},
                    {"name": _("Escape route"), "success": 0.7},
                    {"name": _("First aid"), "success": 0.5},
                ],
            },
        )
    ],
    task=_("Find the yearly risk of death and its category, and the risk without each safeguard."),
    teaching_model=True,
)
rescue = sheet.step("rescue", _("Means of rescue"), _("Each works independently of the others."))
add_rows(rescue, SAFEGUARDS, _("Safeguard"), _("Means of rescue"))


@rescue.statement
def the_tree(rows: list[str]) -> Iterator[Block]:
    numbers = range(1, len(rows) + 1)
    gates = {"R": Gate("and", ("P1", "P2", *(f"f{j}" for j in numbers)))}
    gates |= {f"f{j}": Gate("not", (f"e{j}",)) for j in numbers}
    labels = {
        "R": gettext("Death"),
        "P1": gettext("Dangerous situation"),
        "P2": gettext("Lethal effect"),
    }
    labels |= {f"e{j}": name for j, name in enumerate(rows, start=1) if name != str(j)}
    labels |= {f"f{j}": gettext("No rescue") for j in numbers}
    yield from tree_figures(FaultTree("R", gates, labels=labels))[0]


@rescue.quantity(
    _("Chance that it fails"), "f_j", "1 - @success", kind=Kind.PROBABILITY, over="rows"
)
def failure_chances(success: Floats) -> Floats:
    return 1 - success


top = sheet.step("top", _("Probability of the top event"))


@top.quantity(
    _("Yearly risk of death"),
    "R",
    r"@situation \cdot @lethal \cdot \prod f_j",
    numbers=lambda failure_chances: r" \cdot ".join(
        ["@situation", "@lethal", *map(latex, failure_chances)]
    ),
    kind=Kind.PROBABILITY,
    headline=True,
)
def probability(situation: float, lethal: float, failure_chances: Floats) -> float:
    return situation * lethal * float(failure_chances.prod())


@probability.mistake("not-inverted", _("Death needs each rescue to fail, not to succeed."))
def with_successes(situation: float, lethal: float, success: Floats) -> float:
    return situation * lethal * float(success.prod())


judging = sheet.step("category", individual_risk.judging.title)
judging.statement(individual_risk.categories)


@judging.quantity(
    individual_risk.category.label,
    "",
    kind=Kind.CHOICE,
    options=individual_risk.category.options,
    headline=True,
)
def category(probability: float) -> int:
    return int(individual_risk.category.compute(probability))


changes = sheet.step("changes", _("What each safeguard is worth"))


@changes.quantity(
    _("Risk without the safeguard"),
    r"R_j^{-}",
    r"\frac{@probability}{@failure_chances}",
    kind=Kind.PROBABILITY,
    over="rows",
)
def risk_without(situation: float, lethal: float, failure_chances: Floats) -> Floats:
    """Not by division, for a safeguard may never fail."""
    others = [np.delete(failure_chances, j).prod() for j in range(failure_chances.size)]
    return situation * lethal * floats(others)


@risk_without.route
def by_division(probability: float, failure_chances: Floats) -> Floats:
    return probability / failure_chances


@changes.quantity(
    _("Risk with the safeguard improved"),
    r"R_j^{+}",
    r"@risk_without \cdot \min(@failure_chances; 1 - @improved)",
    kind=Kind.PROBABILITY,
    over="rows",
    role=Role.SHOWN,
)
def risk_improved(risk_without: Floats, failure_chances: Floats, improved: float) -> Floats:
    return risk_without * np.minimum(failure_chances, 1 - improved)


@changes.figure(_("Risk without each safeguard"))
def worth_chart(rows: list[str], risk_without: Floats) -> Chart:
    return Chart(gettext("Yearly risk of death"), "", (plots.ranking(rows, risk_without),))


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "situation": dice.spread(0.005, 0.2),
        "lethal": dice.whole(10, 60, 5) / 100,
        "safeguards": [
            {"success": dice.whole(55, 95, 5) / 100} for _row in range(dice.whole(3, 4))
        ],
    }
