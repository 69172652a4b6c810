"""Charts as SVG, drawn once for each content and language."""

import io
import threading
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from calculators.rendering.document import Bars, Chart, Curve
from calculators.rendering.numbers import show
from calculators.text import active_language

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SIZE_INCHES = (5.2, 3.2)

_ACCENT, _FILL, _INK, _GRID = "#1f5673", "#d3e3ec", "#1d2429", "#e4e7ea"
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
_MOST_EDGE_TICKS = 9

# Matplotlib keeps its style and font caches in globals.
_drawing = threading.Lock()


def chart_svg(chart: Chart) -> str:
    return _cached_svg(chart, active_language())


@lru_cache(maxsize=512)
def _cached_svg(chart: Chart, language: str) -> str:
    # Imported on first use: commands and API calls that draw nothing start half a second sooner.
    import matplotlib
    from matplotlib.figure import Figure

    with _drawing, matplotlib.rc_context(_STYLE):
        figure = Figure(figsize=SIZE_INCHES)
        axes = figure.add_axes((0.17, 0.155, 0.79, 0.735))
        for series in chart.series:
            if isinstance(series, Bars):
                _draw_bars(axes, series)
            else:
                _draw_curve(axes, series)
        _finish(axes, chart)
        output = io.StringIO()
        figure.savefig(output, format="svg", metadata={"Date": None, "Creator": None})
    return output.getvalue()


def _draw_bars(axes: "Axes", bars: Bars) -> None:
    heights = np.array(bars.heights, dtype=float)
    # One outline that returns to the axis between bars: far cheaper than a patch for each.
    x = np.repeat(bars.edges, 4)[2:-2]
    y = np.outer(np.nan_to_num(heights), [0, 1, 1, 0]).ravel()
    axes.fill(x, y, facecolor=_FILL, edgecolor=_ACCENT, linewidth=0.9, label=bars.label)
    gaps = np.diff(bars.edges)
    if len(bars.edges) <= _MOST_EDGE_TICKS and gaps.min() > gaps.sum() / 12:
        axes.set_xticks(bars.edges)


def _draw_curve(axes: "Axes", curve: Curve) -> None:
    axes.plot(curve.x, np.array(curve.y, dtype=float), color=_INK, linewidth=1.5, label=curve.label)


def _finish(axes: "Axes", chart: Chart) -> None:
    axes.set_xlabel(chart.x_label)
    axes.set_ylabel(chart.y_label)
    axes.set_ylim(0, chart.y_max)
    axes.margins(x=0.03)
    axes.locator_params(axis="y", nbins=7, steps=[1, 2, 5, 10])
    axes.grid(axis="y", color=_GRID, linewidth=0.6)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda value, _position: show(round(value, 40)))
    if len(chart.series) > 1:
        axes.legend(
            loc="lower center",
            bbox_to_anchor=(0.5, 0.99),
            ncols=len(chart.series),
            frameon=False,
            fontsize=11,
            columnspacing=1.4,
            handlelength=1.5,
        )
