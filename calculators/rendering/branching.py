"""A tree drawn from left to right: labelled branches under column heads, and texts at leaves."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, count

from calculators.rendering.document import Drawing
from calculators.rendering.series import ACCENT, FILL, GRID
from calculators.rendering.svg import Canvas
from calculators.text import Text

#: A tree with more leaves than this is better read as a table.
MOST_LEAVES = 40

_FONT, _CHARACTER, _LINE = 14, 7.5, 16
_ROW, _PADDING, _NARROWEST = 48, 9, 56
_HEAD_CHARACTERS, _HEAD_LINES, _MOST_CHARACTERS = 13, 3, 34


@dataclass(frozen=True)
class Branch:
    """A line with a text on either side. It forks into `branches`, or ends in `leaf`."""

    above: Text = ""
    below: Text = ""
    #: From the top down.
    branches: Sequence["Branch"] = ()
    #: A text for each of the columns that follow the tree.
    leaf: Sequence[Text] = ()
    #: How many columns the line runs through, if its fork is not in the very next one.
    span: int = 1
    #: Drawn heavier, as a path that counts towards the answer.
    marked: bool = False


def tree_drawing(
    caption: Text, root: Branch, heads: Sequence[Text] = (), leaf_heads: Sequence[Text] = ()
) -> Drawing:
    """`heads` stand over the tree's columns, the root's first; `leaf_heads` over leaves' texts."""
    placed = list(_placed(root, 0))
    depth = max(len(heads), *(column + 1 for _branch, column in placed))
    texts: list[list[str]] = [[] for _ in range(depth + max(len(one.leaf) for one, _ in placed))]
    for branch, column in placed:
        texts[column] += [_cut(branch.above), _cut(branch.below)]
        for place, text in enumerate(branch.leaf, start=depth):
            texts[place].append(_cut(text))
    named = [*heads, *[""] * (depth - len(heads)), *leaf_heads, *[""] * len(texts)]
    titles = [_wrapped(head, cells) for head, cells in zip(named, texts, strict=False)]
    widths = [_width([*title, *cells]) for title, cells in zip(titles, texts, strict=True)]
    edges = list(accumulate(widths, initial=1.0))
    top = _LINE * max(map(len, titles)) + _PADDING * any(titles)
    height = top + _ROW * sum(not branch.branches for branch, _column in placed) + _PADDING
    canvas = Canvas(edges[-1] + 1, height)
    if top:
        _draw_heads(canvas, titles, edges, top, height)
    _draw(canvas, root, 0, edges, depth, count(top + _ROW / 2 + _PADDING / 2, _ROW))
    return canvas.drawing(caption, str(caption))


def _placed(branch: Branch, column: int) -> Iterator[tuple[Branch, int]]:
    yield branch, column
    for following in branch.branches:
        yield from _placed(following, column + branch.span)


def _cut(text: Text) -> str:
    whole = str(text)
    return whole if len(whole) <= _MOST_CHARACTERS else whole[: _MOST_CHARACTERS - 1] + "…"


def _wrapped(head: Text, cells: Sequence[str]) -> list[str]:
    room = max([_HEAD_CHARACTERS, *map(len, cells)])
    lines = textwrap.wrap(str(head), room, break_long_words=False)
    if len(lines) > _HEAD_LINES:
        lines = [*lines[: _HEAD_LINES - 1], lines[_HEAD_LINES - 1] + "…"]
    return list(map(_cut, lines))


def _width(texts: Sequence[str]) -> float:
    return max(_NARROWEST, 2 * _PADDING + _CHARACTER * max(map(len, texts), default=0))


def _draw_heads(
    canvas: Canvas, titles: Sequence[Sequence[str]], edges: list[float], top: float, height: float
) -> None:
    canvas.add("rect", x=0, y=0, width=canvas.width, height=top, fill=FILL, stroke="none")
    for left, lines in zip(edges, titles, strict=False):
        if left > edges[0]:
            canvas.line((left, 0), (left, height), stroke=GRID, stroke_width=1)
        for y, line in zip(count((top - _LINE * (len(lines) - 1)) / 2, _LINE), lines):
            canvas.text(left + _PADDING, y, line, _FONT, text_anchor="start")


def _draw(
    canvas: Canvas,
    branch: Branch,
    column: int,
    edges: list[float],
    depth: int,
    rows: Iterator[float],
) -> float:
    """Draw a branch with all that follows it, and return the height of its line."""
    fork = column + branch.span if branch.branches else depth
    left, right = edges[column], edges[fork]
    ends = [_draw(canvas, one, fork, edges, depth, rows) for one in branch.branches]
    y = (ends[0] + ends[-1]) / 2 if ends else next(rows)
    if ends:
        canvas.line((right, ends[0]), (right, ends[-1]), stroke_linecap="square")
    pen = {"stroke": ACCENT, "stroke_width": 3} if branch.marked else {}
    canvas.line((left, y), (right, y), **pen)
    canvas.dot(right, y)
    for text, shift in ((branch.above, -10), (branch.below, 11)):
        if text:
            canvas.text(left + _PADDING, y + shift, _cut(text), _FONT, text_anchor="start")
    for start, text in zip(edges[depth:], branch.leaf, strict=False):
        canvas.text(start + _PADDING, y, _cut(text), _FONT, text_anchor="start")
    return y
