"""How each kind of series is drawn. Lines differ by dashes as well as by colour."""

from collections.abc import Iterable
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from calculators.rendering.document import Band, Bars, Curve, Ranking, Series, Timeline
from calculators.rendering.numbers import show

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ACCENT, FILL, INK, GRID, FAILED = "#1f5673", "#d3e3ec", "#1d2429", "#e4e7ea", "#a5291d"

_PENS: list[dict[str, Any]] = [
    {"color": INK},
    {"color": ACCENT, "linestyle": (0, (4, 1.5))},
    {"color": "#b5651d", "linestyle": (0, (1, 1.2))},
    {"color": "#6b7780", "linestyle": (0, (5, 1.5, 1, 1.5))},
]
_MOST_EDGE_TICKS = 9
_MOST_NAMED_ROWS = 24


def labels(series: Series) -> tuple[str, ...]:
    """What the series adds to the legend."""
    if isinstance(series, Timeline):
        return series.legend
    return () if isinstance(series, Ranking) or not series.label else (series.label,)


def draw(axes: "Axes", everything: Iterable[Series]) -> None:
    pens = cycle(_PENS)
    for series in everything:
        match series:
            case Bars():
                _bars(axes, series)
            case Curve():
                _curve(axes, series, next(pens))
            case Band():
                lower, upper = _numbers(series.lower), _numbers(series.upper)
                axes.fill_between(
                    series.x, lower, upper, step="post", color=FILL, linewidth=0, label=series.label
                )
            case Timeline():
                _timeline(axes, series)
            case Ranking():
                _ranking(axes, series)


def _numbers(values: tuple[float | None, ...]) -> Any:
    return np.array(values, dtype=float)


def _bars(axes: "Axes", bars: Bars) -> None:
    # One outline that returns to the axis between bars: far cheaper than a patch for each.
    x = np.repeat(bars.edges, 4)[2:-2]
    y = np.outer(np.nan_to_num(_numbers(bars.heights)), [0, 1, 1, 0]).ravel()
    axes.fill(x, y, facecolor=FILL, edgecolor=ACCENT, linewidth=0.9, label=bars.label)
    gaps = np.diff(bars.edges)
    if len(bars.edges) <= _MOST_EDGE_TICKS and gaps.min() > gaps.sum() / 12:
        axes.set_xticks(bars.edges)


def _curve(axes: "Axes", curve: Curve, pen: dict[str, Any]) -> None:
    shapes: dict[str, dict[str, Any]] = {
        "steps": {"drawstyle": "steps-post"},
        "points": {"marker": "o", "linestyle": "none"},
        "joined-points": {"marker": "o"},
    }
    style = pen | shapes.get(curve.shape, {})
    axes.plot(curve.x, _numbers(curve.y), linewidth=1.5, markersize=4.5, label=curve.label, **style)


def _name_rows(axes: "Axes", names: list[str]) -> None:
    named = len(names) <= _MOST_NAMED_ROWS and any(names)
    axes.set_yticks(range(len(names) * named), names * named, fontsize=11)
    axes.set_ylim(len(names) - 0.3, -0.7)
    axes.tick_params(axis="y", length=0)


def _timeline(axes: "Axes", timeline: Timeline) -> None:
    lines = timeline.lines
    starts, ends = [line.start for line in lines], [line.end for line in lines]
    axes.hlines(range(len(lines)), starts, ends, color=ACCENT, linewidth=1.6)
    failures = [(time, row) for row, line in enumerate(lines) for time in line.failures]
    stops = [(line.end, row) for row, line in enumerate(lines) if line.suspended]
    marks: list[dict[str, Any]] = [
        {"marker": "x", "color": FAILED, "markeredgewidth": 1.6, "zorder": 4},
        {"marker": "o", "color": ACCENT, "markerfacecolor": "white"},
    ]
    for label, points, mark in zip(timeline.legend, (failures, stops), marks, strict=False):
        x, y = np.array(points, dtype=float).reshape(-1, 2).T
        axes.plot(x, y, linestyle="none", markersize=6, label=label, **mark)
    axes.set_xlim(0, 1.03 * max(ends, default=0) or 1)
    axes.locator_params(axis="x", nbins=6)
    _name_rows(axes, [line.label for line in lines])


def _ranking(axes: "Axes", ranking: Ranking) -> None:
    values = np.nan_to_num(_numbers(ranking.values))
    bars = axes.barh(
        range(values.size), values, 0.66, facecolor=FILL, edgecolor=ACCENT, linewidth=0.9
    )
    axes.bar_label(bars, [show(value) for value in values], padding=3, fontsize=10.5)
    axes.set_xlim(0, 1.45 * values.max() or 1)
    axes.locator_params(axis="x", nbins=3)
    _name_rows(axes, list(ranking.labels))
