"""A small canvas for schematics. All text goes through an XML serialiser."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from xml.etree.ElementTree import Element, SubElement, tostring

from calculators.rendering.document import Drawing
from calculators.rendering.series import INK
from calculators.text import Text

Point = tuple[float, float]

# By the width that a drawing exceeds, the class that stops a page shrinking it until it cannot be
# read. A class, because the pages' security policy allows no inline style.
_SIZES = {760: "wide", 600: "broad", 440: "medium"}
# The first is the page's font, and the second the PDF's.
_FONTS = "'STIX Two Text', 'Libertinus Serif', serif"


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width = round(width)
        self._root = self._parent = Element("svg", xmlns="http://www.w3.org/2000/svg")
        size = {"width": self.width, "height": round(height)}
        size_and_pen = size | {"viewBox": "0 0 {width} {height}".format(**size), "fill": "none"}
        self._set(self._root, size_and_pen)
        self._set(self._root, {"stroke": INK, "stroke_width": 1.4, "font_family": _FONTS})

    def add(self, tag: str, **attributes: object) -> Element:
        """Add an element; an underscore in an attribute's name stands for a hyphen."""
        element = SubElement(self._parent, tag)
        self._set(element, attributes)
        return element

    @contextmanager
    def group(self, **attributes: object) -> Iterator[None]:
        outer, self._parent = self._parent, self.add("g", **attributes)
        yield
        self._parent = outer

    def line(self, *points: Point, **attributes: object) -> None:
        self.add("polyline", points=" ".join(f"{x:g},{y:g}" for x, y in points), **attributes)

    def dot(self, x: float, y: float) -> None:
        self.add("circle", cx=x, cy=y, r=2.8, fill=INK, stroke="none")

    def text(self, x: float, y: float, text: str, size: float = 15, **attributes: object) -> None:
        """Text centred on a point."""
        style = {"text_anchor": "middle", "fill": INK, "stroke": "none", "font_size": size}
        self.add("text", x=x, y=y + 0.33 * size, **style | attributes).text = text

    def drawing(self, caption: Text, description: str) -> Drawing:
        if size := next((name for least, name in _SIZES.items() if self.width > least), None):
            self._root.set("class", size)
        self._set(self._root, {"role": "img", "aria_label": description})
        return Drawing(str(caption), tostring(self._root, encoding="unicode"), self.width)

    @staticmethod
    def _set(element: Element, attributes: Mapping[str, object]) -> None:
        for name, value in attributes.items():
            element.set(
                name.replace("_", "-"), f"{value:g}" if isinstance(value, float) else str(value)
            )
