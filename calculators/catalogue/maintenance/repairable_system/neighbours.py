"""The graph of like units, whose states are told apart by the number that have failed."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from numpy.typing import ArrayLike

from calculators.catalogue.maintenance.markov.graph import StateGraph, first_of
from calculators.core import markov
from calculators.core.arrays import Floats, floats
from calculators.rendering.numbers import latex, show
from calculators.sheets import TIME, CountInput, Kind, Quantity, Sheet

UNITS = CountInput(
    "units",
    _("Units in the group"),
    _("All of them, and not only the spares."),
    symbol="n",
    minimum=2,
    maximum=50,
)


def neighbour_graph(
    forward: ArrayLike, back: ArrayLike, spares: int, rate: float, repair_rate: float
) -> StateGraph:
    """From the rates out of each state. Arrows are labelled in multiples of λ and μ."""
    rates = np.diag(floats(forward)[:-1], 1) + np.diag(floats(back)[1:], -1)
    failed = range(len(rates))
    labels = {(j - 1, j): _multiple(rates[j - 1, j] / rate, "λ") for j in failed[1:]}
    labels |= {(j, j - 1): _multiple(rates[j, j - 1] / repair_rate, "μ") for j in failed[1:]}
    names = [str(j) for j in failed]
    return StateGraph(names, rates, np.array(failed) <= spares, first_of(len(rates)), labels)


def _multiple(count: float, letter: str) -> str:
    return letter if (shown := show(count)) == "1" else shown + letter


def _onward_and_back(graph: StateGraph) -> tuple[Floats, Floats]:
    """The rates out of each working state."""
    working = int(graph.up.sum())
    return np.diag(graph.rates, 1)[:working], np.append(0, np.diag(graph.rates, -1))[:working]


def _worked_passage(graph: StateGraph, passage_times: Floats) -> str:
    onward, back = _onward_and_back(graph)
    if onward.size == 1:
        return rf"\frac{{1}}{{{latex(onward[0])}}}"
    return rf"\frac{{1 + {latex(back[1])} \cdot {latex(passage_times[0])}}}{{{latex(onward[1])}}}"


def add_passages(sheet: Sheet) -> Quantity:
    """For a sheet whose `graph` is a `neighbour_graph`: the mean time to the first failure."""
    step = sheet.step(
        "first-failure",
        _("Time to the first failure"),
        _(
            "The system must pass every working state in turn. From $S_j$ it moves on at the "
            "rate $\\lambda_j$ or falls back at the rate $\\mu_j$; $\\mu_0 = 0$."
        ),
    )

    @step.columns(_("Passage"), _("Mean time of each passage"))
    def passages(graph: StateGraph) -> list[str]:
        return [f"{graph.symbol(j)} → {graph.symbol(j + 1)}" for j in range(graph.up.sum())]

    @step.quantity(
        _("Mean time to reach the next state"),
        r"\theta_j",
        r"\frac{1 + \mu_j \cdot \theta_{j-1}}{\lambda_j}",
        numbers=_worked_passage,
        kind=Kind.MAGNITUDE,
        unit=TIME,
        over="passages",
    )
    def passage_times(graph: StateGraph) -> Floats:
        return markov.passage_times(*_onward_and_back(graph))

    @passage_times.mistake(
        "repair-ignored", _("A repair sends the system back, which lengthens the passage.")
    )
    def repair_ignored(graph: StateGraph) -> Floats:
        return 1 / _onward_and_back(graph)[0]

    @step.quantity(
        _("Mean time to the first failure"),
        "T_1",
        "@sum[@passage_times]",
        kind=Kind.MAGNITUDE,
        unit=TIME,
        headline=True,
    )
    def mttf(passage_times: Floats) -> float:
        return float(passage_times.sum())

    return mttf
