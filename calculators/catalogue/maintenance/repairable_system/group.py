"""Like units of which some are needed, with any number of repair crews."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.restoration import CLOCK, FAILURE_RATE, MOMENT, REPAIR_RATE
from calculators.catalogue.maintenance.markov import writing
from calculators.catalogue.maintenance.markov.course import add_course
from calculators.catalogue.maintenance.markov.graph import StateGraph, subscript
from calculators.catalogue.maintenance.markov.steps import (
    add_equations,
    add_indicators,
    add_link,
    add_mtbf_confusion,
)
from calculators.catalogue.maintenance.repairable_system.neighbours import (
    UNITS,
    add_passages,
    neighbour_graph,
)
from calculators.core import markov
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block
from calculators.rendering.numbers import latex
from calculators.sheets import (
    RATE,
    Choice,
    CountInput,
    Data,
    Dice,
    Example,
    InputError,
    Kind,
    Sheet,
)

sheet = Sheet(
    "group",
    _("A group of like units"),
    _("Any number of units, of which some are needed, and any number of repair crews."),
    inputs=[
        UNITS,
        CountInput("needed", _("Units that must work"), symbol="k", positive=True),
        CountInput("crews", _("Repair crews"), symbol="r", positive=True),
        FAILURE_RATE,
        REPAIR_RATE,
        Choice(
            "reserve",
            _("The spares are"),
            options={
                "loaded": _("loaded, and can fail"),
                "unloaded": _("unloaded, and cannot fail"),
            },
            required=False,
            default="loaded",
        ),
        Choice(
            "while_down",
            _("While the system is down, its sound units"),
            options={"running": _("run on, and can fail"), "stopped": _("are switched off")},
            required=False,
            default="running",
        ),
        MOMENT,
        CLOCK,
    ],
    examples=[
        Example(
            "two-of-three",
            _("Two pumps of three, one crew"),
            {"units": 3, "needed": 2, "crews": 1, "rate": 0.005, "repair_rate": 0.1, "at": 100},
        ),
        Example(
            "cold-spares",
            _("Four machines and two spares"),
            {"units": 6, "needed": 4, "crews": 2, "rate": 0.002, "repair_rate": 0.04}
            | {"reserve": "unloaded", "while_down": "stopped"},
        ),
    ],
    task=_(
        "Draw the state graph of the group, with a state for each number of failed units. Find "
        "the steady probabilities, the availability, the mean up and down times, and the mean "
        "time to the first failure."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    units = dice.whole(3, 4)
    return {
        "units": units,
        "needed": units - dice.whole(1, 2),
        "crews": dice.whole(1, 2),
        "rate": dice.spread(0.005, 0.02),
        "repair_rate": dice.pick(0.05, 0.08, 0.1, 0.125, 0.2),
        "reserve": dice.pick("loaded", "unloaded"),
        "while_down": dice.pick("running", "stopped"),
    }


@sheet.check
def enough_units(units: int, needed: int) -> None:
    if needed > units:
        raise InputError({"needed": _("More units are needed than the group has.")})


arrows = sheet.step(
    "graph",
    _("The state graph"),
    _(
        "In the state $S_j$, $j$ units have failed. Each unit under load adds $\\lambda$ to the "
        "rate forward, and each busy crew adds $\\mu$ to the rate back. The last state has no "
        "arrow forward."
    ),
)


@arrows.helper(symbol="j")
def failed(units: int, needed: int, while_down: str) -> Floats:
    return floats(range(1 + (units if while_down == "running" else units - needed + 1)))


@arrows.columns(_("State"), _("Rates out of each state"))
def origins(failed: Floats) -> list[str]:
    return [subscript("S", int(j)) for j in failed]


def _forward_formula(reserve: str, failed: Floats) -> str:
    if failed.size == 2:  # The cell that is worked in full would be the last, which has no arrow.
        return r"n \cdot \lambda"
    loaded = "(@units - @failed)" if reserve == "loaded" else r"\min(@needed; @units - @failed)"
    return loaded + r" \cdot @rate"


@arrows.quantity(
    _("Rate forward"),
    r"\lambda_j",
    _forward_formula,
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="origins",
)
def forward(failed: Floats, units: int, needed: int, reserve: str, rate: float) -> Floats:
    loaded = np.minimum(units - failed, units if reserve == "loaded" else needed)
    return floats(np.append(loaded[:-1] * rate, 0))


@arrows.quantity(
    _("Rate back"),
    r"\mu_j",
    r"\min(@failed; @crews) \cdot @repair_rate",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="origins",
)
def back(failed: Floats, crews: int, repair_rate: float) -> Floats:
    return floats(np.minimum(failed, crews) * repair_rate)


@back.mistake("crews-unlimited", _("No more units are under repair than there are crews."))
def crews_unlimited(failed: Floats, repair_rate: float) -> Floats:
    return failed * repair_rate


@arrows.helper()
def graph(
    forward: Floats, back: Floats, units: int, needed: int, rate: float, repair_rate: float
) -> StateGraph:
    return neighbour_graph(forward, back, units - needed, rate, repair_rate)


@arrows.comment
def picture(graph: StateGraph) -> Iterator[Block]:
    return writing.drawn(graph, _("Failed elements"))


add_equations(sheet)
steady = sheet.step(
    "steady",
    _("Steady state"),
    _("The flows between neighbours balance, so each probability follows from the one before."),
)


@steady.columns(_("State"), _("Steady probabilities of the states"))
def state_symbols(origins: list[str]) -> list[str]:
    return origins


@steady.quantity(
    _("Probability over that of $S_0$"),
    "w_j",
    r"w_{j-1} \cdot \frac{\lambda_{j-1}}{\mu_j}",
    numbers=lambda forward, back: rf"1 \cdot \frac{{{latex(forward[0])}}}{{{latex(back[1])}}}",
    kind=Kind.MAGNITUDE,
    over="state_symbols",
)
def weights(forward: Floats, back: Floats) -> Floats:
    return floats(np.append(1, np.cumprod(forward[:-1] / back[1:])))


@steady.helper(symbol=r"\sum w_j")
def total_weight(weights: Floats) -> float:
    return float(weights.sum())


@steady.quantity(
    _("Probability of the state"),
    "P_j",
    r"\frac{@weights}{@total_weight}",
    kind=Kind.PROBABILITY,
    over="state_symbols",
)
def steady_state(weights: Floats, total_weight: float, graph: StateGraph) -> Floats:
    overflowed = np.isinf(total_weight)
    return markov.long_run(graph.rates, graph.start) if overflowed else weights / total_weight


add_indicators(steady)
add_mtbf_confusion(add_passages(sheet))
add_course(sheet)
add_link(sheet)
