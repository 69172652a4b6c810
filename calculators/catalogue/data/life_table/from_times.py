"""A life table from the lives of items that all failed."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common import samples
from calculators.catalogue.data.life_table.table import DIVISOR, add_indicators, table_step
from calculators.catalogue.vocabulary import has_at
from calculators.core import Weibull
from calculators.core.arrays import Floats
from calculators.core.censoring import count_above
from calculators.core.grouping import round_edges
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Edges,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    Sheet,
    time_unit_input,
)
from calculators.text import fill

sheet = Sheet(
    "times",
    _("From the times to failure"),
    _("The life of each item, when all of them were run to failure."),
    inputs=[
        samples.TIMES,
        Edges(
            "edges",
            _("Interval edges"),
            _(
                "They need not cover every life; one on an edge goes to the earlier interval. "
                "Leave empty for round intervals."
            ),
            unit=TIME,
            required=False,
            alias="chosen_edges",
        ),
        samples.OPTIONAL_AT,
        DIVISOR,
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-table-04",
            _("Ten lives in kilometres"),
            {"times": [760, 1500, 1300, 2400, 1400, 3100, 2400, 2900, 4400, 2400], "unit": "km"},
        ),
        Example(
            "sys-table-02",
            _("Ten computers"),
            {"times": [21, 42, 68, 36, 18, 49, 16, 22, 74, 18], "edges": [20, 50], "at": 40},
        ),
    ],
    task=_(
        "Items were run to failure. Find the mean life, its deviation and the reliability at the "
        "given time. Group the lives, and find the empirical indicators for each interval."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    law = Weibull(dice.between(1.6, 3), dice.spread(300, 3000))
    times = dice.lives(law, dice.whole(10, 14), 2)
    return {
        "times": times,
        "edges": round_edges(max(times), 5).tolist(),
        "at": dice.between(0.5 * law.scale, law.scale),
    }


@sheet.check
def there_is_a_sample(times: Floats) -> None:
    if times.size < 2:
        raise InputError({"times": fill(_("Give at least {count} values."), count=2)})


moments = sheet.step("moments", _("Mean and deviation"))
mean, _sd = samples.add_moments(moments)
mean.headline = True
samples.add_cv(moments)

mission = sheet.step("reliability", _("Reliability at the given time"), only_if=has_at)


@mission.quantity(_("Items that outlasted it"), "N(t)", kind=Kind.COUNT)
def outlasted(times: Floats, at: float) -> int:
    return int((times > at).sum())


@mission.quantity(
    _("Estimate of the reliability"),
    "P^*(t)",
    r"\frac{@outlasted}{@size}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability(outlasted: int, size: int) -> float:
    return outlasted / size


@mission.quantity(
    _("The same if the failure rate is constant"),
    pgettext_lazy("symbol", r"P_{\text{exp}}"),
    r"\exp\left(-\frac{@at}{@mean}\right)",
    kind=Kind.PROBABILITY,
)
def exponential_reliability(at: float, mean: float) -> float:
    return math.exp(-at / mean)


tabulating = table_step(sheet)


@tabulating.helper(key="edges", fixed=True)
def edges(chosen_edges: Floats | None, times: Floats) -> Floats:
    if chosen_edges is not None:
        return chosen_edges
    return round_edges(times.max(), 2 + math.log2(times.size))


@tabulating.helper()
def initial(times: Floats, edges: Floats) -> int:
    return int((times > edges[0]).sum())


@tabulating.quantity(
    _("Failures in the interval"), r"\Delta n_i", kind=Kind.COUNT, over="intervals"
)
def counts(times: Floats, edges: Floats) -> Floats:
    return 0 - np.diff(count_above(times, edges))


add_indicators(tabulating)


@sheet.link
def to_life_fit(solution: Evaluation, times: Floats) -> Link | None:
    return samples.life_fit_link(solution, times)


@sheet.link
def to_outliers(solution: Evaluation, times: Floats) -> Link | None:
    if np.unique(times).size < 3:
        return None
    inputs = {"method": "outliers", "times": times.tolist(), "unit": solution.time_unit}
    return Link(_("Screen for outliers"), "sample-summary", inputs)
