"""How each kind of series is drawn. Lines differ by dashes as well as by colour."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np

from calculators.core.arrays import significant
from calculators.rendering.document import (
    Area,
    Band,
    Bars,
    Columns,
    Curve,
    Guide,
    Note,
    Place,
    Ranking,
    Series,
    Stack,
    Timeline,
)
from calculators.rendering.numbers import show

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ACCENT, FILL, INK, GRID, FAILED = "#1f5673", "#d3e3ec", "#1d2429", "#e4e7ea", "#a5291d"

_PENS: list[dict[str, Any]] = [
    {"color": INK},
    {"color": ACCENT, "linestyle": (0, (4, 1.5))},
    {"color": "#b5651d", "linestyle": (0, (1, 1.2))},
    {"color": "#6b7780", "linestyle": (0, (5, 1.5, 1, 1.5))},
    {"color": "#1d6b3c", "linestyle": (0, (8, 2))},
    {"color": FAILED, "linestyle": (0, (4, 1.2, 1, 1.2, 1, 1.2))},
]
_GUIDES = [(0, (6, 3)), (0, (1, 2)), (0, (6, 2, 1, 2)), "solid"]
# Neighbours differ in lightness or hatching, so that they can be told apart in print.
_BRUSHES: list[dict[str, Any]] = [
    {"facecolor": FILL, "edgecolor": ACCENT},
    {"facecolor": "#f3ddc4", "edgecolor": "#b5651d", "hatch": "////"},
    {"facecolor": "#6f9bb5", "edgecolor": ACCENT},
    {"facecolor": "#eceeef", "edgecolor": "#6b7780", "hatch": "...."},
    {"facecolor": "#d5e8dc", "edgecolor": "#1d6b3c", "hatch": "xxx"},
]
_MOST_EDGE_TICKS = 9
_MOST_NAMED_ROWS = 24


def labels(series: Series) -> tuple[str, ...]:
    """What the series adds to the legend."""
    if isinstance(series, Timeline | Ranking):
        return series.legend
    if isinstance(series, Stack):
        return series.labels
    return () if isinstance(series, Note) or not series.label else (series.label,)


def draw(axes: "Axes", everything: Sequence[Series]) -> None:
    pens, brushes, guides = cycle(_PENS), cycle(_BRUSHES), cycle(_GUIDES)
    for series in everything:
        match series:
            case Bars():
                _bars(axes, series)
            case Curve():
                _curve(axes, series, next(pens))
            case Band():
                lower, upper = _numbers(series.lower), _numbers(series.upper)
                style: dict[str, Any] = {"color": FILL, "linewidth": 0, "label": series.label}
                axes.fill_between(_numbers(series.x), lower, upper, step="post", **style)
            case Timeline():
                _timeline(axes, series)
            case Ranking():
                _ranking(axes, series)
            case Columns():
                beside = [one for one in everything if isinstance(one, Columns)]
                _columns(axes, series, beside.index(series), len(beside), next(brushes))
            case Area():
                lower, upper = _numbers(series.lower), _numbers(series.upper)
                style = next(brushes) | {"linewidth": 0, "alpha": 0.8, "label": series.label}
                axes.fill_between(_numbers(series.x), lower, upper, **style)
            case Guide(value=value) if _is_known(value):
                line = axes.axvline if series.axis == "x" else axes.axhline
                style = {"color": "#59646d", "linewidth": 0.9, "linestyle": next(guides)}
                line(value, label=series.label, **style)
            case Note(x=x, y=y) if _is_known(x) and _is_known(y):
                style = {"textcoords": "offset points", "ha": "center", "fontsize": 11}
                axes.annotate(series.text, (x, y), (0, 5), **style)
            case Stack():
                _stack(axes, series)


def _is_known(value: Place) -> TypeGuard[float]:
    return value is not None and math.isfinite(value)


def _numbers(values: Sequence[Place]) -> Any:
    """With NaN, which Matplotlib leaves out, for whatever has no place on an axis."""
    numbers = np.array(values, dtype=float)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def _bars(axes: "Axes", bars: Bars) -> None:
    # One outline that returns to the axis between bars: far cheaper than a patch for each.
    edges = _numbers(bars.edges)
    x = np.repeat(edges, 4)[2:-2]
    y = np.outer(np.nan_to_num(_numbers(bars.heights)), [0, 1, 1, 0]).ravel()
    axes.fill(x, y, facecolor=FILL, edgecolor=ACCENT, linewidth=0.9, label=bars.label)
    gaps = np.diff(edges)
    if len(edges) <= _MOST_EDGE_TICKS and gaps.min() > gaps.sum() / 12:
        axes.set_xticks(edges)


def _curve(axes: "Axes", curve: Curve, pen: dict[str, Any]) -> None:
    shapes: dict[str, dict[str, Any]] = {
        "steps": {"drawstyle": "steps-post"},
        "steps-before": {"drawstyle": "steps-pre"},
        "points": {"marker": "o", "linestyle": "none"},
        "joined-points": {"marker": "o"},
    }
    style = pen | shapes.get(curve.shape, {})
    x, y = _numbers(curve.x), _numbers(curve.y)
    axes.plot(x, y, linewidth=1.5, markersize=4.5, label=curve.label, **style)


def _name_rows(axes: "Axes", names: list[str]) -> None:
    named = len(names) <= _MOST_NAMED_ROWS and any(names)
    axes.set_yticks(range(len(names) * named), names * named, fontsize=11)
    axes.set_ylim(len(names) - 0.3, -0.7)
    axes.tick_params(axis="y", length=0)


def _timeline(axes: "Axes", timeline: Timeline) -> None:
    lines = timeline.lines
    starts, ends = _numbers([line.start for line in lines]), _numbers([line.end for line in lines])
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
    axes.set_xlim(0, 1.03 * np.nanmax(ends, initial=0) or 1)
    axes.locator_params(axis="x", nbins=6)
    _name_rows(axes, [line.label for line in lines])


def _ranking(axes: "Axes", ranking: Ranking) -> None:
    sets = [np.nan_to_num(_numbers(one)) for one in (ranking.values, ranking.compared) if one]
    height = 0.66 if len(sets) == 1 else 0.42
    for place, (values, brush) in enumerate(zip(sets, _BRUSHES, strict=False)):
        rows = np.arange(values.size) + height * (place - (len(sets) - 1) / 2)
        label = ranking.legend[place] if ranking.legend else ""
        bars = axes.barh(rows, values, height, linewidth=0.9, label=label, **brush)
        if values.size <= _MOST_NAMED_ROWS:
            axes.bar_label(
                bars, [show(value) for value in significant(values, 4)], padding=3, fontsize=10.5
            )
    every = np.concatenate([*sets, [0]])
    if axes.get_xscale() == "log":
        least, most = every[every > 0].min(), every.max()
        axes.set_xlim(least / 4, most * (4 * most / least) ** 0.45)
    else:
        axes.set_xlim(1.45 * every.min(), 1.45 * every.max() or -0.3 * every.min() or 1)
        axes.locator_params(axis="x", nbins=3)
    _name_rows(axes, list(ranking.labels))


def _columns(axes: "Axes", columns: Columns, place: int, count: int, brush: dict[str, Any]) -> None:
    x, heights = _numbers(columns.x), np.nan_to_num(_numbers(columns.heights))
    width = 0.8 * (np.diff(np.unique(x)).min(initial=np.ptp(x) or 1)) / count
    left = x + width * (place - count / 2)
    corners = np.stack([np.add.outer(left, [0, 0, width, width]), np.outer(heights, [0, 1, 1, 0])])
    axes.fill(*corners.reshape(2, -1), linewidth=0.9, label=columns.label, **brush)
    if any(columns.shaded):
        axes.fill(*corners[:, np.array(columns.shaded)].reshape(2, -1), color=ACCENT, linewidth=0)
    axes.locator_params(axis="x", integer=bool((x % 1 == 0).all()))


def _stack(axes: "Axes", stack: Stack) -> None:
    values = np.nan_to_num(_numbers(stack.values))
    starts = np.cumsum(values) - values
    for label, start, value, brush in zip(stack.labels, starts, values, cycle(_BRUSHES)):
        axes.barh(0, value, 0.9, start, linewidth=0.9, label=label, **brush)
    axes.set_xlim(0, values.sum() or 1)
    axes.locator_params(axis="x", nbins=5)
    _name_rows(axes, [""])
