"""What a solution or a report says, apart from how any format shows it.

Documents are stored inside submissions, so these structures only ever gain optional fields.
A `str` is always plain text. Only `Math` holds markup, and users' text becomes `Math` only
through `markdown`, which vets it.
"""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Literal, TypeAlias

import numpy as np
from django.utils.translation import gettext as _
from msgspec import Struct, structs

from calculators.text import Text


class Node(Struct, frozen=True, tag=str.lower, omit_defaults=True):
    pass


class Math(Node, frozen=True):
    latex: str


Style = Literal["strong", "emphasis", "code"]


class Styled(Node, frozen=True):
    """Plain text in another face."""

    text: str
    style: Style


Run = str | Math | Styled
Rich = tuple[Run, ...]
Cell: TypeAlias = "Text | Math | Rich"


class Heading(Node, frozen=True):
    text: str
    level: int = 1


Tone = Literal["plain", "lead", "note", "item"]


class Paragraph(Node, frozen=True):
    text: Rich
    tone: Tone = "plain"


class Equation(Node, frozen=True):
    label: Rich
    #: LaTeX pieces joined by "=": symbol, formula, numbers put in, result. Lines break between.
    sides: tuple[str, ...]
    tail: str = ""


class Table(Node, frozen=True):
    caption: str
    header: tuple[Rich, ...]
    #: The first cell of each row names the row.
    rows: tuple[tuple[Rich, ...], ...]

    def column_kinds(self) -> list[Literal["numbers", "names", "sentences"]]:
        """Numbers are set flush right, names flush left, and only sentences may wrap."""

        def kind(column: tuple[Rich, ...]) -> Literal["numbers", "names", "sentences"]:
            texts = ["".join(run for run in cell if isinstance(run, str)) for cell in column]
            if max(map(len, texts)) > 32:
                return "sentences"
            return "names" if all(text[:1].isalpha() or not text for text in texts) else "numbers"

        return list(map(kind, zip(*self.rows, strict=True)))


#: A coordinate. One worked out from a student's entries may be NaN or infinite, and is then
#: stored as None.
Place = float | None


class Bars(Node, frozen=True):
    label: str
    edges: tuple[Place, ...]
    heights: tuple[Place, ...]


Shape = Literal["line", "steps", "steps-before", "points", "joined-points"]


class Curve(Node, frozen=True):
    label: str
    x: tuple[Place, ...]
    y: tuple[Place, ...]
    shape: Shape = "line"


class Band(Node, frozen=True):
    """Confidence bounds that hold from each x to the next."""

    label: str
    x: tuple[Place, ...]
    lower: tuple[Place, ...]
    upper: tuple[Place, ...]


class Line(Node, frozen=True):
    """One line of a time diagram."""

    label: str
    start: Place
    end: Place
    failures: tuple[Place, ...] = ()
    #: It ends because observation did.
    suspended: bool = False


class Timeline(Node, frozen=True):
    lines: tuple[Line, ...]
    #: The legend's words for a failure and for the end of observation.
    legend: tuple[str, ...] = ()


class Ranking(Node, frozen=True):
    """Named values as horizontal bars."""

    labels: tuple[str, ...]
    values: tuple[Place, ...]
    #: A second bar for each name, and the legend's words for the two.
    compared: tuple[Place, ...] = ()
    legend: tuple[str, ...] = ()


class Columns(Node, frozen=True):
    """A bar at each x. Several such series stand side by side."""

    label: str
    x: tuple[Place, ...]
    heights: tuple[Place, ...]
    #: The bars that are picked out, such as the terms of a sum.
    shaded: tuple[bool, ...] = ()


class Area(Node, frozen=True):
    """The region between two smooth curves."""

    label: str
    x: tuple[Place, ...]
    lower: tuple[Place, ...]
    upper: tuple[Place, ...]


class Guide(Node, frozen=True):
    """A thin line across the chart, at this value of this axis."""

    label: str
    value: Place
    axis: Literal["x", "y"] = "x"


class Note(Node, frozen=True):
    """A few words just above a point."""

    text: str
    x: Place
    y: Place


class Stack(Node, frozen=True):
    """A whole divided into named parts, as one bar."""

    labels: tuple[str, ...]
    values: tuple[Place, ...]


Series = Bars | Curve | Band | Timeline | Ranking | Columns | Area | Guide | Note | Stack
Scale = Literal["linear", "log"]
Ticks = tuple[tuple[Place, str], ...]


class Chart(Node, frozen=True):
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    y_max: float | None = None
    #: None lets the axis start wherever the data does.
    y_min: float | None = 0.0
    x_min: float | None = None
    x_max: float | None = None
    x_scale: Scale = "linear"
    y_scale: Scale = "linear"
    #: Places and their labels, for an axis such as that of probability paper.
    x_ticks: Ticks = ()
    y_ticks: Ticks = ()


class Figure(Node, frozen=True):
    caption: str
    chart: Chart


class Drawing(Node, frozen=True):
    """A schematic or a block diagram. Its SVG is made by `rendering.svg`, with all text escaped."""

    caption: str
    svg: str
    width: int


class PageBreak(Node, frozen=True):
    pass


Block = PageBreak | Heading | Paragraph | Equation | Table | Figure | Drawing


class TitleBlock(Node, frozen=True):
    organisation: tuple[str, ...]
    kind: str
    title: str
    details: tuple[tuple[str, str], ...]
    #: A title page, as a student's report has. Otherwise it heads the first page.
    own_page: bool = True


class Document(Node, frozen=True):
    title: TitleBlock
    blocks: tuple[Block, ...]


def plain_number(value: object) -> object:
    """For msgspec's `enc_hook`: a chart may have been given NumPy's numbers."""
    if isinstance(value, np.generic):
        return value.item()
    raise NotImplementedError(type(value))


def prose(text: Text) -> Rich:
    """Split the project's own wording at `$...$` into text and formulas."""
    pieces = enumerate(str(text).split("$"))
    return tuple(Math(piece) if index % 2 else piece for index, piece in pieces if piece)


def paragraph(text: Text, tone: Tone = "plain") -> Paragraph:
    """A paragraph of the project's own wording."""
    return Paragraph(prose(text), tone)


def table(caption: Text, header: Iterable[Cell], rows: Iterable[Iterable[Cell]]) -> Table:
    """A table whose cells may be given as plain text or as a lone formula."""

    def cells(row: Iterable[Cell]) -> tuple[Rich, ...]:
        return tuple(
            cell if isinstance(cell, tuple) else (cell if isinstance(cell, Math) else str(cell),)
            for cell in row
        )

    return Table(str(caption), cells(header), tuple(map(cells, rows)))


def plain_paragraphs(text: str) -> list[Block]:
    """A user's text, a paragraph for each line."""
    return [Paragraph((line.strip(),)) for line in text.splitlines() if line.strip()]


def numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks, with numbers in the captions of tables and figures."""
    tables, figures = count(1), count(1)
    for block in blocks:
        if isinstance(block, PageBreak):  # What follows is a paper of its own.
            tables, figures = count(1), count(1)
        if isinstance(block, Table) and block.caption:
            pattern, number = _("Table {number}. {caption}"), next(tables)
        elif isinstance(block, Figure | Drawing) and block.caption:
            pattern, number = _("Figure {number}. {caption}"), next(figures)
        else:
            yield block
            continue
        yield structs.replace(block, caption=pattern.format(number=number, caption=block.caption))
