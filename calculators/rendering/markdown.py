"""An instructor's Markdown as blocks. No HTML passes, and only formulas that every writer sets."""

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

from latex2mathml.symbols_parser import convert_symbol

from calculators.rendering.document import (
    Block,
    Equation,
    Heading,
    Math,
    Paragraph,
    Rich,
    Run,
    Style,
    Styled,
    Table,
)
from calculators.rendering.mathml import formula_tree

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode as Node

_LONGEST_FORMULA, _DEEPEST_FORMULA = 400, 18
_COMMANDS = re.compile(
    r"frac|sqrt|overline|bar|left|right|text|mathrm|operatorname|q?quad|[lc]?dots|[lg]eq?|neq?|to"
    r"|exp|ln|lg|log|min|max|lim|sin|cos|tan|sum|prod|int"
)
#: The MathML elements that are allowed, and how many parts each has, where that is fixed.
_PARTS = {
    **dict.fromkeys(("math", "mrow", "msqrt")),
    **dict.fromkeys(("mi", "mn", "mo", "mtext", "mspace"), 0),
    **dict.fromkeys(("mfrac", "mroot", "msub", "msup", "mover", "munder"), 2),
    **dict.fromkeys(("msubsup", "munderover"), 3),
}
_ATTRIBUTES = {"accent", "fence", "form", "mathvariant", "stretchy", "width"}
_STYLES: dict[str, Style] = {"strong": "strong", "em": "emphasis"}


def markdown_blocks(text: str) -> list[Block]:
    """A formula that cannot be set is shown as it was typed."""
    return [block for node in _tree(text).children for block in _blocks(node)]


def bad_formulas(text: str) -> list[str]:
    formulas = (
        node.content.strip() for node in _tree(text).walk() if node.type.startswith("math_")
    )
    return [latex for latex in formulas if not can_be_set(latex)]


def can_be_set(latex: str) -> bool:
    commands = re.findall(r"\\([a-zA-Z]+)", latex)
    known = all(_COMMANDS.fullmatch(one) or convert_symbol("\\" + one) for one in commands)
    if not known or len(latex) > _LONGEST_FORMULA or "&" in latex or "\\\\" in latex:
        return False
    try:
        return _is_plain(formula_tree(latex, comma=False), _DEEPEST_FORMULA)
    except Exception:  # The converter has a dozen errors of its own, and lets others through.
        return False


def _is_plain(element: Element, levels: int) -> bool:
    text = element.text or ""
    has_its_parts = element.tag in _PARTS and _PARTS[element.tag] in (None, len(element))
    readable = "\\" not in text and text.replace("\u00a0", " ").isprintable()
    inside = levels > 0 and all(_is_plain(child, levels - 1) for child in element)
    return has_its_parts and element.attrib.keys() <= _ATTRIBUTES and readable and inside


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt  # Only instructors' practicals need it.
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    # As in Pandoc, "$5 and $6" is two prices.
    return parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False)


def _tree(text: str) -> "Node":
    from markdown_it.tree import SyntaxTreeNode

    return SyntaxTreeNode(_parser().parse(text))


def _blocks(node: "Node") -> Iterator[Block]:
    match node.type:
        case "heading":
            yield Heading(node.children[0].content, level=2)
        case "paragraph":
            yield Paragraph(_rich(node))
        case "math_block" if can_be_set(node.content.strip()):
            yield Equation((), (node.content.strip(),))
        case "math_block" | "fence" | "code_block":
            yield from (Paragraph((Styled(line, "code"),)) for line in node.content.splitlines())
        case "table":
            header, *rows = (
                tuple(map(_rich, row.children)) for part in node.children for row in part.children
            )
            yield Table("", header, tuple(rows)) if rows else Table("", (), (header,))
        case "bullet_list" | "ordered_list":
            for number, item in enumerate(node.children, start=int(node.attrs.get("start", 1))):
                yield from _item(f"{number}. " if node.type == "ordered_list" else "– ", item)
        case _:
            yield from (block for child in node.children for block in _blocks(child))


def _item(marker: str, item: "Node") -> Iterator[Block]:
    for index, block in enumerate(_blocks(item)):
        if isinstance(block, Paragraph):
            block = Paragraph((marker, *block.text) if index == 0 else block.text, "item")
        yield block


def _rich(node: "Node") -> Rich:
    return tuple(run for child in node.children for run in _runs(child, None))


def _runs(node: "Node", style: Style | None) -> Iterator[Run]:
    match node.type:
        case "text":
            yield Styled(node.content, style) if style else node.content
        case "code_inline":
            yield Styled(node.content, "code")
        case "math_inline":
            yield Math(node.content) if can_be_set(node.content) else f"${node.content}$"
        case "softbreak" | "hardbreak":
            yield " "
        case _:
            for child in node.children:
                yield from _runs(child, _STYLES.get(node.type, style))
            if node.type == "link" and node.markup != "autolink":
                yield f" ({node.attrs['href']})"
