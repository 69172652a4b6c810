"""The failure flow parameter from counts in intervals."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.vocabulary import interval_names
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import bars, histogram
from calculators.sheets import (
    RATE,
    TIME,
    CountInput,
    Data,
    Dice,
    Edges,
    Evaluation,
    Example,
    InputError,
    Kind,
    Role,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.text import fill

sheet = Sheet(
    "by-interval",
    _("From counts in intervals"),
    _("The flow in each interval, when every failed item is restored or replaced at once."),
    inputs=[
        CountInput("size", _("Number of items"), symbol="N", positive=True),
        Edges("edges", _("Interval edges"), unit=TIME),
        ShortList(
            "counts",
            _("Failures in each interval"),
            symbol=r"\Delta r_i",
            item=CountInput("", ""),
            most=limits.INTERVALS,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "running-in",
            _("A fleet being run in"),
            {"size": 20, "edges": [0, 200, 400, 600, 1000, 1400], "counts": [26, 15, 9, 14, 15]},
        ),
        Example(
            "rail-flow-03",
            _("Five positions"),
            {"size": 5, "edges": [1000, 2000], "counts": [2], "unit": "km"},
        ),
    ],
    task=_(
        "Failed items were replaced at once, and the failures were counted in intervals. "
        "Find the failure flow in each interval, its mean, and the mean time between failures."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    width, count = dice.pick(100, 200, 250, 500), dice.whole(4, 6)
    return {
        "size": dice.whole(60, 120, 5),
        "edges": [width * index for index in range(count + 1)],
        "counts": [dice.whole(3, 11) for _interval in range(count)],
    }


@sheet.check
def a_count_for_each_interval(edges: Floats, counts: Floats) -> None:
    if counts.size != edges.size - 1:
        message = _("Give one count for each of the {count} intervals.")
        raise InputError({"counts": fill(message, count=edges.size - 1)})


step = sheet.step(
    "flow",
    _("Failure flow"),
    _("The number of items stays $N$, so an interval may have more failures than there are items."),
)


@step.columns(_("Interval"), _("Failure flow by interval"), unit=TIME)
def intervals(edges: Floats) -> list[str]:
    return interval_names(edges)


@step.quantity(_("Interval width"), r"\Delta t_i", unit=TIME, over="intervals", role=Role.GIVEN)
def widths(edges: Floats) -> Floats:
    return floats(np.diff(edges))


@step.quantity(
    _("Failure flow parameter"),
    r"\omega_i",
    r"\frac{@counts}{@size \cdot @widths}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="intervals",
    headline=True,
)
def flow(counts: Floats, size: int, widths: Floats) -> Floats:
    return floats(counts / (size * widths))


@flow.mistake("items-reduced", _("Failed items are replaced, so N does not fall as it does for λ."))
def items_reduced(counts: Floats, size: int, widths: Floats) -> Floats:
    return floats(counts / ((size - counts.cumsum() + counts) * widths))


@step.figure(_("Failure flow parameter"))
def flow_chart(solution: Evaluation, edges: Floats, flow: Floats) -> Chart:
    axes = solution.with_unit("t", TIME), solution.with_unit("ω", RATE)
    return histogram(*axes, bars("", edges, flow))


whole = sheet.step("mean", _("Over the whole period"))


@whole.quantity(
    _("Mean failure flow"),
    r"\overline{\omega}",
    r"\frac{@sum[@flow \cdot @widths]}{@sum[@widths]}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
)
def mean_flow(flow: Floats, widths: Floats) -> float:
    return float(np.average(flow, weights=widths))


@whole.quantity(
    _("Mean time between failures"),
    "T",
    r"\frac{1}{@mean_flow}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def mtbf(mean_flow: float) -> float:
    return float(np.divide(1, mean_flow))
