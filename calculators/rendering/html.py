"""Documents as HTML fragments. All text is escaped here."""

import base64
from collections.abc import Iterable, Iterator
from itertools import groupby

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from calculators.rendering.charts import chart_svg, size_inches
from calculators.rendering.document import (
    Block,
    Drawing,
    Equation,
    Figure,
    Heading,
    Math,
    PageBreak,
    Paragraph,
    Rich,
    Run,
    Styled,
    Table,
)
from calculators.rendering.mathml import mathml

STYLE_TAGS = {"strong": "strong", "emphasis": "em", "code": "code"}
_ROW_CLASSES: dict[type, str] = {Figure: "figures", Drawing: "drawings"}


def blocks_html(
    blocks: Iterable[Block], *, top_level: int = 2, chart_urls: Iterator[str] | None = None
) -> SafeString:
    """`top_level` is the HTML level of the document's own top headings.

    With `chart_urls` no chart is drawn now: the browser asks for each when it comes into view.
    """
    pieces = []
    for kind, run in groupby(blocks, key=type):
        html = _join(
            figure_html(block, next(chart_urls), lazy=True)
            if chart_urls and isinstance(block, Figure)
            else _block(block, top_level)
            for block in run
        )
        # Pictures that follow one another share a row.
        row = _ROW_CLASSES.get(kind)
        pieces.append(format_html('<div class="{}">{}</div>', row, html) if row else html)
    return _join(pieces)


def rich_html(text: Rich) -> SafeString:
    return _join(map(_run, text))


def _run(run: Run) -> SafeString:
    if isinstance(run, Styled):
        return format_html("<{0}>{1}</{0}>", STYLE_TAGS[run.style], run.text)
    return mathml(run.latex) if isinstance(run, Math) else escape(run)


def figure_html(figure: Figure, source: str, *, lazy: bool = False) -> SafeString:
    width, height = (round(100 * inches) for inches in size_inches(figure.chart))
    return format_html(
        '<figure><img src="{0}" alt="{1}" width="{2}" height="{3}"{4}>'
        '<figcaption aria-hidden="true">{1}</figcaption></figure>',
        source,
        figure.caption,
        width,
        height,
        SafeString(' loading="lazy"' if lazy else ""),
    )


def _join(pieces: Iterable[SafeString]) -> SafeString:
    return SafeString("".join(pieces))


def _block(block: Block, top_level: int) -> SafeString:
    match block:
        case PageBreak():
            return SafeString("<hr>")
        case Heading():
            return format_html("<h{0}>{1}</h{0}>", top_level + block.level - 1, block.text)
        case Paragraph():
            return format_html('<p class="tone-{}">{}</p>', block.tone, rich_html(block.text))
        case Equation():
            return _equation(block)
        case Table():
            return _table(block)
        case Drawing():
            return format_html(
                '<figure class="drawing"><div class="scroll" tabindex="0">{}</div>{}</figure>',
                SafeString(block.svg),
                format_html("<figcaption>{}</figcaption>", block.caption) if block.caption else "",
            )
        case Figure():
            svg = base64.b64encode(chart_svg(block.chart).encode()).decode()
            return figure_html(block, f"data:image/svg+xml;base64,{svg}")


def _equation(equation: Equation) -> SafeString:
    sides = [
        mathml("{}=" + side if index else side, display=True)
        for index, side in enumerate(equation.sides)
    ]
    if equation.tail:
        tail = format_html('<span class="tail">{}</span>', equation.tail)
        sides[-1] = sides[-1] + tail
    return format_html(
        '<div class="equation"><p>{}</p><div class="sides">{}</div></div>',
        rich_html(equation.label),
        format_html_join("", "<span>{}</span>", ((side,) for side in sides)),
    )


def _table(table: Table) -> SafeString:
    classes = {"numbers": "", "names": ' class="names"', "sentences": ' class="words"'}
    styles = [SafeString(classes[kind]) for kind in table.column_kinds()]

    def cells(pattern: str, row: Iterable[Rich], start: int = 0) -> SafeString:
        contents = zip(styles[start:], map(rich_html, row), strict=False)
        return format_html_join("", pattern, contents)

    rows = (
        (cells('<th scope="row"{}>{}</th>', row[:1]), cells("<td{}>{}</td>", row[1:], 1))
        for row in table.rows
    )
    header = cells('<th scope="col"{}>{}</th>', table.header)
    return format_html(
        '<div class="table-block">{}<div class="scroll" tabindex="0">'
        '<table class="numbers">{}<tbody>{}</tbody></table></div></div>',
        format_html('<p class="caption">{}</p>', table.caption) if table.caption else "",
        format_html("<thead><tr>{}</tr></thead>", header) if header else "",
        format_html_join("", "<tr>{}{}</tr>", rows),
    )
