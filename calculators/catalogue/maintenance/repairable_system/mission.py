"""A parallel group that is repaired while it carries out a mission."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.missions import add_mission_chances
from calculators.catalogue.common.restoration import (
    AVAILABILITY,
    CLOCK,
    FAILURE_RATE,
    MISSION_LENGTH,
    REPAIR_LIMIT,
    REPAIR_RATE,
)
from calculators.catalogue.maintenance.markov import writing
from calculators.catalogue.maintenance.markov.graph import StateGraph
from calculators.catalogue.maintenance.markov.steps import add_link, share
from calculators.catalogue.maintenance.repairable_system.neighbours import (
    UNITS,
    add_passages,
    neighbour_graph,
)
from calculators.core import markov
from calculators.core.arrays import Floats
from calculators.rendering.document import Block
from calculators.sheets import TIME, Data, Dice, Example, Kind, Role, Sheet

#: "Much greater" is taken as this many times.
_MUCH = 10

sheet = Sheet(
    "mission",
    _("A parallel group on a mission"),
    _("All the units work, one is enough, and each is repaired at once by a crew of its own."),
    inputs=[
        UNITS,
        FAILURE_RATE,
        REPAIR_RATE,
        MISSION_LENGTH,
        replace(REPAIR_LIMIT, label=_("Outage that is tolerated"), required=False, default=0.0),
        CLOCK,
    ],
    examples=[
        Example(
            "maint-parallel-repair-02",
            _("Two computers"),
            {"units": 2, "rate": 0.01, "repair_rate": 2, "at": 16, "repair_limit": 0.25},
        ),
        Example(
            "maint-parallel-repair-01",
            _("Three units for 2000 h"),
            {"units": 3, "rate": 0.001, "repair_rate": 2, "at": 2000, "repair_limit": 0},
        ),
    ],
    task=_(
        "Like units work in parallel, and each is repaired as soon as it fails. Find the mean "
        "time until all are down, and the probabilities that the mission is not broken off by "
        "an outage longer than is tolerated."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "units": dice.whole(2, 3),
        "rate": dice.spread(0.008, 0.02),
        "repair_rate": dice.pick(0.2, 0.25, 0.4, 0.5),
        "at": dice.whole(100, 600, 50),
        "repair_limit": dice.pick(0.5, 1, 1.5, 2),
    }


@sheet.warning
def repair_is_slow(rate: float, repair_rate: float, at: float) -> str | None:
    if repair_rate >= _MUCH * rate and at * repair_rate >= _MUCH:
        return None
    return gettext(
        "The approximations need a repair that is at least ten times shorter than both the "
        "mission and a unit's time between failures. Rely on the exact solution of the graph."
    )


arrows = sheet.step("graph", _("The state graph"), _("In the state $S_j$, $j$ units have failed."))


@arrows.helper(fixed=True)
def graph(units: int, rate: float, repair_rate: float) -> StateGraph:
    failed = np.arange(units + 1)
    forward, back = (units - failed) * rate, failed * repair_rate
    return neighbour_graph(forward, back, units - 1, rate, repair_rate)


@arrows.statement
def picture(graph: StateGraph) -> Iterator[Block]:
    return writing.drawn(graph, _("Failed elements"))


add_passages(sheet).follows_mistake(
    "spares-counted",
    _("The number n counts all the units, and not only the spares."),
    lambda solution: solution.what_if(units=solution["units"] - 1),
)

outages = sheet.step(
    "mission",
    _("The mission"),
    _("With quick repair, outages of the whole group are nearly a Poisson flow."),
)


@outages.quantity(_("Expected number of outages"), "a", r"\frac{@at}{@mttf}", kind=Kind.MAGNITUDE)
def expected_failures(at: float, mttf: float) -> float:
    return at / mttf


@outages.quantity(
    _("Probability that none of the $n$ repairs ends in time"),
    "q",
    r"\exp(-@units \cdot @repair_rate \cdot @repair_limit)",
    kind=Kind.PROBABILITY,
)
def overrun(units: int, repair_rate: float, repair_limit: float) -> float:
    return math.exp(-units * repair_rate * repair_limit)


@overrun.mistake("one-repair", _("All n units are under repair, and the first to finish will do."))
def one_repair(repair_rate: float, repair_limit: float) -> float:
    return math.exp(-repair_rate * repair_limit)


add_mission_chances(outages)

others = sheet.step("comparison", _("For comparison"))


@others.helper(symbol=r"(1 + 1/2 + \dots + 1/n)")
def harmonic(units: int) -> float:
    return math.fsum(1 / count for count in range(1, units + 1))


@others.quantity(
    _("The short form of the mean time, without the mixed terms"),
    "T_1^*",
    r"\frac{@harmonic}{@rate} + \frac{@repair_rate^{@units - 1}}{@units \cdot @rate^{@units}}",
    unit=TIME,
    role=Role.SHOWN,
)
def mttf_short_form(harmonic: float, units: int, rate: float, repair_rate: float) -> float:
    return float(harmonic / rate + np.power(repair_rate / rate, units - 1) / (units * rate))


_SHOWN_CHANCE = {"kind": Kind.PROBABILITY, "role": Role.SHOWN}


@others.quantity(
    _("Mission availability by the short form"),
    "K^*",
    r"\exp\left(-\frac{@at \cdot @overrun}{@mttf_short_form}\right)",
    **_SHOWN_CHANCE,
)
def mission_availability_short_form(at: float, overrun: float, mttf_short_form: float) -> float:
    return math.exp(-at * overrun / mttf_short_form)


@others.helper()
def survival(graph: StateGraph, at: float) -> Floats:
    return markov.transient(markov.stopped(graph.rates, graph.up), graph.start, at).final


@others.quantity(
    _("Probability of no outage at all, exactly from the graph"), "P(t)", **_SHOWN_CHANCE
)
def reliability(graph: StateGraph, survival: Floats) -> float:
    return share(survival, graph.up)


@others.quantity(_("Probability of at least one outage"), "Q(t)", **_SHOWN_CHANCE)
def unreliability(graph: StateGraph, survival: Floats) -> float:
    return share(survival, ~graph.up)


@others.quantity(
    _("Steady-state availability"),
    AVAILABILITY,
    r"1 - {\left(\frac{@rate}{@rate + @repair_rate}\right)}^{@units}",
    **_SHOWN_CHANCE,
)
def availability(units: int, rate: float, repair_rate: float) -> float:
    return -math.expm1(-units * math.log1p(repair_rate / rate))


add_link(sheet)
