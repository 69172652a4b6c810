"""The steps that decision trees and tables share."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.tables import written_sum
from calculators.catalogue.risk.event_tree.forks import draw_paths
from calculators.core import decision_trees
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.decision_trees import Element, Leaf, factors
from calculators.rendering.branching import Branch
from calculators.rendering.document import Block, table
from calculators.rendering.numbers import latex, show
from calculators.sheets import Choice, Kind, Sheet, Step
from calculators.sheets.working import MOST_ROWS
from calculators.text import Text

MOST_COMBINATIONS = 1024
FORM = Choice(
    "form",
    _("Set the states out as"),
    options={"tree": _("a decision tree"), "table": _("a table of all combinations")},
    required=False,
    default="tree",
)
_WORKS, _FAILS = pgettext_lazy("system state", "works"), pgettext_lazy("system state", "fails")


def add_decisions(sheet: Sheet, step: Step) -> Step:
    """For a step with the helpers `elements` and `rule`, which says if a combination works."""

    @step.helper(fixed=True)
    def leaves(
        elements: list[Element], rule: Callable[[Sequence[int]], bool], form: str, budget: Budget
    ) -> list[Leaf]:
        return decision_trees.leaves(elements, rule, pruned=form == "tree", budget=budget)

    @step.columns(
        _("States of the elements"), _("Probability of each branch"), key="branches", fixed=True
    )
    def branches(elements: list[Element], leaves: list[Leaf]) -> list[str]:
        return [", ".join(filter(None, _states(elements, leaf))) or "—" for leaf in leaves]

    def second_product(elements: list[Element], leaves: list[Leaf]) -> str:
        return r" \cdot ".join(map(latex, factors(elements, leaves[:2][-1].path)))

    @step.quantity(
        _("Probability of the branch"),
        "P_i",
        r"\prod p_j",
        numbers=second_product,
        kind=Kind.PROBABILITY,
        over="branches",
    )
    def branch_probabilities(elements: list[Element], leaves: list[Leaf]) -> Floats:
        return floats([math.prod(factors(elements, leaf.path)) for leaf in leaves])

    @step.quantity(
        _("The system"), "", kind=Kind.VERDICT, answers=(_WORKS, _FAILS), over="branches"
    )
    def works(leaves: list[Leaf]) -> object:
        return np.array([leaf.works for leaf in leaves])

    sheet.answer(_set_out)
    text = _("$P$ is the sum over the branches where the system works, and $Q$ over the others.")
    return _add_totals(sheet.step("totals", _("Adding up the branches"), text))


def _add_totals(step: Step) -> Step:
    @step.quantity(
        _("Probability that the system works"),
        "P",
        r"\sum P_i",
        numbers=lambda branch_probabilities, works: written_sum(branch_probabilities[works != 0]),
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def reliability(branch_probabilities: Floats, works: Floats) -> float:
        return _total(branch_probabilities[works != 0])

    @step.quantity(
        _("Probability that the system fails"),
        "Q",
        r"\sum P_i",
        numbers=lambda branch_probabilities, works: written_sum(branch_probabilities[works == 0]),
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def unreliability(branch_probabilities: Floats, works: Floats) -> float:
        return _total(branch_probabilities[works == 0])

    @unreliability.route
    def complement(reliability: float) -> float:
        return 1 - reliability

    @reliability.mistake("one-branch", _("The system works on more than one branch. Add them all."))
    def one_branch(branch_probabilities: Floats, works: Floats) -> float:
        return float(branch_probabilities[works != 0].max())

    return step


def _total(terms: Floats) -> float:
    total = math.fsum(terms)
    return 1.0 if math.isclose(total, 1, rel_tol=1e-15) and total > 1 else total


def _states(elements: list[Element], leaf: Leaf) -> list[str]:
    taken = zip(elements, leaf.path, strict=True)
    return ["" if state is None else element.states[state] for element, state in taken]


def _set_out(
    form: str, elements: list[Element], leaves: list[Leaf], branch_probabilities: Floats
) -> list[Block]:
    names = [element.name for element in elements]
    chances = [show(chance, probability=True) for chance in branch_probabilities]
    if form == "table":
        rows = [
            [str(number), *_states(elements, leaf), *((p, "—") if leaf.works else ("—", p))]
            for number, (leaf, p) in enumerate(zip(leaves, chances, strict=True), start=1)
        ]
        header: list[Text] = [_("No."), *names, _("The system works"), _("The system fails")]
        cut = [["…"] * len(header)] * (len(rows) > MOST_ROWS)
        return [table(_("Decision table"), header, rows[:MOST_ROWS] + cut)]

    def branch(index: int, column: int) -> Branch:
        leaf, element = leaves[index], elements[column]
        state = leaf.path[column] or 0
        chance = show(element.chance(state, leaf.path), probability=True)
        return Branch(element.states[state], chance, marked=leaf.works)

    def ending(index: int) -> list[Text]:
        return [chances[index], _WORKS if leaves[index].works else _FAILS]

    caption = _("Decision tree; the heavy lines lead to a working system")
    heads = ["", *names], [_("Probability"), _("The system")]
    return draw_paths(caption, heads, Branch(), [leaf.path for leaf in leaves], branch, ending)
