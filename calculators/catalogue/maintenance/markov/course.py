"""A state graph at a given moment, on any sheet that has one as the helper `graph`."""

import numpy as np
from django.utils.translation import gettext_lazy as _
from msgspec import structs

from calculators.catalogue.maintenance.markov import writing
from calculators.catalogue.maintenance.markov.graph import StateGraph, subscript
from calculators.catalogue.maintenance.markov.steps import share
from calculators.core import markov
from calculators.core.arrays import Floats
from calculators.core.budget import Budget
from calculators.core.markov import Course
from calculators.rendering.document import Chart
from calculators.rendering.plots import points
from calculators.sheets import RATE, TIME, Evaluation, Kind, Role, Sheet, Step

_MOST_CURVES = 6


def _is_timed(at: float | None) -> bool:
    return at is not None


def add_course(sheet: Sheet) -> None:
    """For a sheet with the input `MOMENT` and the headings `state_symbols`."""
    _add_availability_function(
        sheet.step(
            "course",
            _("At the given moment"),
            _(
                "The equations are solved from the initial state: $P(t) = P(0) \\exp(At)$, where "
                "$A$ is the matrix of their coefficients."
            ),
            only_if=_is_timed,
        )
    )
    _add_reliability(
        sheet.step(
            "reliability",
            _("No failure up to the given moment"),
            _(
                "The same, with the arrows out of the failed states removed: a system that has "
                "been restored has still failed. Keeping them gives the availability instead."
            ),
            only_if=_is_timed,
        )
    )


def _add_availability_function(step: Step) -> None:
    @step.helper()
    def course(graph: StateGraph, at: float, budget: Budget) -> Course:
        return markov.transient(graph.rates, graph.start, at, budget)

    @step.columns(_("State"), _("Probabilities of the states at the given moment"))
    def states_now(state_symbols: list[str]) -> list[str]:
        return state_symbols

    chance = {"kind": Kind.PROBABILITY, "role": Role.SHOWN}

    @step.quantity(_("Probability of the state"), "P_i(t)", over="states_now", **chance)
    def state_probabilities(course: Course) -> Floats:
        return course.final

    @step.quantity(
        _("Availability at the moment $t$"),
        "K(t)",
        lambda graph: writing.sum_of("P", graph, graph.up),
        headline=True,
        **chance,
    )
    def availability_at(graph: StateGraph, state_probabilities: Floats) -> float:
        return share(state_probabilities, graph.up)

    @step.quantity(_("Probability of being down at the moment $t$"), "1 - K(t)", **chance)
    def unavailability_at(graph: StateGraph, state_probabilities: Floats) -> float:
        return share(state_probabilities, ~graph.up)

    @step.quantity(
        _("Failure flow at the moment $t$"),
        r"\omega(t)",
        lambda graph: writing.flow_terms(graph),
        unit=RATE,
        role=Role.SHOWN,
    )
    def flow_at(graph: StateGraph, state_probabilities: Floats) -> float:
        return float(state_probabilities @ graph.failing)

    @step.quantity(
        _("Expected number of failures"), "W(t)", r"\int_0^t \omega(x) dx", role=Role.SHOWN
    )
    def expected_failures(graph: StateGraph, course: Course) -> float:
        return float(course.occupancy @ graph.failing)

    @step.quantity(_("Expected up time"), "U(t)", r"\int_0^t K(x) dx", unit=TIME, role=Role.SHOWN)
    def up_time(graph: StateGraph, course: Course) -> float:
        return float(course.occupancy[graph.up].sum())

    @step.quantity(
        _("Mean time between failures up to $t$"),
        "T_0(t)",
        r"\frac{@up_time}{@expected_failures}",
        unit=TIME,
        role=Role.SHOWN,
    )
    def mtbf_at(up_time: float, expected_failures: float) -> float:
        return float(np.divide(up_time, expected_failures))

    @step.figure(_("Probabilities of the states (the six likeliest at most)"))
    def states_chart(solution: Evaluation, graph: StateGraph, course: Course) -> Chart:
        peaks = course.probabilities.max(axis=0)
        likeliest = np.sort(np.argsort(-peaks, kind="stable")[:_MOST_CURVES]).tolist()
        curves = tuple(
            points(
                subscript("P", graph.numbers[i]), course.times, course.probabilities[:, i], "line"
            )
            for i in likeliest
        )
        chart = Chart(solution.with_unit("t", TIME), str(_("Probability")), curves)
        least = min(peak for peak in peaks[likeliest].tolist() if peak)
        return (
            chart
            if least > 0.03
            else structs.replace(chart, y_scale="log", y_min=least / 100, y_max=2)
        )


def _add_reliability(step: Step) -> None:
    @step.helper()
    def survival(graph: StateGraph, at: float, budget: Budget) -> Course:
        return markov.transient(markov.stopped(graph.rates, graph.up), graph.start, at, budget)

    chance = {"kind": Kind.PROBABILITY, "role": Role.SHOWN}

    @step.quantity(_("Probability of no failure"), "P(t)", headline=True, **chance)
    def reliability(graph: StateGraph, survival: Course) -> float:
        return share(survival.final, graph.up)

    @step.quantity(_("Probability of failure"), "Q(t)", **chance)
    def unreliability(graph: StateGraph, survival: Course) -> float:
        return share(survival.final, ~graph.up)

    @step.figure(_("The chances of being down, and of having failed at least once"))
    def failure_chart(
        solution: Evaluation, graph: StateGraph, course: Course, survival: Course
    ) -> Chart:
        curves = tuple(
            points(label, one.times, one.probabilities[:, ~graph.up].sum(axis=1), "line")
            for label, one in (("1 − K(t)", course), ("Q(t)", survival))
        )
        return Chart(solution.with_unit("t", TIME), str(_("Probability")), curves)
