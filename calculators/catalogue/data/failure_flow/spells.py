"""The mean time between failures of one item, from its log."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.failure_flow.steady import MISSION, add_steady_flow
from calculators.catalogue.vocabulary import has_at
from calculators.core import Exponential
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    NumberList,
    Role,
    Sheet,
    time_unit_input,
)

sheet = Sheet(
    "spells",
    _("From the times between failures"),
    _("One item's log: how long it ran from each restoration to the next failure."),
    inputs=[
        NumberList(
            "times",
            _("Times between failures"),
            symbol="t_i",
            unit=TIME,
            item=NumberInput("", "", unit=TIME, positive=True),
        ),
        MISSION,
        time_unit_input(),
    ],
    examples=[
        Example(
            "sys-flow-01",
            _("A gearbox"),
            {"times": [18, 9, 14, 27, 16, 8, 14, 22], "at": 20, "unit": "days"},
        )
    ],
    task=_(
        "A restorable item ran the given times between failures. Find its mean time between "
        "failures, the failure flow and the probability of running "
        "the given time without a failure."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    mtbf = dice.spread(150, 900)
    times = dice.lives(Exponential(1 / mtbf), dice.whole(7, 12), digits=2)
    return {"times": times, "at": dice.between(0.15 * mtbf, 0.8 * mtbf)}


log = sheet.step("mtbf", _("Mean time between failures"))


@log.quantity(_("Failures in all"), "r", kind=Kind.COUNT, role=Role.GIVEN)
def total_failures(times: Floats) -> int:
    return times.size


@log.quantity(
    _("Mean time between failures"),
    "T",
    r"\frac{@sum[@times]}{@total_failures}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mtbf(times: Floats, total_failures: int) -> float:
    return float(times.sum() / total_failures)


@log.quantity(
    _("Share of the spells that outlasted $t$"),
    "P^*(t)",
    r"\frac{@outlasted}{@total_failures}",
    kind=Kind.PROBABILITY,
    only_if=has_at,
)
def empirical_reliability(outlasted: int, total_failures: int) -> float:
    return outlasted / total_failures


@log.helper(symbol="r(t_i > t)", only_if=has_at)
def outlasted(times: Floats, at: float) -> int:
    return int((times > at).sum())


@log.figure(_("Failures so far against operating time"))
def failures_so_far(solution: Evaluation, times: Floats, mtbf: float) -> Chart:
    moments = floats(np.append(0, times.cumsum()))
    series = (
        points(_("Observed"), moments, np.arange(moments.size), "steps"),
        curve(_("Steady flow"), lambda t: t / mtbf, 0, moments[-1]),
    )
    return Chart(solution.with_unit("t", TIME), "r(t)", series)


add_steady_flow(sheet)
