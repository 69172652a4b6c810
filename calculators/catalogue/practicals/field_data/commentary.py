"""The answer, the diagrams, the hand estimate of the distribution, and warnings."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.catalogue.practicals.field_data import calculation as c
from calculators.catalogue.practicals.field_data.histories import History
from calculators.catalogue.vocabulary import CONVENTIONS
from calculators.core.arrays import Floats, floats
from calculators.core.censoring import KaplanMeier, count_above
from calculators.core.grouping import midpoints
from calculators.rendering import plots
from calculators.rendering.document import Block, Chart, Line, Timeline, paragraph, table
from calculators.rendering.numbers import show
from calculators.sheets import RATE, TIME, Evaluation, Kind, Role

CONFIDENCE = 0.9

_MOST_LINES = 40


def plan_codes() -> Iterator[Block]:
    yield paragraph(
        _(
            "A plan of observation is coded by three letters: N items; what is done with a failed "
            "one (U: left out, R: replaced, M: restored); and when observation stops (N: all have "
            "failed, T: at a set time, r: at the r-th failure). Square brackets mean a common "
            "start and a continuous watch; round ones, that items enter or leave at any time; "
            "doubled ones, periodic inspection; braces, inspection only at the start and the end. "
            "A failure found at an inspection happened earlier, so its time overstates the life."
        )
    )
    yield table(
        _("Plans of observation"),
        (_("Plan"), _("Sample"), _("What it estimates")),
        (
            (
                "[NUN]",
                _("complete"),
                _("Mean and γ-percent life and the failure rate, most accurately"),
            ),
            ("[NUT]", _("singly censored"), _("The same, and the reliability over the time T")),
            ("[NUr]", _("singly censored"), _("Mean and γ-percent life and the failure rate")),
            ("[NRT], [NRr]", _("multiply censored"), _("The same, in less time")),
            (
                "[NMT], [NMr]",
                _("times between failures"),
                _("Mean time between failures and availability"),
            ),
        ),
    )


def _timeline(x_label: str, lines: list[Line]) -> Chart:
    kept = tuple(lines[index] for index in plots.thinned(len(lines), _MOST_LINES))
    return Chart(x_label, "", (Timeline(kept, (_("failure"), _("end of observation"))),))


def _known(lives: Floats) -> Floats:
    return lives[(lives >= 0) & (lives < 1e60)]


@c.splitting.figure(gettext_lazy("Time diagram"))
def time_diagram(
    solution: Evaluation, histories: list[History], unit_lives: Floats, last_lives: Floats
) -> Chart:
    """Each line is built by laying the lives end to end, as far as they have been entered."""
    ends = np.cumsum([len(history.failures) for history in histories])
    lines = []
    for history, lives, last in zip(
        histories, np.split(unit_lives, ends[:-1]), last_lives, strict=True
    ):
        marks = _known(floats(np.cumsum([0, *lives, last]))).tolist()
        whole = len(marks) == lives.size + 2
        failures = marks[1 : len(marks) - whole][:: 1 + lives.size // 100]
        lines.append(Line(history.aircraft[:14], 0, marks[-1], tuple(failures), whole))
    return _timeline(solution.with_unit(_("Time since observation began"), TIME), lines)


@c.ranking.figure(gettext_lazy("Ranked diagram"))
def ranked_diagram(solution: Evaluation, failure_times: Floats, suspension_times: Floats) -> Chart:
    failed = _known(failure_times)
    lives = np.append(failed, _known(suspension_times)[::-1])
    lines = [
        Line("", 0, life, (life,)) if index < failed.size else Line("", 0, life, suspended=True)
        for index in plots.thinned(lives.size, _MOST_LINES)
        for life in [float(lives[index])]
    ]
    return _timeline(solution.with_unit(_("Life of a unit"), TIME), lines)


@c.tabulating.figure(gettext_lazy("Reliability by intervals and by Kaplan and Meier"))
def survival_chart(
    solution: Evaluation, edges: Floats, survival: Floats, product_limit: KaplanMeier | None = None
) -> Chart:
    table_points = plots.points(_("By intervals"), edges, [1, *survival])
    x_label = solution.with_unit(_("Operating time t"), TIME)
    if product_limit is None:
        return Chart(x_label, "P(t)", (table_points,), y_max=1.05)
    times = np.append(product_limit.times, max(edges[-1], product_limit.times[-1]))
    lower, upper, steps = (
        np.append(row, row[-1])
        for row in (*product_limit.bounds(CONFIDENCE), product_limit.reliability)
    )
    series = (
        plots.band(_("90 % bounds"), times, lower, upper),
        plots.points(_("Kaplan-Meier"), times, steps, "steps"),
        table_points,
    )
    return Chart(x_label, "P(t)", series, y_max=1.05)


@c.tabulating.helper(key="kaplan_meier_bounds")
def kaplan_meier_bounds(product_limit: KaplanMeier, edges: Floats) -> Floats:
    """A lower and an upper bound at each interval's end."""
    steps = np.searchsorted(product_limit.times, edges[1:], side="right") - 1
    return floats(np.transpose(product_limit.bounds(CONFIDENCE))[steps])


@c.sheet.answer
def answer(solution: Evaluation, edges: Floats, kaplan_meier_bounds: Floats) -> Iterator[Block]:
    text = _("Failures: {failures}. Suspended lives: {suspensions}.")
    yield paragraph(
        text.format(failures=solution["failure_count"], suspensions=solution["suspension_count"]),
        "lead",
    )
    rows = zip(solution["survival"], solution["kaplan_meier"], kaplan_meier_bounds, strict=True)
    yield table(
        _("Reliability against operating time"),
        (solution.with_unit("t", TIME), _("By intervals"), _("Kaplan-Meier"), _("90 % bounds")),
        (
            (
                show(end),
                show(own),
                show(limit),
                "—" if np.isnan(low) else f"{show(low)} … {show(high)}",
            )
            for end, (own, limit, (low, high)) in zip(edges[1:], rows, strict=True)
        ),
    )


@c.tabulating.comment
def conventions(solution: Evaluation, edges: Floats) -> Iterator[Block]:
    yield paragraph(
        _(
            "The standard $P$ multiplies the chances of passing each interval, so a suspended life "
            "leaves the count when it ends. The handout divides by $N_1$ throughout, as if "
            "suspended units could never fail, and so overstates $P$."
        )
    )
    columns = [solution.what_if(convention=key)["survival"] for key in CONVENTIONS]
    yield table(
        _("Reliability under both conventions"),
        (solution.with_unit("t", TIME), *CONVENTIONS.values()),
        (map(show, row) for row in zip(edges[1:], *columns, strict=True)),
    )


@c.ranking.comment
def plans() -> Iterator[Block]:
    return plan_codes()


by_hand = c.sheet.step(
    "frequencies",
    gettext_lazy("The hand estimate of the distribution"),
    gettext_lazy(
        "Some courses divide an interval's failures by the sample less the suspensions up to its "
        "end. This is rough, since a suspended item's weight is not passed on correctly: "
        "compare $1 - F_i$ with the two estimates above."
    ),
)
_SINGLE = {"kind": Kind.MAGNITUDE, "role": Role.SHOWN}
_ROW = {"over": "classes", "role": Role.SHOWN}


@by_hand.quantity(
    gettext_lazy("Range of the complete lives"),
    "R",
    r"t_{\max} - t_{\min}",
    key="range",
    unit=TIME,
    **_SINGLE,
)
def failure_range(failure_times: Floats) -> float:
    return float(np.ptp(failure_times))


@by_hand.quantity(
    gettext_lazy("Intervals by Sturges' rule"), "k", r"1 + 3.3 \lg @failure_count", **_SINGLE
)
def sturges_intervals(failure_count: int) -> float:
    return c.sturges(failure_count)


@by_hand.quantity(
    gettext_lazy("Width by Sturges' rule"),
    "h",
    r"\frac{@failure_range}{@sturges_intervals}",
    unit=TIME,
    **_SINGLE,
)
def sturges_width(failure_range: float, sturges_intervals: float) -> float:
    return failure_range / sturges_intervals


@by_hand.columns(gettext_lazy("Interval"), gettext_lazy("Adjusted frequencies"), unit=TIME)
def classes(intervals: list[str]) -> list[str]:
    return intervals


@by_hand.helper(symbol=r"\Delta t_i")
def widths(edges: Floats) -> Floats:
    return np.diff(edges)


@by_hand.quantity(gettext_lazy("Suspensions by the interval's end"), "c_i", kind=Kind.COUNT, **_ROW)
def suspended_by_end(suspension_times: Floats, edges: Floats) -> Floats:
    return suspension_times.size - count_above(suspension_times, edges[1:])


@by_hand.quantity(
    gettext_lazy("Adjusted frequency"), "w_i", r"\frac{@counts}{@total - @suspended_by_end}", **_ROW
)
def relative_frequency(counts: Floats, total: int, suspended_by_end: Floats) -> Floats:
    return counts / (total - suspended_by_end)


@by_hand.quantity(gettext_lazy("Cumulative frequency"), "F_i", r"w_1 + \dots + w_i", **_ROW)
def cumulative_frequency(relative_frequency: Floats) -> Floats:
    return floats(np.cumsum(relative_frequency))


@by_hand.quantity(
    gettext_lazy("Density"), "f_i", r"\frac{@relative_frequency}{@widths}", unit=RATE, **_ROW
)
def density(relative_frequency: Floats, widths: Floats) -> Floats:
    return relative_frequency / widths


@by_hand.figure(gettext_lazy("Histogram and polygon of the density"))
def density_chart(solution: Evaluation, edges: Floats, density: Floats) -> Chart:
    return plots.histogram(
        solution.with_unit(_("Operating time t"), TIME),
        solution.with_unit("f(t)", RATE),
        plots.bars("", edges, density),
        plots.points("", midpoints(edges), density, "joined-points"),
    )


@by_hand.figure(gettext_lazy("Empirical distribution function"))
def distribution_chart(solution: Evaluation, edges: Floats, cumulative_frequency: Floats) -> Chart:
    steps = plots.points("", edges, [0, *cumulative_frequency], "steps")
    return Chart(solution.with_unit(_("Operating time t"), TIME), "F(t)", (steps,))


@c.sheet.warning
def empty_intervals(counts: Floats, intervals: list[str]) -> str | None:
    empty = [name for name, count in zip(intervals, counts, strict=True) if not count]
    if not empty:
        return None
    return _("No failure falls in {intervals}. Join such an interval to its neighbour.").format(
        intervals="; ".join(empty[:5]) + "…" * (len(empty) > 5)
    )


@c.sheet.warning
def thinned_diagram(total: int) -> str | None:
    if total <= _MOST_LINES:
        return None
    return _("A diagram shows at most {limit} evenly spaced lines; the estimates use all.").format(
        limit=_MOST_LINES
    )
