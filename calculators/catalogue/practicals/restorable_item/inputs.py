"""Three sets of records, each either grouped or raw."""

import math
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.vocabulary import convention_input
from calculators.core.arrays import Floats
from calculators.core.grouping import count_in_intervals, round_edges
from calculators.rendering.numbers import show
from calculators.sheets import (
    TIME,
    Choice,
    CountInput,
    Edges,
    InputError,
    NumberInput,
    NumberList,
    PercentInput,
    ShortList,
)
from calculators.sheets.inputs import Input
from calculators.sheets.units import Unit
from calculators.text import Text, fill

MONTHS = Unit(TIME.patterns, "months")
PER_MONTH = Unit(("1/{}", "/{}"), "months")

_GROUPED, _RAW = {"records": ("grouped",)}, {"records": ("raw",)}


def _records(name: str, unit: Unit, edges: Text, counts: Text, times: Text) -> list[Input]:
    whole = CountInput("", "")
    return [
        NumberList(f"{name}_times", times, unit=unit, when=_RAW),
        Edges(f"{name}_edges", edges, unit=unit, required=False),
        ShortList(f"{name}_counts", counts, item=whole, most=limits.INTERVALS, when=_GROUPED),
    ]


INPUTS = [
    Choice(
        "records",
        _("Records"),
        _("Raw times are grouped by the edges you give, or else into round intervals."),
        options={"grouped": _("grouped by intervals"), "raw": _("raw times")},
        implied_by={"failure_counts": "grouped", "failure_times": "raw"},
        required=False,
        default="grouped",
    ),
    CountInput("items", _("Items observed"), symbol="N", positive=True),
    NumberInput("observed", _("Duration of observation"), unit=TIME, positive=True, when=_RAW),
    *_records(
        "failure",
        TIME,
        _("Edges of operating time"),
        _("Failures in each interval"),
        _("Times to failure"),
    ),
    *_records(
        "repair",
        TIME,
        _("Edges of restoration time"),
        _("Restorations in each interval"),
        _("Restoration times"),
    ),
    NumberInput("repair_limit", _("Time allowed for restoration"), symbol=r"\tau", unit=TIME),
    *_records(
        "storage",
        MONTHS,
        _("Edges of storage life"),
        _("Storage lives in each interval"),
        _("Storage lives"),
    ),
    PercentInput("gamma", _("Percentage γ"), symbol=r"\gamma"),
    convention_input(
        _("They differ in the mean time between failures and the restoration probability.")
    ),
]


@dataclass(frozen=True)
class Records:
    edges: Floats
    counts: Floats
    #: The times themselves, where they are known.
    times: Floats | None


def grouped(
    name: str,
    edges: Floats | None,
    counts: Floats | None,
    times: Floats | None,
    end: float | None = None,
) -> Records:
    """One set of records, checked. `end` is the time at which observation stopped."""
    if times is None:
        assert counts is not None
        if edges is None:
            raise InputError({f"{name}_edges": _("Fill in this field.")})
        if counts.size != edges.size - 1:
            message = _("Give one count for each interval: {intervals} are needed, not {counts}.")
            problem = fill(message, intervals=edges.size - 1, counts=counts.size)
            raise InputError({f"{name}_counts": problem})
        return Records(edges, counts, None)
    if not times.any():
        raise InputError({f"{name}_times": _("All the times are zero.")})
    if end is not None and times.max() > end:
        message = _("{time} is past the end of observation.")
        raise InputError({f"{name}_times": fill(message, time=show(times.max()))})
    if edges is None:
        edges = round_edges(end or times.max(), 1 + math.log2(times.size))
    if edges[0] > times.min() or edges[-1] < (end or times.max()):
        message = _("The edges must cover all the times, from {least} to {greatest}.")
        problem = fill(message, least=show(times.min()), greatest=show(end or times.max()))
        raise InputError({f"{name}_edges": problem})
    if end is not None:  # Nobody watched the part of an interval that lies beyond the end.
        edges = np.append(edges[edges < end], end)
        if edges.size < 2:
            raise InputError({f"{name}_edges": _("The first edge must come before the end.")})
    return Records(edges, count_in_intervals(times, edges), times)
