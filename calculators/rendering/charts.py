"""Charts as SVG, drawn once for each content and language."""

import io
import math
import threading
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from calculators.rendering import series
from calculators.rendering.document import Chart, Ranking, Timeline
from calculators.rendering.numbers import show
from calculators.text import active_language

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_STYLE: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 12,
    "text.parse_math": False,  # A "$" in a label is a dollar.
    "svg.hashsalt": "reliability",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.linewidth": 0.7,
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
    return _WIDTH, _BOTTOM + min(4.6, max(1.3, line * (len(names) + 1))) + _top(chart)


@lru_cache(maxsize=512)
def _cached_svg(chart: Chart, language: str) -> str:
    # Imported on first use: commands and API calls that draw nothing start half a second sooner.
    import matplotlib
    from matplotlib.figure import Figure

    width, height = size_inches(chart)
    left = max(_LEFT, 0.2 + _CHARACTER * max(map(len, _row_names(chart) or [""])))
    with _drawing, matplotlib.rc_context(_STYLE):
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
        )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(_tick)
        series.draw(axes, chart.series)
        _finish(axes, chart)
        output = io.StringIO()
        figure.savefig(output, format="svg", metadata={"Date": None, "Creator": None})
    return output.getvalue()


def _tick(value: float, _position: float) -> str:
    return show(float(f"{value:.12g}"), probability=True)  # Keeps ticks just under 1 apart.


def _row_names(chart: Chart) -> list[str] | None:
    """For a chart of named rows, their names."""
    match chart.series:
        case (Timeline(lines=lines),):
            return [line.label for line in lines]
        case (Ranking(labels=labels),):
            return list(labels)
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


def _finish(axes: "Axes", chart: Chart) -> None:
    axes.margins(x=0.03)
    if _row_names(chart) is None:
        axes.set_ylim(chart.y_min, chart.y_max)
        axes.locator_params(axis="y", nbins=7, steps=[1, 2, 5, 10])
        axes.grid(axis="y", color=series.GRID, linewidth=0.6)
    else:
        axes.grid(axis="x", color=series.GRID, linewidth=0.6)
    if columns := _legend(chart)[0]:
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
