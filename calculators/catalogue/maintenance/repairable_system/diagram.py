"""Unequal repairable elements in any block diagram: a state for each set of failed ones."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.restoration import CLOCK, FAILURE_RATE, MOMENT, REPAIR_RATE
from calculators.catalogue.elements import OTHERS, ElementTable
from calculators.catalogue.maintenance.markov import cautions, writing
from calculators.catalogue.maintenance.markov.course import add_course
from calculators.catalogue.maintenance.markov.graph import StateGraph, first_of, subscript
from calculators.catalogue.maintenance.markov.steps import (
    add_equations,
    add_first_failure,
    add_indicators,
    add_link,
)
from calculators.core import schemes
from calculators.core.arrays import Floats, floats
from calculators.core.markov import Mask
from calculators.core.schemes import Scheme
from calculators.reading.notation import folded
from calculators.rendering.block_diagrams import block_diagram, can_be_drawn
from calculators.rendering.document import Block
from calculators.rendering.numbers import latex
from calculators.sheets import RATE, Data, Dice, Example, InputError, Kind, Role, Sheet
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.notation_inputs import SchemeInput
from calculators.sheets.table_inputs import Record
from calculators.text import fill

_MOST_ELEMENTS = 8


def _system(scheme: str, *rows: tuple[float, float]) -> Data:
    named = zip("abc", rows, strict=False)
    elements = [{"name": name, "rate": row[0], "repair_rate": row[1]} for name, row in named]
    return {"scheme": scheme, "elements": elements}


sheet = Sheet(
    "diagram",
    _("Any block diagram"),
    _("Up to eight unequal elements, each loaded and each with a repairer of its own."),
    inputs=[
        SchemeInput("scheme", _("Block diagram")),
        ElementTable(
            "elements",
            _("Elements"),
            _("A restoration rate of 0 means no repair. A row named * serves all the others."),
            columns=(
                TextInput("name", _("Element")),
                replace(FAILURE_RATE, headings=("λ",)),
                replace(REPAIR_RATE, headings=("μ",), positive=False),
            ),
        ),
        MOMENT,
        CLOCK,
    ],
    examples=[
        Example(
            "filter-and-pumps",
            _("A filter and two pumps"),
            _system("series(a, parallel(b, c))", (0.0005, 0.25), (0.004, 0.1), (0.006, 0.05))
            | {"at": 200},
        )
    ],
    heavy_input="scheme",
    task=_(
        "The elements fail and are restored independently. Draw the state graph, and find the "
        "steady probabilities, the availability, the mean up and down times, and the mean time "
        "to the first failure."
    ),
    warnings=[cautions.ends_failed],
)


@sheet.variant
def variant(dice: Dice) -> Data:
    scheme, count = dice.pick(("parallel(a, b)", 2), ("series(a, parallel(b, c))", 3))
    rows = [(dice.spread(0.004, 0.02), dice.pick(0.04, 0.05, 0.08, 0.1)) for _row in range(count)]
    return _system(scheme, *rows)


each = sheet.step("elements", _("The elements"))


@each.columns(_("Element"), _("Rates of the elements"), fixed=True)
def names(scheme: Scheme) -> list[str]:
    return schemes.elements(scheme)


@each.helper(fixed=True)
def records(names: list[str], elements: list[Record]) -> list[Record]:
    if len(names) > _MOST_ELEMENTS:
        message = _("Each element doubles the graph, so at most {limit} are accepted.")
        raise InputError({"scheme": fill(message, limit=_MOST_ELEMENTS)})
    known = {folded(row["name"]): row for row in elements}
    known |= {row["name"]: row for row in elements}
    found = {
        name: known.get(name) or known.get(folded(name)) or known.get(OTHERS) for name in names
    }
    if missing := [name for name, row in found.items() if not row]:
        message = _("No value is given for: {names}.")
        raise InputError({"elements": fill(message, names=", ".join(missing))})
    return list(filter(None, found.values()))


@sheet.check
def every_element_has_rates(records: list[Record]) -> None:
    """Finding the rows is the check."""


@each.statement
def blocks(scheme: Scheme) -> list[Block]:
    return [block_diagram(scheme, _("Block diagram"))] if can_be_drawn(scheme) else []


_GIVEN = {"unit": RATE, "over": "names", "role": Role.GIVEN, "key": ""}


@each.quantity(FAILURE_RATE.label, r"\lambda_k", **_GIVEN)
def rate(records: list[Record]) -> Floats:
    return floats([record["rate"] for record in records])


@each.quantity(REPAIR_RATE.label, r"\mu_k", **_GIVEN)
def repair_rate(records: list[Record]) -> Floats:
    return floats([record["repair_rate"] for record in records])


@each.quantity(
    _("Availability of the element"),
    "p_k",
    r"\frac{@repair_rate}{@rate + @repair_rate}",
    kind=Kind.PROBABILITY,
    over="names",
)
def element_availability(rate: Floats, repair_rate: Floats) -> Floats:
    return repair_rate / (rate + repair_rate)


@each.quantity(
    _("Downtime ratio of the element"),
    "q_k",
    r"\frac{@rate}{@rate + @repair_rate}",
    kind=Kind.PROBABILITY,
    over="names",
)
def element_unavailability(rate: Floats, repair_rate: Floats) -> Floats:
    return rate / (rate + repair_rate)


@element_unavailability.route
def complement(element_availability: Floats) -> Floats:
    return 1 - element_availability


arrows = sheet.step(
    "graph",
    _("The state graph"),
    _(
        "A state has a digit for each element, in the order of the table: 1 if it works and 0 if "
        "it has failed. An arrow changes one digit. The diagram says in which states the system "
        "works."
    ),
)


@arrows.helper(fixed=True)
def sound(names: list[str]) -> Mask:
    """A row for each state, with the fewest failures first, and a column for each element."""
    return np.array(sorted(product((False, True), repeat=len(names)), key=sum, reverse=True))


@arrows.helper(fixed=True)
def graph(
    scheme: Scheme, names: list[str], sound: Mask, rate: Floats, repair_rate: Floats
) -> StateGraph:
    states = sound.tolist()
    places = {tuple(state): place for place, state in enumerate(states)}
    rates, labels = np.zeros((len(states), len(states))), {}
    for (place, state), k in product(enumerate(states), range(len(names))):
        arrow = place, places[(*state[:k], not state[k], *state[k + 1 :])]
        rates[arrow] = rate[k] if state[k] else repair_rate[k]
        labels[arrow] = subscript("λ" if state[k] else "μ", k + 1)
    up = [schemes.given(scheme, dict(zip(names, state, strict=True))) is True for state in states]
    codes = ["".join(str(int(digit)) for digit in state) for state in states]
    return StateGraph(codes, rates, np.array(up), first_of(len(states)), labels)


@arrows.helper(key="states")
def state_codes(graph: StateGraph) -> list[str]:
    return list(graph.names)


@arrows.comment
def picture(graph: StateGraph) -> Iterator[Block]:
    return writing.drawn(graph, _("Elements"))


add_equations(sheet)
steady = sheet.step(
    "steady",
    _("Steady state"),
    _(
        "The elements are independent, so the solution is a product: $p_k$ for each element "
        "that works, and $q_k$ for each that has failed."
    ),
)


@steady.columns(_("State"), _("Steady probabilities of the states"))
def state_symbols(graph: StateGraph) -> list[str]:
    return graph.headings


@steady.helper()
def factors(sound: Mask, element_availability: Floats, element_unavailability: Floats) -> Floats:
    return np.where(sound, element_availability, element_unavailability)


@steady.quantity(
    _("Probability of the state"),
    "P_i",
    r"\prod p_k \cdot \prod q_k",
    numbers=lambda factors: r" \cdot ".join(map(latex, factors[1])),
    kind=Kind.PROBABILITY,
    over="state_symbols",
)
def steady_state(factors: Floats) -> Floats:
    return floats(factors.prod(axis=1))


add_indicators(steady)
add_first_failure(sheet)
add_course(sheet)
add_link(sheet)
