"""Hydraulic schematics, with symbols after ISO 1219 and GOST 2.780 to 2.782.

Each symbol is drawn about the point (0, 0), over the pipe that runs through or to it.
"""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from calculators.rendering.document import Drawing
from calculators.rendering.series import ACCENT, FAILED, INK
from calculators.rendering.svg import Canvas, Point
from calculators.text import Text


@dataclass(frozen=True)
class Part:
    #: Empty for a part that is drawn but taken never to fail.
    name: str
    kind: str
    x: float
    y: float
    #: Where its name stands, from its centre.
    label: Point = (0, -30)
    turn: int = 0


def _path(canvas: Canvas, outline: str, **style: object) -> None:
    canvas.add("path", d=outline, **style)


def _tank(canvas: Canvas) -> None:
    """The pipe comes down into it."""
    _path(canvas, "M-22 -8V14H22V-8")
    _path(canvas, "M-22 -1H22", stroke=ACCENT, stroke_width=0.9)


def _pump(canvas: Canvas) -> None:
    canvas.add("circle", r=17, fill="white")
    _path(canvas, "M17 0L6 -6.5V6.5Z", fill=INK, stroke="none")


def _check_valve(canvas: Canvas) -> None:
    """Flow from the left lifts the ball off its seat."""
    _path(canvas, "M-9 0H7", stroke="white", stroke_width=4)
    _path(canvas, "M2 -11L-9 0L2 11")
    canvas.add("circle", cx=1, r=6.5, fill="white")


def _filter(canvas: Canvas) -> None:
    _path(canvas, "M-17 0L0 -17L17 0L0 17Z", fill="white")
    _path(canvas, "M0 -17V17", stroke_dasharray="3.5 2.5")


def _accumulator(canvas: Canvas) -> None:
    """The pipe comes up into it."""
    canvas.add("rect", x=-12, y=-23, width=24, height=46, rx=12, fill="white")
    _path(canvas, "M-12 0H12M-5 -11H5L0 -2Z")


def _relief_valve(canvas: Canvas) -> None:
    """The pipe comes down through it to a drain; pressure at the inlet opens it."""
    _path(canvas, "M0 0V36M-10 29V41H10V29")
    canvas.add("rect", x=-14, y=-14, width=28, height=28, fill="white")
    _path(canvas, "M-6 -14V8M14 0l3 -7l4 14l4 -14l4 14l2 -7")
    _path(canvas, "M-6 14l-3.5 -8h7Z", fill=INK, stroke="none")
    _path(canvas, "M0 -24H-23V0H-14", stroke_dasharray="3.5 2.5", stroke_width=1)


def _shuttle_valve(canvas: Canvas) -> None:
    """Inlets above and below, the outlet to the right."""
    canvas.add("rect", x=-12, y=-24, width=24, height=48, fill="white")
    _path(canvas, "M0 -24V-17M-9 -8L0 -17L9 -8M0 24V17M-9 8L0 17L9 8M0 -17V2M0 -3H12")
    canvas.add("circle", cy=8, r=5.5, fill="white")


def _shut_off_valve(canvas: Canvas) -> None:
    _path(canvas, "M-15 -10L15 10V-10L-15 10Z", fill="white")


def _actuator(canvas: Canvas) -> None:
    """The pipe enters from the left."""
    canvas.add("rect", x=-26, y=-13, width=52, height=26, fill="white")
    canvas.add("rect", x=-10, y=-13, width=6, height=26, fill="white")
    canvas.add("rect", x=-4, y=-2.5, width=48, height=5, fill="white")


SYMBOLS: dict[str, Callable[[Canvas], None]] = {
    "tank": _tank,
    "pump": _pump,
    "check-valve": _check_valve,
    "filter": _filter,
    "accumulator": _accumulator,
    "relief-valve": _relief_valve,
    "shuttle-valve": _shuttle_valve,
    "shut-off-valve": _shut_off_valve,
    "actuator": _actuator,
}


@dataclass(frozen=True)
class Schematic:
    size: Point
    parts: Sequence[Part]
    pipes: Sequence[Sequence[Point]]
    joints: Sequence[Point]

    def draw(self, caption: Text, stamp: Text, failed: Collection[str] = ()) -> Drawing:
        """`stamp` is written in the corner, so that it stays with any copy of the picture."""
        width, height = self.size
        canvas = Canvas(width, height + 18)
        for pipe in self.pipes:
            canvas.line(*pipe)
        for joint in self.joints:
            canvas.dot(*joint)
        for part in self.parts:
            with canvas.group(transform=f"translate({part.x} {part.y}) rotate({part.turn})"):
                SYMBOLS[part.kind](canvas)
                if part.name in failed:
                    _path(canvas, "M-20 -20L20 20M20 -20L-20 20", stroke=FAILED, stroke_width=2.6)
            if part.name:
                colour = FAILED if part.name in failed else ACCENT
                x, y = part.x + part.label[0], part.y + part.label[1]
                canvas.text(x, y, part.name, 16, fill=colour, font_weight="bold")
        canvas.text(width - 6, height + 6, str(stamp), 12, text_anchor="end", fill="#59646d")
        return canvas.drawing(caption, str(caption))
