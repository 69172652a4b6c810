"""A state graph drawn, and its equations written out, as far as either can be read."""

from collections.abc import Iterator, Sequence

import numpy as np
from django.utils.translation import gettext as _

from calculators.catalogue.maintenance.markov.graph import StateGraph, own_numbers
from calculators.core.arrays import Floats
from calculators.core.markov import Mask
from calculators.rendering.document import Block, Equation, Paragraph, paragraph, table
from calculators.rendering.numbers import latex, show
from calculators.rendering.state_graphs import State, state_graph
from calculators.text import Text

#: The states and arrows of a graph that is drawn whole, and of the part drawn of a larger one.
_WHOLE, _PART = (16, 40), (7, 24)
_MOST_EQUATIONS = 16
_MOST_TERMS = 6


def drawn(graph: StateGraph, meaning: Text) -> Iterator[Block]:
    """The drawing and its key. `meaning` says what the names of the states are."""
    yield from picture(graph, _("State graph: circles are working states, squares are failed ones"))
    if not own_numbers(graph.names):
        yield _key(graph, meaning)


def picture(graph: StateGraph, caption: Text) -> Iterator[Block]:
    shown = _drawable(graph)
    states = [State(graph.symbol(state), not graph.up[state]) for state in shown]
    arrows = {
        (i, j): graph.labels.get((source, target)) or show(graph.rates[source, target])
        for i, source in enumerate(shown)
        for j, target in enumerate(shown)
        if graph.rates[source, target]
    }
    yield state_graph(states, arrows, caption)
    if len(shown) < len(graph.names):
        message = _(
            "The whole graph (states: {states}, arrows: {arrows}) would not be readable, so only "
            "the part nearest the initial state is drawn. The calculation uses all of it."
        )
        counts = {"states": len(graph.names), "arrows": np.count_nonzero(graph.rates)}
        yield Paragraph((message.format(**counts),), "note")


def _key(graph: StateGraph, meaning: Text) -> Block:
    rows = (
        [graph.symbol(i), graph.names[i], _("system works") if graph.up[i] else _("system is down")]
        for i in sorted(_drawable(graph))
    )
    return table(
        _("States of the system"), [_("State"), meaning, _("Condition of the system")], rows
    )


def _drawable(graph: StateGraph) -> list[int]:
    def fits(states: Sequence[int], most: tuple[int, int]) -> bool:
        arrows = np.count_nonzero(graph.rates[np.ix_(states, states)])
        return len(states) <= most[0] and bool(arrows <= most[1])

    first, everything = int(graph.start.argmax()), range(len(graph.names))
    if fits(everything, _WHOLE):
        return [first, *(state for state in everything if state != first)]
    near = [first]
    for state in near:  # The list grows as it is walked, which makes the search breadth-first.
        for other in np.flatnonzero(graph.rates[state]).tolist():
            if other not in near and fits([*near, other], _PART):
                near.append(other)
    return near


def equations(graph: StateGraph) -> Iterator[Block]:
    count = len(graph.names)
    for state in range(min(count, _MOST_EQUATIONS)):
        derivative = rf"\frac{{d{_indexed('P', graph, state)}}}{{dt}}"
        yield Equation((graph.headings[state],), (derivative, _right_side(graph, state)))
    everywhere = np.ones(count, dtype=bool)
    yield Equation((_("Normalising condition"),), (sum_of("P", graph, everywhere), "1"))
    if count > _MOST_EQUATIONS:
        message = _("The first {shown} equations of {count} are written out; all are solved.")
        yield paragraph(message.format(shown=_MOST_EQUATIONS, count=count), "note")


def _right_side(graph: StateGraph, state: int) -> str:
    exits = graph.rates[state][graph.rates[state] > 0]
    # A few rates are left apart, since their sum would hide a small one beside a large one.
    leaving = f"({sum_in_numbers(exits)})" if 1 < exits.size <= 3 else latex(exits.sum())
    terms = [rf"-{leaving} \cdot {_indexed('P', graph, state)}"] if exits.size else []
    for source in np.flatnonzero(graph.rates[:, state]).tolist():
        terms.append(rf"{latex(graph.rates[source, state])} \cdot {_indexed('P', graph, source)}")
    return _added(terms)


def sum_of(letter: str, graph: StateGraph, states: Mask) -> str:
    return _added([_indexed(letter, graph, state) for state in np.flatnonzero(states).tolist()])


def sum_in_numbers(values: Floats) -> str:
    return _added([latex(value) for value in values.tolist()])


def flow_terms(graph: StateGraph, probabilities: Floats | None = None) -> str:
    """Each working state's rate of failure by its probability: as a symbol, or as given."""
    return _added(
        [
            rf"{latex(graph.failing[state])} \cdot "
            + (
                _indexed("P", graph, state)
                if probabilities is None
                else latex(probabilities[state])
            )
            for state in np.flatnonzero(graph.failing).tolist()
        ]
    )


def _indexed(letter: str, graph: StateGraph, state: int) -> str:
    return f"{letter}_{{{graph.numbers[state]}}}"


def _added(terms: list[str]) -> str:
    if len(terms) > _MOST_TERMS:
        terms = [*terms[:3], r"\dots", terms[-1]]
    return " + ".join(terms) or "0"
