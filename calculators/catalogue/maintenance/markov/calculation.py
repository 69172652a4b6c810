"""The sheet for a graph that the user gives."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.markov import writing
from calculators.catalogue.maintenance.markov.cautions import CAUTIONS
from calculators.catalogue.maintenance.markov.course import add_course
from calculators.catalogue.maintenance.markov.examples import EXAMPLES, variant
from calculators.catalogue.maintenance.markov.graph import StateGraph
from calculators.catalogue.maintenance.markov.inputs import INPUTS, read_graph
from calculators.catalogue.maintenance.markov.steps import (
    add_equations,
    add_first_failure,
    add_indicators,
)
from calculators.core import markov
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block
from calculators.sheets import Kind, Sheet

sheet = Sheet(
    "markov",
    _("Markov state graph"),
    _("Any graph of states: its equations, availability and mean time to failure."),
    inputs=INPUTS,
    examples=EXAMPLES,
    heavy_input="transitions",
    keywords=_("Markov chain, Kolmogorov, Chapman, transition matrix, steady state, MTTF, CTMC"),
    task=_(
        "Write the Kolmogorov equations for the graph. Find the steady probabilities of its "
        "states, the availability, the failure flow, the mean up and down times, and the mean "
        "time to the first failure."
    ),
    generators=[variant],
    warnings=list(CAUTIONS),
)

drawing = sheet.step(
    "graph", _("The state graph"), _("Each arrow has a constant rate $a_{ij}$, written beside it.")
)
drawing.helper(name="graph", fixed=True)(read_graph)


@sheet.check
def the_names_agree(graph: StateGraph) -> None:
    """Building the graph is the check."""


@drawing.helper(key="states")
def state_names(graph: StateGraph) -> list[str]:
    return list(graph.names)


@drawing.statement
def picture(graph: StateGraph) -> Iterator[Block]:
    return writing.drawn(graph, _("Name"))


add_equations(sheet)
steady = sheet.step(
    "steady",
    _("Steady state"),
    _("The derivatives are set to 0, and the normalising condition replaces one of the equations."),
)


@steady.columns(_("State"), _("Steady probabilities of the states"))
def state_symbols(graph: StateGraph) -> list[str]:
    return graph.headings


@steady.quantity(_("Probability of the state"), "P_i", kind=Kind.PROBABILITY, over="state_symbols")
def steady_state(graph: StateGraph) -> Floats:
    return markov.long_run(graph.rates, graph.start)


@steady_state.mistake(
    "arrow-reversed", _("A rate multiplies the probability of the state that its arrow leaves.")
)
def arrow_reversed(graph: StateGraph) -> Floats:
    return markov.long_run(graph.rates.T, graph.start)


@steady_state.mistake("not-normalised", _("The probabilities of all the states must add up to 1."))
def not_normalised(graph: StateGraph) -> Floats:
    right = markov.long_run(graph.rates, graph.start)
    return floats(right / right[0])


add_indicators(steady)
add_first_failure(sheet)
add_course(sheet)
