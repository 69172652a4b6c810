"""How many restorations a crew that always has work completes in a given time."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.poisson import likely_counts, poisson_terms
from calculators.catalogue.common.restoration import CLOCK, MISSION_LENGTH, REPAIR_RATE, RESTORING
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.numbers import show
from calculators.rendering.plots import columns
from calculators.sheets import CountInput, Data, Dice, Example, Kind, Role, Sheet, ShortList

sheet = Sheet(
    "count",
    _("Restorations in a given time"),
    _("Completed restorations form a Poisson stream, so long as there is always work waiting."),
    inputs=[
        *RESTORING.inputs,
        replace(MISSION_LENGTH, label=_("Working time of the crew")),
        ShortList(
            "counts", _("Numbers of restorations"), symbol="m", item=CountInput("", ""), most=50
        ),
        CLOCK,
    ],
    examples=[
        Example(
            "maint-repair-count-01",
            _("Three hours of work"),
            {"repair_rate": 1, "at": 3, "counts": [2, 5, 10]},
        )
    ],
    task=_(
        "A crew always has work waiting, and restoration times are exponential. Find the "
        "probability that it completes exactly each of the given numbers of restorations."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    counts = [dice.whole(1, 2), dice.whole(3, 4), dice.whole(5, 7)]
    return {"repair_time": dice.between(1.6, 3.5), "at": dice.whole(6, 12), "counts": counts}


step = sheet.step("counts", _("The number of restorations"))
RESTORING.add(step, REPAIR_RATE)


@step.quantity(
    _("Expected number of restorations"),
    "a",
    r"@repair_rate \cdot @at",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def mean_count(repair_rate: float, at: float) -> float:
    return repair_rate * at


@step.columns("m", _("Probabilities of the numbers of restorations"))
def numbers(counts: Floats) -> list[str]:
    return [show(count) for count in counts]


@step.quantity(
    _("Probability of exactly $m$"),
    "P_m",
    r"\frac{{@mean_count}^{@counts}}{@counts !} \cdot \exp(-@mean_count)",
    kind=Kind.PROBABILITY,
    over="numbers",
    headline=True,
)
def probabilities(counts: Floats, mean_count: float) -> Floats:
    return poisson_terms(counts, mean_count)


@step.quantity(
    _("Probability of at least $m$"),
    r"P(X \ge m)",
    r"1 - P_0 - \dots - P_{m-1}",
    kind=Kind.PROBABILITY,
    over="numbers",
    role=Role.SHOWN,
    headline=True,
)
def at_least(counts: Floats, mean_count: float) -> Floats:
    return floats(np.where(counts > 0, special.gammainc(counts, mean_count), 1))


@step.figure(_("The Poisson law; the given numbers are shaded"))
def bars(counts: Floats, mean_count: float) -> Chart:
    shown = likely_counts(mean_count, math.sqrt(mean_count))
    terms = columns("", shown, poisson_terms(shown, mean_count), np.isin(shown, counts))
    return Chart("m", str(_("Probability")), (terms,))
