"""A Venn diagram of three events."""

from collections.abc import Mapping

from calculators.rendering.document import Drawing
from calculators.rendering.series import ACCENT
from calculators.rendering.svg import Canvas
from calculators.text import Text

_RADIUS = 105
_CIRCLES = {"A": ((145, 125), (50, 45)), "B": ((255, 125), (350, 45)), "C": ((200, 220), (95, 295))}
_REGIONS = {
    "a": (95, 110),
    "b": (305, 110),
    "c": (200, 275),
    "ab": (200, 85),
    "ac": (137, 198),
    "bc": (263, 198),
    "abc": (200, 158),
    "": (345, 315),
}


def venn_diagram(caption: Text, texts: Mapping[str, str]) -> Drawing:
    """`texts` are keyed by the events that occur in a region, such as "ac"; "" is the outside."""
    canvas = Canvas(400, 340)
    canvas.add("rect", x=1, y=1, width=398, height=338, stroke_width=1)
    for name, ((x, y), label) in _CIRCLES.items():
        canvas.add("circle", cx=x, cy=y, r=_RADIUS, fill=ACCENT, fill_opacity=0.12, stroke=ACCENT)
        canvas.text(*label, name, 19, font_style="italic")
    for region, place in _REGIONS.items():
        canvas.text(*place, texts[region])
    return canvas.drawing(caption, str(caption))
