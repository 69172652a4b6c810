"""A decision tree for elements with any number of states, which may depend on an earlier one."""

import math
from collections.abc import Callable, Sequence

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import filled, row_error
from calculators.catalogue.risk.event_tree.decisions import FORM, MOST_COMBINATIONS, add_decisions
from calculators.core.decision_trees import Element
from calculators.reading.notation import folded
from calculators.rendering.numbers import show
from calculators.sheets import Data, Dice, Example, InputError, ProbabilityInput, Sheet
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import Record, TableInput
from calculators.text import fill

#: For each state's name, the number of its element and its own number there.
Places = dict[str, tuple[int, int]]

STATES = TableInput(
    "states",
    _("States of the elements"),
    _(
        "Give every state a name of its own. If an element depends on an earlier one, list its "
        "states again with that element's state in the last column."
    ),
    columns=(
        TextInput("element", _("Element")),
        TextInput("state", _("State of the element"), longest=30, headings=("состояние",)),
        ProbabilityInput("probability", _("Probability"), headings=("p",)),
        TextInput("given", _("Given the state"), required=False),
    ),
    most=60,
)
WORKING = TableInput(
    "working",
    _("Combinations in which the system works"),
    _("Join the states with +. An element that is not named may be in any state."),
    columns=(name_column(), TextInput("states", _("States needed"), longest=300)),
    most=60,
)


def _system(states: list[tuple[object, ...]], *working: str) -> Data:
    return {"states": filled(STATES, *states), "working": [{"states": one} for one in working]}


_MAIN, _STANDBY = _("Main pump"), _("Standby pump")
sheet = Sheet(
    "many-states",
    _("Decision tree with many states"),
    _("Elements with more than two states, or that depend on an earlier element."),
    inputs=[STATES, WORKING, FORM],
    examples=[
        Example(
            "partial-flow",
            _("Pumps at full, half or no flow"),
            _system(
                [
                    *((_MAIN, f"A{flow}", p) for flow, p in ((100, 0.9), (50, 0.07), (0, 0.03))),
                    *((_STANDBY, f"B{flow}", p) for flow, p in ((100, 0.85), (50, 0.1), (0, 0.05))),
                    *((_STANDBY, f"B{f}", p, "A0") for f, p in ((100, 0.7), (50, 0.1), (0, 0.2))),
                ],
                *("A100", "B100", "A50 + B50"),
            ),
        )
    ],
    task=_(
        "Each element is in one of its states, and the system works in the listed combinations. "
        "Find the probability of each branch, say whether the system works on it, and find the "
        "probabilities that the system works and that it fails."
    ),
    heavy_input="states",
)


@sheet.variant
def variant(dice: Dice) -> Data:
    states: list[tuple[object, ...]] = []
    for name in "AB":
        partial, failed = dice.whole(10, 25), dice.whole(3, 12)
        shares = enumerate((100 - partial - failed, partial, failed), start=1)
        states += [(name, f"{name}{number}", share / 100) for number, share in shares]
    working = dice.pick(
        ("A1", "B1", "A2 + B2"), ("A1 + B1", "A1 + B2", "A2 + B1"), ("A1", "A2 + B1")
    )
    return _system(states, *working)


step = sheet.step(
    "branches",
    _("Branches of the tree"),
    _(
        "An element may depend on one earlier element, through conditional probabilities. "
        "Elements that depend on each other need a state graph instead."
    ),
)


@step.helper()
def places(states: list[Record]) -> Places:
    names = list(dict.fromkeys(record["element"] for record in states))
    found: Places = {}
    for record in states:
        element = names.index(record["element"])
        number = sum(owner == element for owner, _state in found.values())
        if found.setdefault(folded(record["state"]), (element, number))[0] != element:
            raise row_error(STATES, record, _("another element has a state of this name."))
    return found


@step.helper()
def elements(states: list[Record], places: Places) -> list[Element]:
    found: list[Element] = []
    for name in dict.fromkeys(record["element"] for record in states):
        found.append(_element([one for one in states if one["element"] == name], places, found))
    if math.prod(len(element.states) for element in found) > MOST_COMBINATIONS:
        message = _("The states make more than {limit} combinations.")
        raise InputError({"states": fill(message, limit=MOST_COMBINATIONS)})
    return found


def _element(records: list[Record], places: Places, earlier: list[Element]) -> Element:
    names: dict[int, str] = {}
    listed: dict[int | None, dict[int, float]] = {}
    parent = None
    for record in records:
        given = None
        if record["given"]:
            owner, given = places.get(folded(record["given"]), (len(earlier), 0))
            if owner >= len(earlier) or parent not in (None, owner):
                problem = _("an element's conditions must all be states of one earlier element.")
                raise row_error(STATES, record, problem)
            parent = owner
        state = places[folded(record["state"])][1]
        names.setdefault(state, record["state"])
        if state in listed.setdefault(given, {}):
            raise row_error(STATES, record, _("this state is listed twice."))
        listed[given][state] = record["probability"]
    if parent is not None and None not in listed and len(listed) < len(earlier[parent].states):
        problem = _("list this element's states for each condition, or once with no condition.")
        raise row_error(STATES, records[0], problem)
    chances = {}
    for given, shares in listed.items():
        if not math.isclose(total := math.fsum(shares.values()), 1, abs_tol=1e-9):
            problem = _("the probabilities of this element's states add up to {total}, not 1.")
            raise row_error(STATES, records[0], fill(problem, total=show(total, probability=True)))
        chances[given] = [shares.get(state, 0) / total for state in names]
    return Element(records[0]["element"], tuple(names.values()), chances, parent)


@step.helper()
def rule(working: list[Record], places: Places) -> Callable[[Sequence[int]], bool]:
    combinations = [_combination(record, places) for record in working]
    return lambda states: any(
        all(states[element] == state for element, state in one.items()) for one in combinations
    )


def _combination(record: Record, places: Places) -> dict[int, int]:
    needed: dict[int, int] = {}
    for name in map(str.strip, record["states"].split("+")):
        if folded(name) not in places:
            raise row_error(WORKING, record, fill(_("there is no state “{name}”."), name=name))
        element, state = places[folded(name)]
        if needed.setdefault(element, state) != state:
            raise row_error(WORKING, record, _("one element cannot be in two states at once."))
    return needed


@sheet.check
def tables_agree(elements: list[Element], rule: object) -> None:
    """Reading the elements and the rule refuses whatever does not fit together."""


add_decisions(sheet, step)
