"""State graphs: a circle for a working state, a square for a failed one, a rate on each arrow."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from calculators.rendering.document import Drawing
from calculators.rendering.series import ACCENT, FAILED, FILL, INK
from calculators.rendering.svg import Canvas
from calculators.text import Text

#: The label of each arrow, by the places of its two states.
Arrows = Mapping[tuple[int, int], str]

# Points are complex numbers here, which makes turning and scaling plain arithmetic.
Points = NDArray[np.complex128]

_RADIUS, _MARGIN, _PAIR_GAP, _HEAD = 21, 8, 5, 9
_LABEL_SIZE, _CHARACTER = 14, 7
_MOST_COLUMNS, _MOST_ROWS = 8, 6
_LABEL_PLACES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88)


@dataclass(frozen=True)
class State:
    name: str
    failed: bool


@dataclass(frozen=True)
class _Label:
    text: str
    centre: complex

    @property
    def half(self) -> complex:
        return complex(_CHARACTER * len(self.text), _LABEL_SIZE) / 2

    def covered(self, points: Points, room: complex) -> int:
        """How many of the points lie under it, or within this much room of it."""
        gaps, reach = points - self.centre, self.half + room
        return int(((abs(gaps.real) < reach.real) & (abs(gaps.imag) < reach.imag)).sum())


def state_graph(states: Sequence[State], arrows: Arrows, caption: Text) -> Drawing:
    """The first state stands on the left. Up to 16 states and 40 arrows can be read."""
    places = _layout(len(states), arrows)
    lines = {
        (i, j): _line(places[i], places[j], states[i], states[j], paired=(j, i) in arrows)
        for i, j in arrows
    }
    labels = _labels(arrows, lines, places)
    boxes = [(place, complex(_RADIUS, _RADIUS)) for place in places]
    boxes += [(label.centre, label.half) for label in labels]
    corners = [centre + sign * half for centre, half in boxes for sign in (1, -1)]
    xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
    canvas = Canvas(max(xs) - min(xs) + 2 * _MARGIN, max(ys) - min(ys) + 2 * _MARGIN)
    with canvas.group(transform=f"translate({_MARGIN - min(xs):g} {_MARGIN - min(ys):g})"):
        for start, end in lines.values():
            _draw_arrow(canvas, start, end)
        for state, place in zip(states, places, strict=True):
            _draw_state(canvas, state, place)
        for label in labels:
            canvas.text(label.centre.real, label.centre.imag, label.text, _LABEL_SIZE, fill=ACCENT)
    listed = (f"{states[i].name} → {states[j].name}: {text}" for (i, j), text in arrows.items())
    return canvas.drawing(caption, "; ".join(listed))


def _layout(count: int, arrows: Arrows) -> list[complex]:
    """Columns by distance from the first state; a ring if an arrow would then cross a state."""
    columns = _columns(count, arrows)
    tallest = max(map(len, columns))
    spacing = 88 + _CHARACTER * max([4, *map(len, arrows.values())])
    across = spacing + 38 * (tallest - 1) + 2 * max(0, len(arrows) - 2 * count)
    cells = {
        state: (x, y - (len(column) - 1) / 2)
        for x, column in enumerate(columns)
        for y, state in enumerate(column)
    }
    skips = any(
        cells[i][0] == cells[j][0] and abs(cells[i][1] - cells[j][1]) > 1 for i, j in arrows
    )
    if not skips and len(columns) <= _MOST_COLUMNS and tallest <= _MOST_ROWS:
        return [complex(across * cells[i][0], 115 * cells[i][1]) for i in range(count)]
    radius = (spacing + 4 * len(arrows) ** 2 / count**2) / (2 * math.sin(math.pi / count))
    angles = (math.tau * index / count for index in range(count))
    return [-radius * complex(math.cos(angle), math.sin(angle)) for angle in angles]


def _columns(count: int, arrows: Arrows) -> list[list[int]]:
    neighbours = defaultdict(set)
    for i, j in arrows:
        neighbours[i].add(j)
        neighbours[j].add(i)
    waiting = list(range(count))
    columns: list[list[int]] = []
    while waiting:
        last = columns[-1] if columns else []
        heights = {
            state: fmean(rows)
            for state in waiting
            if (rows := [row for row, other in enumerate(last) if other in neighbours[state]])
        }
        columns.append(sorted(heights, key=heights.__getitem__) or waiting[:1])
        waiting = [state for state in waiting if state not in columns[-1]]
    return columns


def _line(
    start: complex, end: complex, source: State, target: State, *, paired: bool
) -> tuple[complex, complex]:
    """From rim to rim. Each arrow of a pair keeps to its own left."""
    along = (end - start) / abs(end - start)
    aside = -1j * along * _PAIR_GAP * paired

    def rim(state: State) -> complex:
        stretch = 0.92 / max(abs(along.real), abs(along.imag)) if state.failed else 1
        return along * (_RADIUS * stretch + 1)

    return start + rim(source) + aside, end - rim(target) + aside


def _labels(
    arrows: Arrows, lines: Mapping[tuple[int, int], tuple[complex, complex]], places: list[complex]
) -> list[_Label]:
    """Each beside its arrow, where it covers least and cannot be taken for another arrow's."""
    ink = {
        arrow: np.linspace(start, end, math.ceil(abs(end - start) / 6))
        for arrow, (start, end) in lines.items()
    }
    placed: list[_Label] = []

    def clashes(label: _Label, strangers: Points) -> int:
        states = label.covered(np.array(places), complex(_RADIUS, _RADIUS))
        labels = sum(label.covered(np.array(one.centre), one.half + 3) for one in placed)
        crossed, near = (label.covered(strangers, room * (1 + 1j)) for room in (1, _LABEL_SIZE))
        return 100 * (states + labels) + 5 * crossed + near

    for (i, j), text in arrows.items():
        strangers = np.hstack([[], *(ink[arrow] for arrow in ink if set(arrow) != {i, j})])
        options = _candidates(text, *lines[i, j], (1,) if (j, i) in arrows else (1, -1))
        placed.append(min(options, key=partial(clashes, strangers=strangers)))
    return placed


def _candidates(text: str, start: complex, end: complex, sides: Sequence[int]) -> Iterator[_Label]:
    left = -1j * (end - start) / abs(end - start)
    half = _Label(text, 0).half
    clear = abs(left.real) * half.real + abs(left.imag) * half.imag + 2.5
    for share in _LABEL_PLACES:
        for side in sides:
            yield _Label(text, start + share * (end - start) + side * clear * left)


def _draw_arrow(canvas: Canvas, start: complex, end: complex) -> None:
    back = _HEAD * (start - end) / abs(start - end)
    head = (end, end + back * (1 + 0.36j), end + back * (1 - 0.36j))
    canvas.line(*((point.real, point.imag) for point in (start, end + back)), stroke_width=1.1)
    canvas.line(*((point.real, point.imag) for point in head), fill=INK, stroke="none")


def _draw_state(canvas: Canvas, state: State, place: complex) -> None:
    x, y, half = place.real, place.imag, 0.92 * _RADIUS
    if state.failed:
        square = {"x": x - half, "y": y - half, "width": 2 * half, "height": 2 * half}
        canvas.add("rect", **square, fill="#f6e0dd", stroke=FAILED)
    else:
        canvas.add("circle", cx=x, cy=y, r=_RADIUS, fill=FILL, stroke=ACCENT)
    canvas.text(x, y, state.name, min(16, 68 / len(state.name)))
