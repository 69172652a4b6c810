"""Block diagrams as SVG."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from calculators.core.schemes import Group, Scheme, occurrences
from calculators.rendering.document import Drawing
from calculators.rendering.series import ACCENT, FAILED, FILL
from calculators.rendering.svg import Canvas
from calculators.text import Text

#: A scheme with more boxes than this is not drawn.
MOST_BOXES = 80

Look = Literal["failed", "block", "cold", "warm"]

_LOOKS: dict[Look, dict[str, Any]] = {
    "failed": {"fill": "#fbeeec", "stroke": FAILED},
    "block": {"fill": FILL, "stroke": ACCENT},
    "cold": {"stroke_dasharray": "4 3"},
    "warm": {"stroke_dasharray": "4 3", "fill": FILL},
}
_BOX_HEIGHT, _LEAD, _ROW_GAP, _BUS, _SWITCH, _VOTER, _MARGIN = 30, 9, 12, 10, 24, 50, 14


def can_be_drawn(scheme: Scheme) -> bool:
    return sum(1 for _name in occurrences(scheme)) <= MOST_BOXES


def block_diagram(
    scheme: Scheme, caption: Text = "", looks: Mapping[str, Look] | None = None
) -> Drawing:
    """Each part is a `g` whose `data-path` lists the indices that lead to it, for the editor."""
    painter = _Painter(looks or {})
    size = painter.measure(scheme)
    canvas = Canvas(size.width + 2 * _MARGIN, size.height + 2 * _MARGIN)
    y = _MARGIN + size.axis
    for start in (3, _MARGIN + size.width):
        canvas.line((start, y), (start + _MARGIN - 3, y))
    for x in (4, canvas.width - 4):
        canvas.add("circle", cx=x, cy=y, r=3, fill="white")
    painter.paint(canvas, scheme, _MARGIN, y, ())
    return canvas.drawing(caption, str(scheme))


@dataclass(frozen=True)
class _Size:
    """A part's extent, and how far below its top the line through it runs."""

    width: float
    height: float
    axis: float


class _Painter:
    def __init__(self, looks: Mapping[str, Look]) -> None:
        self.looks = looks
        self.sizes: dict[Scheme, _Size] = {}

    def measure(self, part: Scheme) -> _Size:
        if part not in self.sizes:
            self.sizes[part] = self._measure(part)
        return self.sizes[part]

    def _measure(self, part: Scheme) -> _Size:
        if isinstance(part, str):
            letters = sum(10.5 if letter.isupper() else 8 for letter in part)
            return _Size(max(38, letters + 14) + 2 * _LEAD, _BOX_HEIGHT, _BOX_HEIGHT / 2)
        sizes = [self.measure(child) for child in part.parts]
        if part.kind == "series":
            above = max(size.axis for size in sizes)
            below = max(size.height - size.axis for size in sizes)
            return _Size(sum(size.width for size in sizes), above + below, above)
        offsets = self._branch_offsets(part)
        rows = self._rows(part)
        height = offsets[-1] + rows[-1].height - rows[-1].axis
        width = max(row.width for row in rows) + 2 * _BUS + self._extras(part)
        return _Size(width, height, (offsets[0] + offsets[-1]) / 2)

    def _rows(self, group: Group) -> list[_Size]:
        sizes = [self.measure(child) for child in group.parts]
        if group.kind != "bridge":
            return sizes
        width = max(sizes[0].width, sizes[2].width) + max(sizes[1].width, sizes[3].width)
        width += 0 if isinstance(group.parts[4], str) else sizes[4].width
        upper, lower = (self.measure(Group("series", group.parts[i : i + 2])) for i in (0, 2))
        return [
            _Size(max(width, sizes[4].width), row.height, row.axis)
            for row in (upper, sizes[4], lower)
        ]

    def _branch_offsets(self, group: Group) -> list[float]:
        offsets, top = [], 0.0
        for row in self._rows(group):
            offsets.append(top + row.axis)
            top += row.height + _ROW_GAP
        return offsets

    def _waits(self, part: Scheme) -> bool:
        return all(self.looks.get(name) in ("cold", "warm") for name in occurrences(part))

    def _has_switches(self, group: Group) -> bool:
        return not self._waits(group) and any(map(self._waits, group.parts))

    def _extras(self, group: Group) -> float:
        return _VOTER * (group.kind == "k_of_n") + _SWITCH * self._has_switches(group)

    def paint(
        self,
        canvas: Canvas,
        part: Scheme,
        x: float,
        y: float,
        path: tuple[int, ...],
        wired: bool = True,
    ) -> None:
        size = self.measure(part)
        with canvas.group(data_path=".".join(map(str, path))):
            # An unseen frame, by which the editor lets the part be picked and shows that it is.
            pad = -3 if isinstance(part, str) else 2
            frame = {"width": size.width + 2 * pad, "height": size.height + 10, "rx": 4}
            canvas.add("rect", x=x - pad, y=y - size.axis - 5, stroke="none", **frame)
            if isinstance(part, str):
                self._element(canvas, part, x, y, wired)
            elif part.kind == "series":
                for index, child in enumerate(part.parts):
                    self.paint(canvas, child, x, y, (*path, index))
                    x += self.measure(child).width
            else:
                self._branches(canvas, part, x, y, path)

    def _element(self, canvas: Canvas, name: str, x: float, y: float, wired: bool) -> None:
        width, look = self.measure(name).width, self.looks.get(name)
        left, right, top = x + _LEAD, x + width - _LEAD, y - _BOX_HEIGHT / 2
        if wired:
            canvas.line((x, y), (x + width, y))
        style = {"fill": "white"} | (_LOOKS[look] if look else {})
        canvas.add("rect", x=left, y=top, width=right - left, height=_BOX_HEIGHT, **style)
        if look == "failed":
            for start, end in ((left, right), (right, left)):
                canvas.line((start, top), (end, top + _BOX_HEIGHT), stroke=FAILED, opacity=0.55)
        canvas.text(x + width / 2, y, name)

    def _branches(
        self, canvas: Canvas, group: Group, x: float, y: float, path: tuple[int, ...]
    ) -> None:
        size = self.measure(group)
        levels = [y - size.axis + offset for offset in self._branch_offsets(group)]
        left, right = x + _BUS, x + size.width - _BUS - _VOTER * (group.kind == "k_of_n")
        canvas.line((x, y), (left, y))
        canvas.line((right, y), (x + size.width, y))
        for bus in (left, right):
            canvas.line((bus, levels[0]), (bus, levels[-1]))

        def place(index: int, start: float, end: float, level: float) -> None:
            width = self.measure(group.parts[index]).width
            begin = (start + end - width) / 2
            canvas.line((start, level), (begin, level))
            canvas.line((begin + width, level), (end, level))
            self.paint(canvas, group.parts[index], begin, level, (*path, index))

        if group.kind == "bridge":
            a, _b, c, _d, link = (self.measure(child).width for child in group.parts)
            upper = left + max(a, c)
            lower = upper if isinstance(group.parts[4], str) else upper + link
            for first, joint, level in ((0, upper, levels[0]), (2, lower, levels[2])):
                place(first, left, upper, level)
                canvas.line((upper, level), (lower, level))
                place(first + 1, lower, right, level)
                canvas.line((joint, level), (joint, levels[1]))
                canvas.dot(joint, level)
            self.paint(
                canvas,
                group.parts[4],
                (upper + lower - link) / 2,
                levels[1],
                (*path, 4),
                wired=False,
            )
            return
        switch = _SWITCH * self._has_switches(group)
        for index, level in enumerate(levels):
            if switch:
                lift = 9 * self._waits(group.parts[index])
                canvas.line((left, level), (left + 6, level), (left + switch - 2, level - lift))
                canvas.line((left + switch - 3, level), (left + switch, level))
            place(index, left + switch, right, level)
        if group.kind == "k_of_n":
            centre = right + _VOTER / 2 + 4
            canvas.add("circle", cx=centre, cy=y, r=18, fill="white")
            canvas.text(centre, y, f"{group.needed}/{len(group.parts)}", 13)
