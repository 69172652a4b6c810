"""A decision tree or table for a block diagram, whose elements either work or fail."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.elements import element_inputs, element_records, unused_rows
from calculators.catalogue.risk.event_tree.decisions import FORM, MOST_COMBINATIONS, add_decisions
from calculators.core import schemes
from calculators.core.decision_trees import Element
from calculators.core.schemes import Scheme
from calculators.sheets import Data, Dice, Example, InputError, Link, Sheet
from calculators.sheets.notation_inputs import SchemeInput
from calculators.sheets.table_inputs import Record
from calculators.text import fill

_MOST_ELEMENTS = MOST_COMBINATIONS.bit_length() - 1
_PROBABILITIES = replace(element_inputs((), (), {})[-1], when={})
_IN_SERIES = {"scheme": "series(A, B)", "probabilities": {"A": 0.98, "B": 0.95}}

sheet = Sheet(
    "decision-tree",
    _("Decision tree or table"),
    _("Every state of a small system whose elements either work or fail."),
    inputs=[SchemeInput("scheme", _("Block diagram")), _PROBABILITIES, FORM],
    examples=[
        Example(
            "two-pumps",
            _("Two pumps and a valve"),
            {
                "scheme": "series(parallel(A, B), C)",
                "probabilities": {"A": 0.9, "B": 0.85, "C": 0.98},
            },
        ),
        Example("risk-decision-tree-01", _("A pump and a valve, as a tree"), _IN_SERIES),
        Example(
            "risk-decision-table-01",
            _("A pump and a valve, as a table"),
            _IN_SERIES | {"form": "table"},
        ),
    ],
    task=_(
        "The elements fail independently. Find the probability of each branch, say whether the "
        "system works on it, and find the probabilities that the system works and that it fails."
    ),
    heavy_input="scheme",
)


@sheet.variant
def variant(dice: Dice) -> Data:
    scheme = dice.pick(
        "series(parallel(A, B), C)",
        "series(A, parallel(B, C))",
        "parallel(series(A, B), C)",
        "k_of_n(2, A, B, C)",
    )
    chances = {name: dice.whole(70, 96) / 100 for name in "ABC"}
    return {"scheme": scheme, "probabilities": chances, "form": dice.pick("tree", "tree", "table")}


@sheet.check
def small_enough(scheme: Scheme, probabilities: list[Record]) -> None:
    names = schemes.elements(scheme)
    if len(names) > _MOST_ELEMENTS:
        message = _(
            "States are listed for at most {limit} elements. "
            "The block diagram calculator takes larger schemes."
        )
        raise InputError({"scheme": fill(message, limit=_MOST_ELEMENTS)})
    element_records(names, "probabilities", probabilities)


step = sheet.step(
    "branches",
    _("Branches of the tree"),
    _(
        "The elements are independent; a plus marks one that works and a minus one that has "
        "failed. A tree passes over an element that can no longer change the outcome, "
        "while a table lists every combination."
    ),
)


@step.helper()
def records(scheme: Scheme, probabilities: list[Record]) -> dict[str, Record]:
    return element_records(schemes.elements(scheme), "probabilities", probabilities)


@step.helper()
def elements(records: dict[str, Record]) -> list[Element]:
    return [
        Element(name, (f"{name}+", f"{name}−"), {None: record["probability"]})
        for name, record in records.items()
    ]


@step.helper()
def rule(scheme: Scheme, records: dict[str, Record]) -> Callable[[Sequence[int]], bool]:
    def works(states: Sequence[int]) -> bool:
        known = {name: state == 0 for name, state in zip(records, states, strict=True)}
        return schemes.given(scheme, known) is True

    return works


add_decisions(sheet, step).remark(
    _(
        "For two elements in series $Q = q_1 + p_1 q_2$. Some texts print $p_1 (q_2 + q_1)$, "
        "which is close in value but wrong."
    )
)


@sheet.warning
def spare_rows(records: dict[str, Record], probabilities: list[Record]) -> str | None:
    return unused_rows(records, probabilities)


@sheet.link
def to_block_diagram(scheme: Scheme, probabilities: list[Record]) -> Link:
    handed = {"scheme": str(scheme), "probabilities": _PROBABILITIES.as_text(probabilities)}
    return Link(_("Find the cuts and the importance of the elements"), "structure", handed)
