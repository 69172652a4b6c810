"""Fault trees as SVG, downward from the top event. What does not fit is folded into triangles."""

import textwrap
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculators.core.event_laws import TIME, Expression
from calculators.core.fault_trees import FaultTree
from calculators.rendering.document import Drawing
from calculators.rendering.gate_symbols import HEIGHT, event_symbol, gate_symbol
from calculators.rendering.numbers import show
from calculators.rendering.series import ACCENT
from calculators.rendering.svg import Canvas

_COLUMN, _LINE, _LETTERS, _STEM, _DROP, _MARGIN = 104, 14, 16, 7, 11, 8
# A figure fits a page. The editor scrolls, and unfolds whatever it is asked to.
_COLUMNS, _LEVELS, _FIGURES = 7, 5, 6
_EDITOR_COLUMNS, _EDITOR_INPUTS, _EDITOR_MOST = 9, 60, 400


def tree_figures(tree: FaultTree, *, boxed: bool = False) -> tuple[list[Drawing], bool]:
    """The top and then its transfers; and whether that is all."""
    waiting, drawn, roots = [(tree.top, 0)], set[str](), list[_Box]()
    while waiting and len(roots) < _FIGURES:
        name, first = waiting.pop(0)
        if first or name not in drawn:
            roots.append(_unfolded(tree, _Box(name, first=first), drawn, _COLUMNS, _COLUMNS))
            waiting += [box.key for box in roots[-1].walk() if box.is_folded(tree)]
    painter = _Painter(tree, roots, boxed)
    captions = [
        _("Transfer {number}: {name}").format(number=painter.numbers[root.key], name=root.name)
        for root in roots[1:]
    ]
    figures = list(map(painter.drawing, roots, [_("The fault tree"), *captions]))
    return figures, all(key in painter.numbers for key in waiting)


def editable_tree(
    tree: FaultTree, toggled: Collection[str] = (), *, boxed: bool = False
) -> Drawing:
    """Each event is a `g` with its name, and the gate and the input that it stands at."""
    root = _unfolded(tree, _Box(tree.top), set(), _EDITOR_COLUMNS, _EDITOR_INPUTS, toggled)
    return _Painter(tree, [root], boxed).drawing(root, "")


@dataclass
class _Box:
    name: str
    parent: str = ""
    index: int = 0
    level: int = 0
    #: For a gate with too many inputs for one figure, the first of those that are meant.
    first: int = 0
    children: list["_Box"] = field(default_factory=list)
    x: float = 0

    @property
    def key(self) -> tuple[str, int]:
        return self.name, self.first

    def is_folded(self, tree: FaultTree) -> bool:
        return self.name in tree.gates and not self.children

    def walk(self) -> Iterator["_Box"]:
        boxes = [self]
        for box in boxes:
            yield box
            boxes += box.children


def _unfolded(
    tree: FaultTree,
    root: _Box,
    drawn: set[str],
    columns: int,
    widest: int,
    toggled: Collection[str] = (),
) -> _Box:
    """Opens gates level by level while they fit, and each only once.

    A gate is in `toggled` as "+name" or "-name" if the user has opened or closed it.
    """
    leaves = 1
    for box in root.walk():
        if not box.is_folded(tree) or (box is not root and box.name in drawn):
            continue
        inputs = tree.gates[box.name].inputs[box.first :]
        fits = leaves + len(inputs) - 1 <= columns and box.level < _LEVELS
        asked = f"+{box.name}" in toggled and leaves < _EDITOR_MOST
        if box is root or asked or (fits and f"-{box.name}" not in toggled):
            drawn.add(box.name)
            shown = inputs if len(inputs) <= widest else inputs[: widest - 1]
            below = box.level + 1
            box.children = [
                _Box(name, box.name, i, below) for i, name in enumerate(shown, box.first)
            ]
            if shown != inputs:
                box.children.append(_Box(box.name, level=below, first=box.first + len(shown)))
            leaves += len(box.children) - 1
    return root


class _Painter:
    def __init__(self, tree: FaultTree, roots: list[_Box], boxed: bool) -> None:
        self.tree, self.boxed = tree, boxed
        self.values = {name: text for name in tree.uses if (text := _data(tree, name))}
        boxes = [box for root in roots for box in root.walk()]
        opened = {box.key for box in boxes if box.children}
        paired = dict.fromkeys(box.key for box in boxes if box.key in opened and not box.children)
        self.numbers = {key: str(number) for number, key in enumerate(paired, start=1)}

    def drawing(self, root: _Box, caption: str) -> Drawing:
        width = self._place(root, _MARGIN) + _MARGIN
        heights = [0.0] * (1 + max(box.level for box in root.walk()))
        frames = list(heights)
        for box in root.walk():
            if box.name in self.tree.gates:
                frames[box.level] = max(frames[box.level], len(self._title(box)) * _LINE + 10)
        for box in root.walk():
            heights[box.level] = max(heights[box.level], self._height(box, frames[box.level]))
        tops = [_MARGIN + sum(heights[:level]) + 2 * _DROP * level for level in range(len(heights))]
        canvas = Canvas(width, tops[-1] + heights[-1] + _MARGIN)
        conditions = [box.children[1] for box in root.walk() if self._has_condition(box)]
        for box in root.walk():
            y, frame = tops[box.level], frames[box.level]
            if box.children:
                self._wires(canvas, box, y + frame + _STEM + HEIGHT / 2, tops[box.level + 1])
            if any(box is one for one in conditions):
                self._condition(canvas, box, tops[box.level - 1] + frames[box.level - 1] + _STEM)
                continue
            with self._pickable(canvas, box, y, self._height(box, frame)):
                if box.name in self.tree.gates:
                    self._gate(canvas, box, y, frame)
                else:
                    self._event(canvas, box, y)
        description = "; ".join(
            f"{box.name} = {self.tree.gates[box.name]}" for box in root.walk() if box.children
        )
        return canvas.drawing(caption, textwrap.shorten(description[:2000], 1000, placeholder="…"))

    def _place(self, box: _Box, left: float) -> float:
        """Gives each box its x, and returns the right edge."""
        right = left if box.children else left + _COLUMN
        for child in box.children:
            right = self._place(child, right)
        if self._has_condition(box):
            box.x = box.children[0].x
            box.children[1].x = box.x + _COLUMN
        else:
            box.x = (
                (box.children[0].x + box.children[-1].x) / 2
                if box.children
                else right - _COLUMN / 2
            )
        return right

    def _has_condition(self, box: _Box) -> bool:
        inhibit = box.children and self.tree.gates[box.name].kind == "inhibit"
        return bool(inhibit) and box.children[1].name not in self.tree.gates

    def _title(self, box: _Box) -> list[str]:
        """A gate's description, or else its name; an event's name and then its description."""
        label = self.tree.labels.get(box.name, "")
        if box.first and not box.children:
            more = len(self.tree.gates[box.name].inputs) - box.first
            return _wrapped(_("Inputs left: {count}").format(count=more), 2)
        if box.name in self.tree.gates:
            return _wrapped(label, 4) + _wrapped(box.name, 3)
        return _wrapped(box.name, 3) + _wrapped(label, 4)

    def _height(self, box: _Box, frame: float) -> float:
        if box.name in self.tree.gates:
            return frame + _STEM + HEIGHT
        return HEIGHT + 4 + _LINE * (len(self._title(box)) + (box.name in self.values))

    @contextmanager
    def _pickable(self, canvas: Canvas, box: _Box, y: float, height: float) -> Iterator[None]:
        """An unseen frame, by which the editor lets an event be picked and shows that it is."""
        place = {"data_event": box.name, "data_parent": box.parent, "data_index": box.index}
        state = {"data_folded": ""} if box.is_folded(self.tree) else {}
        with canvas.group(**({} if box.first else place | state)):
            frame = {"width": _COLUMN, "height": height + 8, "rx": 4}
            canvas.add("rect", x=box.x - _COLUMN / 2, y=y - 4, stroke="none", **frame)
            yield

    def _wires(self, canvas: Canvas, box: _Box, y: float, below: float) -> None:
        inputs = box.children[:1] if self._has_condition(box) else box.children
        if self._has_condition(box):
            canvas.line((box.x, y), (box.children[1].x, y))
        canvas.line((box.x, y), (box.x, below - _DROP))
        canvas.line((inputs[0].x, below - _DROP), (inputs[-1].x, below - _DROP))
        for child in inputs:
            canvas.line((child.x, below - _DROP), (child.x, below))

    def _gate(self, canvas: Canvas, box: _Box, y: float, frame: float) -> None:
        x, lines, foot = box.x, self._title(box), y + frame + _STEM
        canvas.line((x, y + frame), (x, foot))
        canvas.add(
            "rect", x=x - _COLUMN / 2 + 3, y=y, width=_COLUMN - 6, height=frame, fill="white"
        )
        self._lines(canvas, box, lines, y + (frame - _LINE * len(lines)) / 2)
        number = self.numbers.get(box.key, "")
        if not box.children:
            event_symbol(canvas, "transfer", x, foot, number)
            return
        gate_symbol(canvas, self.tree.gates[box.name], x, foot, boxed=self.boxed)
        if number:
            canvas.line((x, foot - 3), (x - 43, foot - 3), (x - 43, foot))
            event_symbol(canvas, "transfer", x - 43, foot, number)

    def _event(self, canvas: Canvas, box: _Box, y: float) -> None:
        name, lines = box.name, self._title(box)
        shape = "undeveloped" if name in self.tree.undeveloped else "basic"
        event_symbol(canvas, "house" if name in self.tree.houses else shape, box.x, y)
        self._lines(canvas, box, lines, y + HEIGHT + 3)
        if name in self.values:
            baseline = y + HEIGHT + 3 + _LINE * (len(lines) + 0.5)
            _fitted(canvas, box.x, baseline, self.values[name], fill=ACCENT)

    def _condition(self, canvas: Canvas, box: _Box, y: float) -> None:
        lines = _wrapped(box.name, 2)
        with self._pickable(canvas, box, y - 4, HEIGHT + 8):
            middle = y + HEIGHT / 2
            canvas.add("ellipse", cx=box.x, cy=middle, rx=_COLUMN / 2 - 2, ry=19, fill="white")
            self._lines(canvas, box, lines, middle - _LINE * len(lines) / 2)
            if box.name in self.values:
                _fitted(canvas, box.x, middle + 28, self.values[box.name], fill=ACCENT)

    def _lines(self, canvas: Canvas, box: _Box, lines: list[str], top: float) -> None:
        """A name is set upright, and a description in italics."""
        name = _wrapped(box.name, 3)
        for number, line in enumerate(lines):
            style = {} if line in name else {"font_style": "italic"}
            _fitted(canvas, box.x, top + _LINE * (number + 0.5), line, **style)


def _data(tree: FaultTree, name: str) -> str:
    """What is given of an event, which is no part of any answer."""
    if name in tree.houses:
        return _("switched on") if tree.houses[name] else _("switched off")
    match tree.laws.get(name):
        case None:
            return ""
        case Expression("exponential", (float(rate), float(time))):
            return f"λ = {show(rate)}; t = {show(time)}"
        case Expression("exponential", (float(rate), Expression(TIME.operation))):
            return f"λ = {show(rate)}"
        case Expression(operation):
            return operation
        case chance:
            return f"q = {show(chance, probability=True)}"


def _wrapped(text: str, most: int) -> list[str]:
    return textwrap.wrap(text, _LETTERS, max_lines=most, placeholder="…")


def _fitted(canvas: Canvas, x: float, y: float, line: str, **style: str) -> None:
    """A line at 13 px, or smaller if by a rough measure it would not fit its column."""
    width = sum(9.2 if letter.isupper() else 6.0 if letter.isascii() else 7.0 for letter in line)
    canvas.text(x, y, line, round(13 * min(1, (_COLUMN - 10) / width), 1), **style)
