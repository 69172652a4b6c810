"""Restoration times as they were recorded."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.restoration import (
    CLOCK,
    COUNTS_IGNORED,
    FALLING_CURVE,
    REPAIR_LIMIT,
    REPAIR_RATE,
    REPAIR_TIME,
    add_repair_in_time,
)
from calculators.catalogue.maintenance.repair_times.intervals import EDGES, add_intervals
from calculators.catalogue.maintenance.repair_times.log import INPUTS, add_log, are_several
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart, Guide, Series
from calculators.rendering.numbers import show
from calculators.rendering.plots import curve, points
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    Link,
    Role,
    Sheet,
)

#: The coefficients of variation at which the exponential law is believable.
_NEAR_ONE = (0.5, 1.5)


def _repairs(times: list[float], counts: list[int]) -> Data:
    return {"repairs": [{"time": t, "count": m} for t, m in zip(times, counts, strict=True)]}


sheet = Sheet(
    "sample",
    _("From recorded times"),
    _("The same formulas serve for the duration of any one kind of servicing."),
    inputs=[*INPUTS, replace(REPAIR_LIMIT, required=False), EDGES, CLOCK],
    examples=[
        Example(
            "workshop-log",
            _("A workshop's log"),
            _repairs([0.5, 1, 2, 3, 5, 8, 12], [11, 9, 8, 5, 4, 2, 1])
            | {"repair_limit": 4, "edges": [0, 1, 3, 6, 12]},
        ),
        Example("plain-list", _("A list of times"), {"repair_times": [1.5, 0.5, 4, 2.5, 9, 1, 3]}),
        Example(
            "maint-repair-mean-01",
            _("Eight machines"),
            _repairs([1, 2, 3, 2, 3, 1, 2, 3], [5, 8, 7, 10, 15, 20, 25, 12]),
        ),
    ],
    task=_(
        "Find the mean restoration time, its scatter and the restoration rate. Find the "
        "probability of restoration within the allowed time from the records, and by the "
        "exponential law."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    scale = dice.pick(0.5, 1, 2)
    steps = [1, dice.whole(2, 3), dice.whole(4, 6), dice.whole(8, 10), dice.whole(12, 18)]
    counts = [dice.whole(most // 2, most) for most in (18, 14, 9, 5, 3)]
    limit = scale * dice.pick(3.5, 7)
    return _repairs([scale * step for step in steps], counts) | {"repair_limit": limit}


@sheet.check
def something_was_restored(count: Floats) -> None:
    if not count.any():
        raise InputError({"repairs": _("Every count is 0.")})


@sheet.warning
def hardly_exponential(solution: Evaluation, repair_limit: float | None) -> str | None:
    if repair_limit is None or "sd" not in solution.quantities:
        return None
    message = gettext(
        "The coefficient of variation is {cv}, far from the 1 of the exponential law. Trust the "
        "probability from the records, or choose another law."
    )
    low, high = _NEAR_ONE
    return None if low <= solution["cv"] <= high else message.format(cv=show(solution["cv"]))


moments = sheet.step("mean", _("Mean restoration time"))
add_log(moments)


@moments.quantity(_("Restorations in all"), "m", "@sum[@count]", kind=Kind.COUNT)
def size(count: Floats) -> float:
    return float(count.sum())


@moments.quantity(
    _("Total restoration time"),
    r"t_\Sigma",
    r"@sum[@count \cdot @time]",
    kind=Kind.MAGNITUDE,
    unit=TIME,
)
def total_repair_time(count: Floats, time: Floats) -> float:
    return float(count @ time)


@moments.quantity(
    REPAIR_TIME.label,
    REPAIR_TIME.symbol,
    r"\frac{@total_repair_time}{@size}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    headline=True,
)
def repair_time(total_repair_time: float, size: float) -> float:
    return total_repair_time / size


@repair_time.mistake("counts-ignored", COUNTS_IGNORED)
def counts_ignored(time: Floats) -> float:
    return float(time.mean())


@moments.quantity(
    _("Standard deviation"),
    "S",
    r"\sqrt{\frac{@sum[@count \cdot (@time - @repair_time)^2]}{@size - 1}}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    only_if=are_several,
    headline=True,
)
def sd(count: Floats, time: Floats, repair_time: float, size: float) -> float:
    return math.sqrt(float(count @ (time - repair_time) ** 2) / (size - 1))


@moments.quantity(
    _("Coefficient of variation"),
    "v",
    r"\frac{@sd}{@repair_time}",
    kind=Kind.MAGNITUDE,
    only_if=are_several,
)
def cv(sd: float, repair_time: float) -> float:
    return sd / repair_time


@moments.quantity(
    _("Restoration rate, if the law is exponential"),
    REPAIR_RATE.symbol,
    r"\frac{1}{@repair_time}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    headline=True,
)
def repair_rate(repair_time: float) -> float:
    return 1 / repair_time


@moments.figure(_("Probability of restoration within the time t"))
def distribution(
    solution: Evaluation,
    time: Floats,
    count: Floats,
    repair_time: float,
    repair_limit: float | None,
) -> Chart:
    order, end = np.argsort(time), 1.1 * float(time.max())
    shares = floats([0, *count[order].cumsum() / count.sum(), 1])
    series: list[Series] = [
        points(_("Observed"), floats([0, *time[order], end]), shares, "steps"),
        curve(_("Exponential law"), lambda t: -np.expm1(-t / repair_time), 0, end),
    ]
    if repair_limit is not None:
        series.append(Guide("τ", repair_limit))
    return Chart(solution.with_unit("t", TIME), str(_("Probability")), tuple(series), y_max=1.05)


in_time = sheet.step(
    "limit",
    _("Restoration within the allowed time"),
    only_if=lambda repair_limit: repair_limit is not None,
)


@in_time.quantity(
    _("Restorations that took longer"), r"n(\tau)", kind=Kind.COUNT, role=Role.WORKING
)
def unfinished(time: Floats, count: Floats, repair_limit: float) -> float:
    return float(count[time > repair_limit].sum())


@in_time.quantity(
    _("Probability of restoration in time, from the records"),
    "P^*",
    r"1 - \frac{@unfinished}{@size}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def empirical_probability(unfinished: float, size: float) -> float:
    return (size - unfinished) / size


@empirical_probability.mistake("share-unfinished", FALLING_CURVE)
def share_unfinished(unfinished: float, size: float) -> float:
    return unfinished / size


add_repair_in_time(in_time)
add_intervals(sheet)


@sheet.link
def under_a_law(solution: Evaluation, repair_time: float, unit: str) -> Link | None:
    if "sd" not in solution.quantities:
        return None
    inputs = {"law": "lognormal", "repair_time": repair_time, "sd": solution["sd"], "unit": unit}
    inputs |= {"method": "law", "repair_limit": solution["repair_limit"] or 2 * repair_time}
    return Link(_("Try other laws"), "repair-times", inputs)
