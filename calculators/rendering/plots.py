"""Chart descriptions that several calculators share."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calculators import limits
from calculators.core.arrays import Floats, floats, significant
from calculators.rendering.document import (
    Area,
    Band,
    Bars,
    Chart,
    Columns,
    Curve,
    Ranking,
    Shape,
    Stack,
)
from calculators.text import Text, excerpt

_CURVE_POINTS = 80
_MOST_POINTS = 400
_MOST_BARS = 20


def drawable(values: ArrayLike) -> tuple[float | None, ...]:
    """Plain floats, with None for whatever is missing or off any scale."""
    rounded = significant(values, 7).tolist()
    return tuple(value if abs(value) < limits.LARGEST**2 else None for value in rounded)


def bars(label: Text, edges: Floats, heights: Floats) -> Bars:
    return Bars(str(label), tuple(edges.tolist()), drawable(heights))


def curve(label: Text, function: Callable[[Floats], Floats], start: float, end: float) -> Curve:
    x = floats(np.linspace(start, end, _CURVE_POINTS))
    return Curve(str(label), tuple(significant(x, 12).tolist()), drawable(function(x)))


def points(label: Text, x: Floats, y: ArrayLike, shape: Shape = "points") -> Curve:
    kept = thinned(x.size)
    return Curve(str(label), tuple(x[kept].tolist()), drawable(floats(y)[kept]), shape)


def band(label: Text, x: Floats, lower: Floats, upper: Floats) -> Band:
    kept = thinned(x.size)
    return Band(str(label), tuple(x[kept].tolist()), drawable(lower[kept]), drawable(upper[kept]))


def area(label: Text, x: Floats, lower: ArrayLike, upper: ArrayLike) -> Area:
    """Either edge may be a single number, such as 0 under a density."""
    edges = (drawable(np.broadcast_to(floats(edge), x.shape)) for edge in (lower, upper))
    return Area(str(label), tuple(significant(x, 12).tolist()), *edges)


def columns(label: Text, x: ArrayLike, heights: ArrayLike, shaded: ArrayLike = ()) -> Columns:
    picked = tuple(np.asarray(shaded, dtype=bool).tolist())
    return Columns(str(label), tuple(floats(x).tolist()), drawable(heights), picked)


def ranking(
    names: Sequence[Text], values: ArrayLike, compared: ArrayLike = (), legend: Sequence[Text] = ()
) -> Ranking:
    """The largest values, in falling order."""
    order = np.argsort(-floats(values), kind="stable")[:_MOST_BARS]
    return Ranking(
        tuple(excerpt(str(names[index])) for index in order),
        drawable(floats(values)[order]),
        drawable(floats(compared)[order]) if np.size(compared) else (),
        tuple(map(str, legend)),
    )


def stack(parts: Mapping[Text, float]) -> Stack:
    return Stack(tuple(map(str, parts)), drawable(list(parts.values())))


def thinned(count: int, most: int = _MOST_POINTS) -> NDArray[np.intp]:
    """Evenly spread indices, with the first and the last: a picture needs no more."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)


def reliability_chart(
    x_label: str, reliability: Callable[[Floats], Floats], at: Floats, marked: Floats
) -> Chart:
    """P(t) a little past the last of the times `at`, with its values there marked."""
    series = (curve("", reliability, 0, 1.1 * at.max()), points("", at, marked))
    return Chart(x_label, "P(t)", series, y_min=None)


def histogram(x_label: str, y_label: str, columns: Bars, *curves: Curve) -> Chart:
    """Bars and curves on one scale, where a steep curve is cut off rather than dwarf the bars."""
    tallest = _highest(columns.heights)
    highest = max([tallest, *(_highest(line.y) for line in curves)])
    top = min(highest, 1.6 * tallest) if tallest else highest
    return Chart(x_label, y_label, (columns, *curves), y_max=1.05 * top if top else 1.0)


def _highest(values: tuple[float | None, ...]) -> float:
    return max((value for value in values if value and value > limits.SMALLEST**2), default=0.0)
