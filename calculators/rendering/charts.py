"""Charts as SVG, drawn once for each content and language."""

import io
import math
import threading
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from django.utils.translation import gettext as _

from calculators import workers
from calculators.rendering import series
from calculators.rendering.document import (
    Area,
    Band,
    Chart,
    Columns,
    Curve,
    Note,
    Place,
    Ranking,
    Scale,
    Stack,
    Ticks,
    Timeline,
)
from calculators.rendering.numbers import power_of_ten, show
from calculators.text import active_language

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_STYLE: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 12,
    "text.parse_math": False,  # A "$" in a label is a dollar.
    "svg.hashsalt": "reliability",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.linewidth": 0.7,
    "hatch.linewidth": 0.5,
}

# Margins are fixed, in inches: measuring the text would double the time that a chart takes.
_WIDTH, _PLOT_HEIGHT, _LEFT, _RIGHT, _BOTTOM, _TOP = 5.2, 2.35, 0.9, 0.22, 0.52, 0.12
_LEGEND_ROW, _LINE, _CHARACTER, _LEGEND_CHARACTERS = 0.23, 0.21, 0.077, 64

# Matplotlib keeps its style and font caches in globals.
_drawing = threading.Lock()


def chart_svg(chart: Chart) -> str:
    return _cached_svg(chart, active_language())


def size_inches(chart: Chart) -> tuple[float, float]:
    names = _row_names(chart)
    if names is None:
        return _WIDTH, _BOTTOM + _PLOT_HEIGHT + _top(chart)
    line = _LINE if any(names) else _LINE / 1.6
    match chart.series:
        case (Stack(), *_):
            return _WIDTH, _BOTTOM + 0.7 + _top(chart)
        case (Ranking(compared=compared), *_) if compared:
            line *= 1.8
    return _WIDTH, _BOTTOM + min(4.6, max(1.3, line * (len(names) + 1))) + _top(chart)


@lru_cache(maxsize=512)
def _cached_svg(chart: Chart, language: str) -> str:
    return workers.CHARTS.run(_svg, chart)


def _svg(chart: Chart) -> str:
    try:
        return _drawn(chart)
    except (ArithmeticError, ValueError):
        # A student may type numbers that no axis can hold, and their report must still open.
        note = Note(_("No chart can be drawn from these numbers"), 0.5, 0.5)
        labels, bare = (chart.x_label, chart.y_label), ((0, ""),)
        empty = Chart(*labels, (note,), x_min=0, x_max=1, y_max=1, x_ticks=bare, y_ticks=bare)
        return _drawn(empty, size_inches(chart))


def _drawn(chart: Chart, size: tuple[float, float] | None = None) -> str:
    # Imported on first use: commands and API calls that draw nothing start half a second sooner.
    import matplotlib
    from matplotlib.figure import Figure

    width, height = size or size_inches(chart)
    left = _left(chart)
    with _drawing, matplotlib.rc_context(_STYLE), np.errstate(all="ignore"):
        figure = Figure(figsize=(width, height))
        axes = figure.add_axes(
            (
                left / width,
                _BOTTOM / height,
                1 - (left + _RIGHT) / width,
                1 - (_BOTTOM + _top(chart)) / height,
            ),
            xlabel=chart.x_label,
            ylabel=chart.y_label,
            xscale=_scale(chart, "x"),
            yscale=_scale(chart, "y"),
        )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(_tick)
        series.draw(axes, chart.series)
        _finish(axes, chart)
        output = io.StringIO()
        figure.savefig(output, format="svg", metadata={"Date": None, "Creator": None})
    return output.getvalue()


def _left(chart: Chart) -> float:
    """The margin that the names of rows need, or the longest number that the axis may have."""
    if (names := _row_names(chart)) is not None:
        return max(_LEFT, 0.2 + _CHARACTER * max(map(len, names), default=0))
    values = [abs(value) for value in _coordinates(chart, "y") if value]
    if chart.y_ticks or chart.y_scale == "log" or not values:
        return _LEFT
    span = max(values) - (min(values) if chart.y_min is None else 0)
    return _LEFT if span > 0.004 and max(values) < 1e5 else _LEFT + 0.3


def _coordinates(chart: Chart, axis: str) -> Iterator[Place]:
    for one in chart.series:
        match one:
            case Curve():
                yield from one.x if axis == "x" else one.y
            case Area() | Band():
                yield from one.x if axis == "x" else one.upper
            case Columns():
                yield from one.x if axis == "x" else one.heights
            case Ranking() if axis == "x":
                yield from one.values


def _scale(chart: Chart, axis: str) -> Scale:
    """A logarithmic axis needs something above 0 to show."""
    wanted = chart.x_scale if axis == "x" else chart.y_scale
    shows = wanted == "log" and any(value and value > 0 for value in _coordinates(chart, axis))
    return "log" if shows else "linear"


def _decade(value: float, _position: float) -> str:
    return _tick(value, 0) if 1e-3 <= value <= 1e4 else power_of_ten(round(math.log10(value)))


def _tick(value: float, _position: float) -> str:
    return show(float(f"{value:.12g}"), probability=True)  # Keeps ticks just under 1 apart.


def _row_names(chart: Chart) -> list[str] | None:
    """For a chart of named rows, their names."""
    match chart.series:
        case (Timeline(lines=lines), *_):
            return [line.label for line in lines]
        case (Ranking(labels=labels), *_):
            return list(labels)
        case (Stack(), *_):
            return [""]
    return None


def _legend(chart: Chart) -> tuple[int, int]:
    """The legend's columns and rows."""
    labels = [label for one in chart.series for label in series.labels(one)]
    if len(labels) < 2:
        return 0, 0
    if sum(len(label) + 7 for label in labels) <= _LEGEND_CHARACTERS:
        return len(labels), 1
    columns = max(1, _LEGEND_CHARACTERS // (max(map(len, labels)) + 5))
    return columns, math.ceil(len(labels) / columns)


def _top(chart: Chart) -> float:
    return _TOP + _LEGEND_ROW * _legend(chart)[1]


def _mark(axis: "Axis", ticks: Ticks) -> None:
    from matplotlib import ticker

    low, high = sorted(axis.get_view_interval())
    if ticks:
        shown = {at: label for at, label in ticks if at is not None and low <= at <= high}
        axis.set_ticks(list(shown), list(shown.values()))
        axis.set_minor_locator(ticker.NullLocator())
    elif axis.get_scale() == "log":
        decades = math.log10(high / low)
        if decades < 0.7:
            axis.set_major_locator(ticker.MaxNLocator(5))
        else:
            axis.set_major_locator(
                ticker.LogLocator(subs=(1, 2, 5) if decades < 2 else (1,), numticks=8)
            )
        axis.set_major_formatter(_decade if decades >= 2 else _tick)
        axis.set_minor_locator(ticker.NullLocator())  # Each tick costs a millisecond.
        axis.grid(color=series.GRID, linewidth=0.6)
    elif axis is axis.axes.xaxis and isinstance(
        locator := axis.get_major_locator(), ticker.AutoLocator
    ):
        longest = max(len(_tick(place, 0)) for place in locator())
        if longest > 5:
            locator.set_params(nbins=36 // (longest + 2))


def _finish(axes: "Axes", chart: Chart) -> None:
    axes.margins(x=0.03)
    if _row_names(chart) is None:
        if axes.get_yscale() == "log":
            axes.set_ylim(chart.y_min or None, chart.y_max)
        else:
            axes.set_ylim(chart.y_min, chart.y_max)
            axes.locator_params(axis="y", nbins=7, steps=[1, 2, 5, 10])
        axes.grid(axis="y", color=series.GRID, linewidth=0.6)
    else:
        axes.grid(axis="x", color=series.GRID, linewidth=0.6)
    if chart.x_min is not None or chart.x_max is not None:
        axes.set_xlim(chart.x_min, chart.x_max)
    _mark(axes.xaxis, chart.x_ticks)
    _mark(axes.yaxis, chart.y_ticks)
    if columns := _legend(chart)[0]:
        named = {label for one in chart.series for label in series.labels(one)}
        artists: list[Any] = [*axes.lines, *axes.patches, *axes.collections, *axes.containers]
        for artist in artists:
            # Matplotlib leaves a label that starts with an underscore out of the legend.
            if (label := str(artist.get_label())) in named and label.startswith("_"):
                artist.set_label(f" {label}")
        axes.figure.legend(
            loc="upper center",
            ncols=columns,
            frameon=False,
            fontsize=11,
            borderaxespad=0,
            columnspacing=1.2,
            handlelength=1.8,
            handletextpad=0.5,
            labelspacing=0.35,
        )
