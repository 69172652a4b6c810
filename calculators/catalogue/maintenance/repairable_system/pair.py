"""Three ways to keep a repairable pair, compared by their closed forms."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.restoration import (
    AVAILABILITY,
    CLOCK,
    FAILURE_RATE,
    REPAIR_RATE,
    UNAVAILABILITY,
)
from calculators.catalogue.maintenance.markov import writing
from calculators.catalogue.maintenance.markov.graph import StateGraph
from calculators.catalogue.maintenance.markov.steps import graph_link
from calculators.catalogue.maintenance.repairable_system.neighbours import neighbour_graph
from calculators.rendering.document import Block, Cell, Math, table
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Data, Dice, Evaluation, Example, Kind, Link, Role, Sheet
from calculators.text import Text, fill

sheet = Sheet(
    "pair",
    _("A pair, kept in three ways"),
    _("One of two like units is enough. The spare is loaded or unloaded; crews are one or two."),
    inputs=[FAILURE_RATE, REPAIR_RATE, CLOCK],
    examples=[
        Example("sys-repairable-01", _("A repairable pair"), {"rate": 0.004, "repair_rate": 0.05})
    ],
    task=_(
        "One of two like repairable units is enough. Find the availability and the mean time to "
        "the first failure with a loaded spare and one crew, with a loaded spare and two crews, "
        "and with an unloaded spare and one crew."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {"rate": dice.spread(0.004, 0.015), "repair_rate": dice.spread(0.04, 0.12)}


step = sheet.step(
    "ratio", _("One unit"), _("In the graphs below, $S_j$ is the state with $j$ failed units.")
)


@step.quantity(
    _("Down time per unit of up time"), r"\rho", r"\frac{@rate}{@repair_rate}", kind=Kind.MAGNITUDE
)
def ratio(rate: float, repair_rate: float) -> float:
    return rate / repair_rate


@dataclass(frozen=True)
class Arrangement:
    key: str
    title: Text
    #: The units that can fail while both are sound.
    loaded: int
    crews: int
    #: The weights of the working states and of the failed one, beside 1 for the first state.
    up: str
    down: str
    mttf: str

    def graph(self, rate: float, repair_rate: float) -> StateGraph:
        forward, back = np.array([self.loaded, 1, 0]), np.array([0, 1, self.crews])
        return neighbour_graph(forward * rate, back * repair_rate, 1, rate, repair_rate)

    def weights(self, ratio: float) -> tuple[float, float]:
        return 1 + self.loaded * ratio, self.loaded * ratio**2 / self.crews


_LOADED_UP = r"1 + 2 \cdot @ratio"
_LOADED_MTTF = r"\frac{3 \cdot @rate + @repair_rate}{2 \cdot @rate^2}"
ARRANGEMENTS = (
    Arrangement(
        "loaded_one_crew",
        _("Loaded spare, one crew"),
        2,
        1,
        _LOADED_UP,
        r"2 \cdot @ratio^2",
        _LOADED_MTTF,
    ),
    Arrangement(
        "loaded_two_crews", _("Loaded spare, two crews"), 2, 2, _LOADED_UP, "@ratio^2", _LOADED_MTTF
    ),
    Arrangement(
        "unloaded_one_crew",
        _("Unloaded spare, one crew"),
        1,
        1,
        "1 + @ratio",
        "@ratio^2",
        r"\frac{2 \cdot @rate + @repair_rate}{@rate^2}",
    ),
)


def _add_arrangement(one: Arrangement) -> None:
    step = sheet.step(one.key.replace("_", "-"), one.title)

    @step.statement
    def picture(rate: float, repair_rate: float) -> Iterator[Block]:
        return writing.picture(one.graph(rate, repair_rate), one.title)

    @step.quantity(
        _("Steady-state availability"),
        AVAILABILITY,
        rf"\frac{{{one.up}}}{{{one.up} + {one.down}}}",
        name=f"{one.key}_availability",
        key=f"{one.key}.availability",
        kind=Kind.PROBABILITY,
    )
    def availability(ratio: float) -> float:
        up, down = one.weights(ratio)
        return up / (up + down)

    @step.quantity(
        _("Downtime ratio"),
        UNAVAILABILITY,
        rf"\frac{{{one.down}}}{{{one.up} + {one.down}}}",
        name=f"{one.key}_unavailability",
        key=f"unavailability.{one.key}",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
    )
    def unavailability(ratio: float) -> float:
        up, down = one.weights(ratio)
        return down / (up + down)

    @step.quantity(
        _("Mean time to the first failure"),
        "T_1",
        one.mttf,
        name=f"{one.key}_mttf",
        key=f"{one.key}.mttf",
        kind=Kind.MAGNITUDE,
        unit=TIME,
    )
    def mttf(rate: float, repair_rate: float) -> float:
        return ((one.loaded + 1) * rate + repair_rate) / (one.loaded * rate**2)

    @mttf.mistake(
        "repair-ignored", _("A repair sends the system back, which lengthens the passage.")
    )
    def repair_ignored(rate: float) -> float:
        return 1 / (one.loaded * rate) + 1 / rate

    @sheet.link
    def to_any_graph(rate: float, repair_rate: float, unit: str) -> Link:
        label = fill(_("Graph: {arrangement}"), arrangement=one.title)
        return graph_link(one.graph(rate, repair_rate), unit, label=label)


for arrangement in ARRANGEMENTS:
    _add_arrangement(arrangement)

sheet.steps[2].remark(
    _("A second crew starts work only after the system has failed, so $T_1$ is the same.")
)


@sheet.answer
def comparison(solution: Evaluation) -> list[Block]:
    header: list[Cell] = [_("Arrangement"), Math(str(AVAILABILITY)), Math(str(UNAVAILABILITY))]
    header.append((Math("T_1"), f", {solution.unit(TIME)}"))
    rows = (
        [
            one.title,
            show(solution[f"{one.key}_availability"], probability=True),
            show(solution[f"{one.key}_unavailability"], probability=True),
            show(solution[f"{one.key}_mttf"]),
        ]
        for one in ARRANGEMENTS
    )
    return [table(_("Availability, downtime ratio and time to the first failure"), header, rows)]
