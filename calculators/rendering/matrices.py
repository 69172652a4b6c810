"""Shaded grids and scales of risk classes. Every shade is also named in words."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, pairwise

from calculators.rendering.document import Drawing
from calculators.rendering.numbers import power_of_ten
from calculators.rendering.series import INK
from calculators.rendering.svg import Canvas
from calculators.text import Text, some_names

#: From harmless to grave. They also darken in turn, so that the order survives in print.
SHADES = ("#f4f7f5", "#d5e8dc", "#f6d98b", "#e79a8c")

_FONT, _CHARACTER, _LINE, _PADDING, _TITLE = 14, 7.2, 16, 7, 26
_BADGE, _MOST_HEAD_LINES = 20, 3


@dataclass(frozen=True)
class Patch:
    text: Text
    #: An index into SHADES.
    shade: int = 0
    #: What lies in this cell, such as the numbers of hazards. The cell is then outlined.
    badge: str = ""


@dataclass(frozen=True)
class Side:
    title: Text
    #: A line break in a head is kept.
    heads: Sequence[Text]
    #: Heads wrap at this many characters.
    room: int = 20

    @property
    def lines(self) -> list[list[str]]:
        return [
            [
                line
                for part in str(head).splitlines()
                for line in textwrap.wrap(
                    part, self.room, max_lines=_MOST_HEAD_LINES, placeholder="…"
                )
            ]
            for head in self.heads
        ]


def matrix_drawing(
    caption: Text, rows: Side, columns: Side, cells: Sequence[Sequence[Patch]]
) -> Drawing:
    patches = [patch for row in cells for patch in row]
    down, across = rows.lines, columns.lines
    texts = [str(text) for patch in patches for text in (patch.text, patch.badge)]
    width = _width([*texts, *(line for head in across for line in head)])
    height = 2 * _PADDING + max(_LINE + _BADGE * any(texts[1::2]), _LINE * max(map(len, down)))
    beside = _TITLE * bool(rows.title)
    left = beside + _width([line for head in down for line in head])
    above = _TITLE * bool(columns.title)
    top = above + _LINE * max(map(len, across)) + _PADDING
    right, bottom = left + width * len(across), top + height * len(down)
    canvas = Canvas(right + 2, bottom + 2)
    canvas.text((left + right) / 2, _TITLE / 2, str(columns.title), font_style="italic")
    with canvas.group(transform=f"translate({_TITLE / 2:g} {(top + bottom) / 2:g}) rotate(-90)"):
        canvas.text(0, 0, str(rows.title), font_style="italic")
    for x, head in zip(count(left + width / 2, width), across):
        _write(canvas, x, (above + top - _PADDING / 2) / 2, head)
    for y, head in zip(count(top + height / 2, height), down):
        _write(canvas, left - _PADDING, y, head, text_anchor="end")
    placed = [
        (left + width * column, top + height * row, patch)
        for row, line in enumerate(cells)
        for column, patch in enumerate(line)
    ]
    for x, y, patch in sorted(placed, key=lambda one: bool(one[2].badge)):  # Outlines go on top.
        _patch(canvas, (x, y, width, height), patch)
    return canvas.drawing(caption, str(caption))


def _width(texts: Sequence[str]) -> float:
    return 2 * _PADDING + _CHARACTER * max(map(len, texts), default=0)


def _write(canvas: Canvas, x: float, middle: float, lines: Sequence[str], **style: str) -> None:
    for y, line in zip(count(middle - _LINE * (len(lines) - 1) / 2, _LINE), lines):
        canvas.text(x, y, line, _FONT, **style)


def _patch(canvas: Canvas, box: tuple[float, float, float, float], patch: Patch) -> None:
    x, y, width, height = box
    outline = {"stroke_width": 2} if patch.badge else {"stroke": "white"}
    canvas.add("rect", x=x, y=y, width=width, height=height, fill=SHADES[patch.shade], **outline)
    centre, middle = x + width / 2, y + height / 2
    canvas.text(centre, middle - _BADGE / 2 * bool(patch.badge), str(patch.text), _FONT)
    if patch.badge:
        length = max(_BADGE - 2, _CHARACTER * len(patch.badge) + _PADDING)
        size = {"width": length, "height": _BADGE - 2, "rx": _BADGE / 2 - 1}
        canvas.add("rect", x=centre - length / 2, y=middle, fill=INK, stroke="none", **size)
        canvas.text(centre, middle + _BADGE / 2 - 1, patch.badge, _FONT - 1, fill="white")


def listed(numbers: Sequence[int], most: int = 3) -> str:
    """A badge for the items that share a cell."""
    return some_names(list(map(str, numbers)), most)


def scale_drawing(
    caption: Text, edges: Sequence[float], bands: Sequence[Text], marks: Sequence[tuple[float, str]]
) -> Drawing:
    """Named bands along a logarithmic scale, with labelled values pointed out above it.

    `edges` are powers of ten and include both ends. A value beyond an end is drawn at that end.
    """
    margin, length, band = 24, 640, 56
    first, last = (round(math.log10(edge)) for edge in (edges[0], edges[-1]))
    top = (_LINE + _PADDING) * len(marks) + _TITLE / 2
    canvas = Canvas(length + 2 * margin, top + band + _TITLE + _PADDING)

    def place(value: float) -> float:
        share = (math.log10(value) - first) / (last - first)
        return margin + length * min(max(share, 0), 1)

    for (start, end), name, shade in zip(pairwise(map(place, edges)), bands, SHADES, strict=True):
        canvas.add(
            "rect", x=start, y=top, width=end - start, height=band, fill=shade, stroke="white"
        )
        lines = textwrap.wrap(str(name), int((end - start) / _CHARACTER), break_long_words=False)
        _write(canvas, (start + end) / 2, top + band / 2, lines)
    canvas.line((margin, top + band), (margin + length, top + band))
    for exponent in range(first, last + 1):
        x = place(10.0**exponent)
        canvas.line((x, top + band), (x, top + band + 5))
        canvas.text(x, top + band + _LINE + 2, power_of_ten(exponent) if exponent else "1", _FONT)
    # Labels run towards the middle, the outermost highest, so that no pointer crosses one.
    ordered = sorted(marks, key=lambda mark: -abs(place(mark[0]) - canvas.width / 2))
    for y, (value, label) in zip(count(_LINE / 2 + 2, _LINE + _PADDING), ordered):
        x = place(value)
        side = -1 if x > canvas.width / 2 else 1
        canvas.line((x, y - _LINE / 2), (x, top))
        canvas.dot(x, top)
        canvas.text(x + side * 6, y, label, _FONT, text_anchor="start" if side > 0 else "end")
    return canvas.drawing(caption, "; ".join([str(caption), *(label for _value, label in marks)]))
