"""What follows from a state graph, on any sheet that has one as the helper `graph`."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.restoration import (
    AVAILABILITY,
    DOWN_TIME,
    UNAVAILABILITY,
    not_available,
)
from calculators.catalogue.maintenance.markov import writing
from calculators.catalogue.maintenance.markov.graph import StateGraph
from calculators.core import markov
from calculators.core.arrays import Floats
from calculators.sheets import RATE, TIME, Kind, Link, Quantity, Role, Sheet, Step
from calculators.sheets.variants import rounded
from calculators.text import Text

_OPEN_AS_GRAPH = _("Open as a state graph")


def share(probabilities: Floats, states: markov.Mask) -> float:
    return min(1.0, float(probabilities[states].sum()))


def add_equations(sheet: Sheet) -> None:
    step = sheet.step(
        "equations",
        _("Kolmogorov equations"),
        _(
            "Each arrow gives one term: its rate times the probability of the state that it "
            "leaves, with a plus where it enters and a minus where it leaves."
        ),
    )
    step.comment(writing.equations)


def add_indicators(step: Step) -> None:
    """For a step that has the row `steady_state`."""

    @step.quantity(
        _("Steady-state availability"),
        AVAILABILITY,
        lambda graph: writing.sum_of("P", graph, graph.up),
        numbers=lambda graph, steady_state: writing.sum_in_numbers(steady_state[graph.up]),
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def availability(graph: StateGraph, steady_state: Floats) -> float:
        return share(steady_state, graph.up)

    @availability.route
    def without_the_failed(graph: StateGraph, steady_state: Floats) -> float:
        return 1 - share(steady_state, ~graph.up)

    @step.quantity(
        _("Downtime ratio"),
        UNAVAILABILITY,
        lambda graph: writing.sum_of("P", graph, ~graph.up),
        numbers=lambda graph, steady_state: writing.sum_in_numbers(steady_state[~graph.up]),
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def unavailability(graph: StateGraph, steady_state: Floats) -> float:
        return share(steady_state, ~graph.up)

    unavailability.route(not_available)

    @step.quantity(
        _("Failure flow: the arrows from working states into failed ones"),
        r"\omega",
        lambda graph: writing.flow_terms(graph),
        numbers=lambda graph, steady_state: writing.flow_terms(graph, steady_state),
        kind=Kind.MAGNITUDE,
        unit=RATE,
    )
    def flow(graph: StateGraph, steady_state: Floats) -> float:
        return float(steady_state @ graph.failing)

    @step.quantity(
        _("Mean time between failures"),
        "T_0",
        r"\frac{@availability}{@flow}",
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )
    def mtbf(availability: float, flow: float) -> float:
        return float(np.divide(availability, flow))

    @mtbf.mistake(
        "mttf-for-mtbf",
        _("This is the time to the first failure. Later up times start just after a repair."),
    )
    def mttf_for_mtbf(graph: StateGraph) -> float:
        return float(markov.times_before_failure(graph.rates, graph.start, graph.up).sum())

    @step.quantity(
        _("Mean down time"),
        DOWN_TIME,
        r"\frac{@unavailability}{@flow}",
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )
    def mean_down_time(unavailability: float, flow: float) -> float:
        return float(np.divide(unavailability, flow))


def add_first_failure(sheet: Sheet) -> None:
    step = sheet.step(
        "first-failure",
        _("Time to the first failure"),
        _(
            "The arrows out of the failed states are removed. Integrating the equations that "
            "remain from 0 to infinity gives linear ones for the mean time $\\theta_i$ spent in "
            "each working state: $\\theta_i \\sum a_{ij} - \\sum a_{ji} \\theta_j = P_i(0)$."
        ),
    )

    @step.columns(_("State"), _("Mean time in each working state before the first failure"))
    def working_states(graph: StateGraph) -> list[str]:
        return [graph.headings[state] for state in np.flatnonzero(graph.up).tolist()]

    @step.quantity(
        _("Mean time in the state"), r"\theta_i", unit=TIME, over="working_states", role=Role.SHOWN
    )
    def state_times(graph: StateGraph) -> Floats:
        return markov.times_before_failure(graph.rates, graph.start, graph.up)[graph.up]

    @step.quantity(
        _("Mean time to the first failure"),
        "T_1",
        lambda graph: writing.sum_of(r"\theta", graph, graph.up),
        numbers=lambda state_times: writing.sum_in_numbers(state_times),
        kind=Kind.MAGNITUDE,
        unit=TIME,
        headline=True,
    )
    def mttf(state_times: Floats) -> float:
        return float(state_times.sum())

    add_mtbf_confusion(mttf)


def add_mtbf_confusion(mttf: Quantity) -> None:
    @mttf.mistake(
        "mtbf-for-mttf",
        _("This is the time between failures. The first failure is timed from the initial state."),
    )
    def mtbf_for_mttf(mtbf: float) -> float:
        return mtbf


def graph_link(
    graph: StateGraph, unit: str, at: float | None = None, label: Text = _OPEN_AS_GRAPH
) -> Link:
    """The graph as an input of the calculator for any graph."""
    names = [f"S{number}" for number in graph.numbers]
    inputs = {
        "transitions": [
            [names[i], names[j], rounded(graph.rates[i, j], 14)] for i, j in graph.arrows
        ],
        "down": [name for name, works in zip(names, graph.up, strict=True) if not works],
        "initial": names[graph.start.argmax()],
        "at": at or None,
        "unit": unit,
    }
    return Link(label, "markov", inputs)


def add_link(sheet: Sheet) -> None:
    @sheet.link
    def to_any_graph(graph: StateGraph, unit: str, at: float | None) -> Link:
        return graph_link(graph, unit, at)
