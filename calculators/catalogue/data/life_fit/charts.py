"""Probability paper, and the fitted P(t) beside the curve that assumes no law."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.core import LifeLaw
from calculators.core.arrays import Floats, floats
from calculators.core.fitting import Bounds, Sample, ThresholdWeibull, johnson_ranks, survival_steps
from calculators.core.fitting.standard import GAUSSIAN, SMALLEST_EXTREME
from calculators.rendering.document import Block, Chart, Figure, Scale, Series, Ticks
from calculators.rendering.numbers import show
from calculators.rendering.plots import area, curve, points
from calculators.sheets import TIME, Evaluation, Sheet, Step

_BAND_POINTS = 36
_MOST_MARKS = 120
_MOST_TICKS = 11
# Percentages failed, the roundest first: each is marked if it has room.
_TICKS = (50, 10, 90, 1, 99, *(10.0**-k for k in range(1, 9)), 99.9, 30, 70, 5, 20, 2, 95, 80)
_TICKS += (0.5, 0.2, 0.05, 0.02, 40, 60, 3, 99.99, 99.999)


class Paper(NamedTuple):
    time_scale: Scale
    #: The height on the paper of a probability of failure.
    height: Callable[[Floats], Floats]


def _paper(law: str) -> tuple[str, Paper]:
    if law == "exponential":
        return _("Exponential probability paper"), Paper("linear", lambda q: -np.log1p(-q))
    if law in ("normal", "truncated-normal"):
        return _("Normal probability paper"), Paper("linear", GAUSSIAN.score)
    if law in ("lognormal", "gamma"):
        return _("Lognormal probability paper"), Paper("log", GAUSSIAN.score)
    return _("Weibull probability paper"), Paper("log", SMALLEST_EXTREME.score)


def _paper_figure(
    solution: Evaluation, sample: Sample, life: LifeLaw, bounds: Bounds | None
) -> Figure:
    if sample.has_intervals:
        times, reliability = survival_steps(sample)
        shares, label = 1 - reliability, _("Turnbull estimate")
    else:
        times, _reverse, _adjusted, shares = johnson_ranks(sample)
        label = _("Failures")
    span = min(sample.first_failure, sample.greatest / 1.01), sample.greatest
    return plotted(solution, life, label, times, shares, span, bounds)


def plotted(
    solution: Evaluation,
    life: LifeLaw,
    label: str,
    times: Floats,
    shares: Floats,
    span: tuple[float, float],
    bounds: Bounds | None = None,
) -> Figure:
    """The shares failed by rising times, with the law and its band over a span of time."""
    caption, paper = _paper(life.name)
    grid = _grid(*span, paper.time_scale)
    drawn = (shares > 0) & (shares < 1 - 1e-9)
    times, heights = times[drawn], paper.height(shares[drawn])
    line = paper.height(life.unreliability(grid))
    low, high = _limits(paper, heights, line)
    series: list[Series] = []
    if bounds:
        edges = paper.height(_band(bounds, life, grid))
        series.append(area(_band_label(solution), grid, *np.clip(edges, low - 9, high + 9).T))
    # Marks are spread evenly up the paper, so that those in the tails are all kept.
    kept = np.arange(heights.size)
    if heights.size > _MOST_MARKS:
        kept = np.unique(
            heights[:-1].searchsorted(np.linspace(heights[0], heights[-1], _MOST_MARKS))
        )
    series.append(points(label, times[kept], heights[kept]))
    series.append(points(_("Fitted law"), grid, line, "line"))
    chart = Chart(
        solution.with_unit("t", TIME),
        "Q(t), %",
        tuple(series),
        y_min=low,
        y_max=high,
        x_min=float(grid[0]),
        x_max=float(grid[-1]),
        x_scale=paper.time_scale,
        y_ticks=_ticks(paper, low, high),
    )
    return Figure(caption, chart)


def _grid(start: float, end: float, scale: Scale) -> Floats:
    if scale == "log":
        margin = (end / start) ** 0.07
        return floats(np.geomspace(start / margin, end * margin, _BAND_POINTS))
    margin = 0.07 * (end - start)
    return floats(np.linspace(max(start - margin, 0), end + margin, _BAND_POINTS))


def _limits(paper: Paper, heights: Floats, line: Floats) -> tuple[float, float]:
    """All the marks, and as much of the line as is not far beyond them."""
    usual = paper.height(floats([0.01, 0.99]))
    shown = np.append(heights, np.clip(line[np.isfinite(line)], *usual))
    if heights.size and heights[-1] < usual[0]:  # Hardly anything has failed.
        shown = np.append(heights, np.clip(line[-1], heights[0], usual[1]))
    low, high = (shown.min(), shown.max()) if shown.size else usual
    margin = 0.08 * (high - low) + 0.15
    return float(max(low - margin, paper.height(floats(0)))), float(high + margin)


def _ticks(paper: Paper, low: float, high: float) -> Ticks:
    ticks: dict[float, str] = {}
    for percent in _TICKS:
        place = float(paper.height(floats(percent / 100)))
        roomy = all(abs(place - other) > (high - low) / _MOST_TICKS for other in ticks)
        if roomy and low <= place <= high:
            ticks[place] = show(percent)
    return tuple(sorted(ticks.items()))


def _band(bounds: Bounds, life: LifeLaw, times: Floats) -> Floats:
    """Bounds on Q, a row for each time."""
    edges = floats([bounds.unreliability(t) for t in times])
    if isinstance(life, ThresholdWeibull):  # Just past a threshold linearised bounds fly apart.
        edges[edges[:, 1] > np.fmin.accumulate(edges[::-1, 1])[::-1]] = np.nan
    return edges


def _band_label(solution: Evaluation) -> str:
    return _("{percent} % bounds").format(percent=show(100 * solution["confidence"]))


def _survival_chart(
    solution: Evaluation, sample: Sample, life: LifeLaw, bounds: Bounds | None
) -> Chart:
    times, reliability = survival_steps(sample)
    end = sample.greatest
    series: list[Series] = []
    if bounds:
        grid = floats(end * np.linspace(0, 1, _BAND_POINTS) ** 1.5)
        series.append(area(_band_label(solution), grid, *1 - _band(bounds, life, grid).T[::-1]))
    if sample.has_intervals:  # Between inspections the estimate says nothing.
        series.append(points(_("Turnbull estimate"), times, reliability))
    else:
        times, reliability = np.append(0, times), np.append(1, reliability)
        times, reliability = np.append(times, end), np.append(reliability, reliability[-1])
        series.append(points(_("Kaplan-Meier"), times, reliability, "steps"))
    series.append(curve(_("Fitted law"), life.reliability, 0, end))
    from_zero = 0.0 if reliability.min(initial=1) < 0.5 else None
    return Chart(solution.with_unit("t", TIME), "P(t)", tuple(series), y_min=from_zero)


def add_charts(sheet: Sheet, step: Step, bounds: str = "") -> None:
    """The paper in the answer and P(t) in the step; `bounds` names the helper for their bands."""

    @sheet.answer
    def paper(solution: Evaluation, sample: Sample, life: LifeLaw) -> list[Block]:
        return [_paper_figure(solution, sample, life, solution[bounds] if bounds else None)]

    @step.figure(gettext_lazy("The fitted law and the estimate that assumes no law"))
    def survival_chart(solution: Evaluation, sample: Sample, life: LifeLaw) -> Chart:
        return _survival_chart(solution, sample, life, solution[bounds] if bounds else None)
