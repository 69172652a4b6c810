"""The symbols of a fault tree. Each hangs from a point, and is `HEIGHT` tall."""

from calculators.core.fault_trees import Gate
from calculators.rendering.series import ACCENT, FILL
from calculators.rendering.svg import Canvas

HEIGHT, _HALF_WIDTH = 32, 17

_AND = "m-16 32v-16a16 16 0 0 1 32 0v16z"
_OR = "q-16 8 -16 34q16 -9 32 0q0 -26 -16 -34z"
_GATES = {
    "and": _AND,
    "priority_and": _AND + "l16 -32l16 32",
    "or": _OR,
    "atleast": _OR,
    "xor": _OR + "l-16 34m32 0l-16 -34",
    "not": "m0 8l12 24h-24zm0 0a4 4 0 0 1 0 -8a4 4 0 0 1 0 8",
    "inhibit": "l14 8v16l-14 8l-14 -8v-16z",
}
#: What GOST R 51901.13 writes in a gate's box.
_MARKS = {"and": "&", "priority_and": "& →", "or": "≥1", "xor": "=1", "not": "1"}
_EVENTS = {
    "basic": "a16 16 0 0 1 0 32a16 16 0 0 1 0 -32z",
    "undeveloped": "l22 16l-22 16l-22 -16z",
    "house": "l15 12v20h-30v-20z",
    "transfer": "l19 32h-38z",
}


def gate_symbol(canvas: Canvas, gate: Gate, x: float, y: float, *, boxed: bool) -> None:
    style = {"fill": FILL, "stroke": ACCENT, "stroke_linejoin": "round"}
    if boxed and gate.kind != "inhibit":
        canvas.add("rect", x=x - _HALF_WIDTH, y=y, width=2 * _HALF_WIDTH, height=HEIGHT, **style)
        canvas.text(x, y + HEIGHT / 2, _MARKS.get(gate.kind, f"≥{gate.needed}"), 14)
        if gate.kind == "not":
            canvas.add("circle", cx=x, cy=y, r=3.5, fill="white", stroke=ACCENT)
        return
    canvas.add("path", d=f"M{x:g} {y:g}{_GATES[gate.kind]}", **style)
    if gate.kind == "atleast":
        canvas.text(x, y + 20, f"{gate.needed}/{len(gate.inputs)}", 11)


def event_symbol(canvas: Canvas, shape: str, x: float, y: float, mark: str = "") -> None:
    canvas.add("path", d=f"M{x:g} {y:g}{_EVENTS[shape]}", fill="white", stroke_linejoin="round")
    if mark:
        canvas.text(x, y + 22, mark, 12)
