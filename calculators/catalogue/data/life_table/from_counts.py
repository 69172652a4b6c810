"""A life table from the failures counted in intervals."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators import limits
from calculators.catalogue.common import samples
from calculators.catalogue.data.life_table.table import DIVISOR, add_indicators, table_step
from calculators.core import grouping
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, paragraph
from calculators.rendering.numbers import show
from calculators.sheets import (
    TIME,
    Choice,
    CountInput,
    Data,
    Dice,
    Edges,
    Example,
    InputError,
    Kind,
    Role,
    Sheet,
    ShortList,
    time_unit_input,
)
from calculators.text import Text, fill


def _thousands(size: int, counts: list[int], start: int = 0) -> Data:
    edges = [start + 1000 * index for index in range(len(counts) + 1)]
    return {"size": size, "edges": edges, "counts": counts, "unit": "km"}


sheet = Sheet(
    "counts",
    _("From counts in intervals"),
    _("The failures of a batch of items, counted interval by interval."),
    inputs=[
        CountInput(
            "size", _("Number of items"), _("Working at the first edge."), symbol="N", positive=True
        ),
        Edges("edges", _("Interval edges"), unit=TIME),
        ShortList(
            "counts", _("Failures"), item=CountInput("", ""), most=limits.INTERVALS, alias="given"
        ),
        Choice(
            "counted",
            _("The failures are counted"),
            options={
                "each": _("in each interval"),
                "cumulative": _("from the start, cumulatively"),
            },
            required=False,
            default="each",
        ),
        DIVISOR,
        time_unit_input(),
    ],
    examples=[
        Example("rail-table-01", _("Ten items run to failure"), _thousands(10, [1, 3, 4, 1, 1])),
        Example(
            "sys-table-01",
            _("Cumulative counts"),
            {"size": 50, "edges": [0, 200, 300, 400, 500, 600], "counts": [2, 5, 7, 10, 15]}
            | {"counted": "cumulative"},
        ),
        Example(
            "rail-table-03",
            _("A test that ended early"),
            _thousands(1000, [20, 25, 35, 50, 30, 50, 40, 40, 50, 30, 40, 40, 50, 40]),
        ),
        Example("rail-table-02", _("One interval"), _thousands(4, [2], start=1000)),
    ],
    task=_(
        "Items were run without replacement, and their failures were counted. For each interval "
        "find the reliability, the probability of failure, the failure density and the failure "
        "rate. Then find the mean life."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    shape = dice.pick([2, 5, 8, 5, 2], [8, 5, 3, 2, 2], [5, 2, 2, 4, 6], [1, 3, 6, 7, 4, 2])
    size, width = dice.whole(40, 200, 10), dice.pick(100, 200, 250, 400, 500)
    counts = 1 + dice.random.multinomial(size - len(shape), np.divide(shape, sum(shape)))
    counted = dice.pick("each", "cumulative")
    return {
        "size": size,
        "edges": [width * index for index in (*range(len(shape)), len(shape) + 1)],
        "counts": (counts if counted == "each" else counts.cumsum()).tolist(),
        "counted": counted,
    }


def _per_interval(given: Floats, counted: str) -> Floats:
    return given if counted == "each" else floats(np.diff(given, prepend=0))


@sheet.check
def counts_are_possible(edges: Floats, counts: Floats, size: int) -> None:
    if counts.size != edges.size - 1:
        message = fill(_("Give one count for each of the {count} intervals."), count=edges.size - 1)
    elif counts.min() < 0:
        message = _("Cumulative counts cannot fall.")
    elif counts.sum() > size:
        message = fill(
            _("The counts add up to {count}, which is more than the items. Are they cumulative?"),
            count=show(counts.sum()),
        )
    else:
        return
    raise InputError({"counts": message})


tabulating = table_step(sheet)
_COUNTS = {"name": "counts", "kind": Kind.COUNT, "over": "intervals"}
_LABEL = _("Failures in the interval")
tabulating.quantity(_LABEL, r"\Delta n_i", role=Role.GIVEN, when={"counted": "each"}, **_COUNTS)(
    _per_interval
)
differences = tabulating.quantity(
    _LABEL, r"\Delta n_i", "n_i - n_{i-1}", when={"counted": "cumulative"}, **_COUNTS
)(_per_interval)


@differences.mistake("cumulative-counts", _("The given counts include all the earlier failures."))
def cumulative_counts(given: Floats) -> Floats:
    return given


@tabulating.helper()
def initial(size: int) -> int:
    return size


add_indicators(tabulating)


def all_failed(given: Floats, counted: str, size: int) -> bool:
    return bool(_per_interval(given, counted).sum() == size)


def some_survived(given: Floats, counted: str, size: int) -> bool:
    return not all_failed(given, counted, size)


averaging = sheet.step(
    "mean", _("Mean life"), _("Each failure is placed at the midpoint of its interval.")
)
_LIFE = {"kind": Kind.MAGNITUDE, "unit": TIME}


@averaging.helper(symbol=r"\overline{t}_i")
def midpoints(edges: Floats) -> Floats:
    return grouping.midpoints(edges)


@averaging.helper(symbol=pgettext_lazy("symbol", r"t_{\text{end}}"))
def end(edges: Floats) -> float:
    return float(edges[-1])


@averaging.quantity(_("Failures in all"), "n", "@sum[@counts]", kind=Kind.COUNT, role=Role.SHOWN)
def failures(counts: Floats) -> float:
    return float(counts.sum())


@averaging.quantity(
    _("Operating time of the failed items"), "S", r"@sum[@counts \cdot @midpoints]", **_LIFE
)
def failed_time(counts: Floats, midpoints: Floats) -> float:
    return float(counts @ midpoints)


@failed_time.mistake(
    "ends-for-midpoints", _("Take the midpoints of the intervals, not their ends.")
)
def ends_for_midpoints(counts: Floats, edges: Floats) -> float:
    return float(counts @ edges[1:])


@averaging.quantity(
    _("Mean time to failure"),
    "T^*",
    r"\frac{@failed_time}{@size}",
    only_if=all_failed,
    headline=True,
    **_LIFE,
)
def mean(failed_time: float, size: int) -> float:
    return failed_time / size


@averaging.quantity(
    samples.RESTRICTED_MEAN,
    samples.RESTRICTED_SYMBOL,
    r"\frac{@failed_time + (@size - @failures) \cdot @end}{@size}",
    only_if=some_survived,
    headline=True,
    **_LIFE,
)
def restricted_mean(failed_time: float, size: int, failures: float, end: float) -> float:
    return (failed_time + (size - failures) * end) / size


restricted_mean.mistake("survivors-left-out", samples.SURVIVORS_LEFT_OUT)(mean.compute)
_MISLEADING = {"only_if": some_survived, "role": Role.SHOWN, **_LIFE}


@averaging.quantity(
    _("Mean time of the observed failures"), "T_1", r"\frac{@failed_time}{@failures}", **_MISLEADING
)
def mean_of_failed(failed_time: float, failures: float) -> float:
    return float(np.divide(failed_time, failures))


averaging.quantity(
    _("The same sum over all the items"), "T_2", mean.formula, name="sum_over_items", **_MISLEADING
)(mean.compute)


@averaging.comment
def neither_is_the_mean(size: int, failures: float) -> Iterator[Block]:
    if failures < size:
        text = _(
            "Neither $T_1$ nor $T_2$ is the mean life, though $T_2$ is often printed as such: "
            "it credits the survivors with no life at all."
        )
        yield paragraph(text, "note")


@sheet.warning
def survivors(size: int, failures: float) -> Text | None:
    if failures == size:
        return None
    return fill(
        _("Not all the items failed ({count} of {size}), so the mean life has only a lower limit."),
        count=show(failures),
        size=show(size),
    )
