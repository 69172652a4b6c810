"""Repairable elements in series."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.restoration import (
    AVAILABILITY,
    CLOCK,
    DOWN_TIME,
    FAILURE_RATE,
    MISSION_LENGTH,
    REPAIR_RATE,
    UNAVAILABILITY,
)
from calculators.catalogue.maintenance.markov import writing
from calculators.catalogue.maintenance.markov.graph import StateGraph, first_of, subscript
from calculators.catalogue.maintenance.markov.steps import add_link
from calculators.core.arrays import Floats
from calculators.rendering.document import Block, Chart
from calculators.rendering.numbers import latex
from calculators.rendering.plots import ranking
from calculators.sheets import RATE, TIME, Data, Dice, Example, Kind, Role, Sheet
from calculators.sheets.rows import add_rows, name_column
from calculators.sheets.table_inputs import TableInput

ELEMENTS = TableInput(
    "elements",
    _("Elements"),
    _("The restoration rate is 1 over the mean restoration time: for 8 hours, type 1/8."),
    columns=(
        name_column(_("Element")),
        replace(FAILURE_RATE, symbol=r"\lambda_i", headings=("λ",)),
        replace(REPAIR_RATE, symbol=r"\mu_i", headings=("μ",)),
    ),
    most=499,
)


def _elements(*rows: tuple[float, float]) -> Data:
    return {"elements": [{"rate": rate, "repair_rate": repair} for rate, repair in rows]}


sheet = Sheet(
    "series",
    _("Elements in series"),
    _("The system is down whenever any one of its elements is being restored."),
    inputs=[ELEMENTS, replace(MISSION_LENGTH, required=False), CLOCK],
    examples=[
        Example(
            "mech-repairable-01",
            _("Three units in series"),
            _elements((0.002, 0.1), (0.005, 0.25), (0.001, 0.02)) | {"at": 10},
        )
    ],
    task=_(
        "Repairable elements work in series. Find the mean time between failures and the "
        "probability of no failure in the mission. Then find the availability and the mean down "
        "time if the system is switched off for a repair, and if the other elements run on."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    rows = [
        (dice.spread(0.001, 0.008), dice.pick(0.02, 0.025, 0.04, 0.05, 0.1, 0.125, 0.2, 0.25))
        for _element in range(dice.whole(3, 5))
    ]
    return _elements(*rows) | {"at": dice.whole(8, 48, 4)}


running = sheet.step(
    "failures", _("Failures of the system"), _("Repair does not change how often it fails.")
)
add_rows(running, ELEMENTS, _("Element"), _("Rates of the elements"))


@running.quantity(
    _("Down time per unit of up time"),
    r"\rho_i",
    r"\frac{@rate}{@repair_rate}",
    kind=Kind.MAGNITUDE,
    over="rows",
)
def ratios(rate: Floats, repair_rate: Floats) -> Floats:
    return rate / repair_rate


@running.quantity(
    _("Failure rate of the system"), r"\lambda", "@sum[@rate]", kind=Kind.MAGNITUDE, unit=RATE
)
def total_rate(rate: Floats) -> float:
    return float(rate.sum())


@running.quantity(
    _("Mean time between failures"),
    "T_0",
    r"\frac{1}{@total_rate}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mtbf(total_rate: float) -> float:
    return 1 / total_rate


@running.quantity(
    _("Probability of no failure"),
    "P(t)",
    r"\exp(-@total_rate \cdot @at)",
    kind=Kind.PROBABILITY,
    only_if=lambda at: at is not None,
    headline=True,
)
def reliability(total_rate: float, at: float) -> float:
    return math.exp(-total_rate * at)


@running.figure(_("Which elements cause the down time"))
def culprits(rows: list[str], ratios: Floats) -> Chart:
    return Chart("ρ = λ/μ", "", (ranking(rows, ratios),))


off = sheet.step(
    "stopped",
    _("If the system is switched off for a repair"),
    _("Nothing else can fail meanwhile, so the graph has one failed state for each element."),
)


@off.helper(fixed=True)
def graph(rows: list[str], rate: Floats, repair_rate: Floats) -> StateGraph:
    size = rate.size + 1
    rates = np.zeros((size, size))
    rates[0, 1:], rates[1:, 0] = rate, repair_rate
    labels = {(0, i): subscript("λ", i) for i in range(1, size)}
    labels |= {(i, 0): subscript("μ", i) for i in range(1, size)}
    return StateGraph(["—", *rows], rates, np.arange(size) == 0, first_of(size), labels)


@off.statement
def picture(graph: StateGraph) -> Iterator[Block]:
    return writing.drawn(graph, _("Element under repair"))


@off.quantity(_("Down time per unit of up time"), r"\rho", "@sum[@ratios]", kind=Kind.MAGNITUDE)
def total_ratio(ratios: Floats) -> float:
    return float(ratios.sum())


@off.quantity(
    _("Availability if switched off for a repair"),
    AVAILABILITY,
    r"\frac{1}{1 + @total_ratio}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def availability_stopped(total_ratio: float) -> float:
    return 1 / (1 + total_ratio)


@availability_stopped.mistake("linearised", _("1 − ρ is only an approximation for a small ρ."))
def linearised(total_ratio: float) -> float:
    return 1 - total_ratio


@off.quantity(
    _("Downtime ratio"),
    UNAVAILABILITY,
    r"\frac{@total_ratio}{1 + @total_ratio}",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def unavailability_stopped(total_ratio: float) -> float:
    return total_ratio / (1 + total_ratio)


@off.quantity(
    _("Mean down time"),
    DOWN_TIME,
    r"\frac{@total_ratio}{@total_rate}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mean_down_time_stopped(total_ratio: float, total_rate: float) -> float:
    return total_ratio / total_rate


@mean_down_time_stopped.mistake(
    "repairs-unweighted", _("Weigh each restoration time by how often that element fails.")
)
def repairs_unweighted(repair_rate: Floats) -> float:
    return float((1 / repair_rate).mean())


on = sheet.step(
    "running",
    _("If the other elements run on"),
    _("Each has a repairer of its own, so they are independent and their availabilities multiply."),
)


def _factors(ratios: Floats) -> str:
    factors = [f"(1 + {latex(ratio)})" for ratio in ratios]
    return r" \cdot ".join(factors if len(factors) < 5 else [factors[0], r"\dots", factors[-1]])


@on.quantity(
    _("Down time per unit of up time"),
    r"\rho^*",
    r"\prod (1 + @ratios) - 1",
    numbers=lambda ratios: f"{_factors(ratios)} - 1",
    kind=Kind.MAGNITUDE,
)
def running_ratio(ratios: Floats) -> float:
    return math.expm1(np.log1p(ratios).sum())


@on.quantity(
    _("Availability if the others run on"),
    pgettext_lazy("symbol", r"K^*_{\text{av}}"),
    r"\frac{1}{1 + @running_ratio}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def availability_running(running_ratio: float) -> float:
    return 1 / (1 + running_ratio)


@on.quantity(
    _("Downtime ratio"),
    pgettext_lazy("symbol", r"K^*_{\text{down}}"),
    r"\frac{@running_ratio}{1 + @running_ratio}",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def unavailability_running(running_ratio: float) -> float:
    return running_ratio / (1 + running_ratio)


@on.quantity(
    _("Mean down time"),
    pgettext_lazy("symbol", r"T^*_{\text{r}}"),
    r"\frac{@running_ratio}{@total_rate}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def mean_down_time_running(running_ratio: float, total_rate: float) -> float:
    return running_ratio / total_rate


@on.quantity(
    _("For a small $\\rho$, both availabilities are close to"),
    "K",
    "1 - @total_ratio",
    kind=Kind.PROBABILITY,
    role=Role.SHOWN,
)
def availability_linear(total_ratio: float) -> float:
    return max(0.0, 1 - total_ratio)


add_link(sheet)
