"""The restoration rate by interval, from recorded times."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.vocabulary import interval_names
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import bars, histogram
from calculators.sheets import RATE, TIME, Edges, Evaluation, InputError, Kind, Role, Sheet

EDGES = Edges(
    "edges",
    _("Interval edges"),
    _("For the restoration rate by interval."),
    unit=TIME,
    required=False,
)


def add_intervals(sheet: Sheet) -> None:
    """For a sheet that has the rows `time` and `count`, and the input `EDGES`."""
    step = sheet.step(
        "intervals",
        _("Restoration rate by interval"),
        _("A time that falls on an edge belongs to the interval that ends there."),
        only_if=lambda edges: edges is not None,
    )

    @sheet.check
    def no_interval_is_past_the_end(edges: Floats | None, time: Floats, count: Floats) -> None:
        if edges is not None and edges[-2] >= time[count > 0].max(initial=0):
            raise InputError(
                {"edges": _("The last interval starts after every restoration has ended.")}
            )

    @step.columns(_("Interval"), _("Restoration rate by interval"), unit=TIME)
    def intervals(edges: Floats) -> list[str]:
        return interval_names(edges)

    @step.quantity(_("Interval width"), r"\Delta t_j", unit=TIME, over="intervals", role=Role.GIVEN)
    def widths(edges: Floats) -> Floats:
        return floats(np.diff(edges))

    @step.helper()
    def outlasting(edges: Floats, time: Floats, count: Floats) -> Floats:
        return floats([count[time > edge].sum() for edge in edges])

    @step.quantity(
        _("Restorations under way at the start"), "n_j", kind=Kind.COUNT, over="intervals"
    )
    def under_way(outlasting: Floats) -> Floats:
        return outlasting[:-1]

    @step.quantity(
        _("Restorations that ended in the interval"),
        r"\Delta n_j",
        kind=Kind.COUNT,
        over="intervals",
    )
    def finished(outlasting: Floats) -> Floats:
        return outlasting[:-1] - outlasting[1:]

    @step.quantity(
        _("Restoration rate"),
        r"\mu_j",
        r"\frac{@finished}{@under_way \cdot @widths}",
        kind=Kind.MAGNITUDE,
        unit=RATE,
        over="intervals",
    )
    def interval_rates(finished: Floats, under_way: Floats, widths: Floats) -> Floats:
        return finished / (under_way * widths)

    @step.figure(_("Restoration rate"))
    def rate_chart(solution: Evaluation, edges: Floats, interval_rates: Floats) -> Chart:
        axes = solution.with_unit("t", TIME), solution.with_unit("μ", RATE)
        return histogram(*axes, bars("", edges, interval_rates))
