"""Formulas as Office Math, which Word and LibreOffice can edit."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

from calculators.rendering.mathml import formula_tree
from calculators.rendering.numbers import decimal_comma

_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
_LARGE_OPERATORS = ("∑", "∏", "∫")

# For each MathML element with a fixed number of parts: its Office element, and those of its parts.
_LAYOUTS = {
    "mfrac": ("f", "num", "den"),
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
    "munder": ("sSub", "e", "sub"),
    "munderover": ("sSubSup", "e", "sub", "sup"),
}


def office_math(latex: str) -> str:
    tree = formula_tree(latex, comma=decimal_comma())
    return f'<m:oMath xmlns:m="{_NAMESPACE}">{_row(tree)}</m:oMath>'


def _tag(name: str, content: str = "") -> str:
    return f"<m:{name}>{content}</m:{name}>"


def _property(name: str, value: str) -> str:
    return f"<m:{name} m:val={quoteattr(value)}/>"


def _row(elements: Iterable[Element]) -> str:
    """Office wants brackets and large operators to contain what they apply to."""
    items = list(elements)
    for start, element in enumerate(items):
        base = element[0] if element.tag in _LAYOUTS else element
        if base.text in _LARGE_OPERATORS:
            end = _term_end(items, start + 1)
            return _row(items[:start]) + _large(element, items[start + 1 : end]) + _row(items[end:])
        if element.text == "(" and (end := _closing(items, start)):
            group = _tag("d", _tag("e", _row(items[start + 1 : end])))
            closing = items[end]
            group = group if closing.text == ")" else _scripted(closing, group)
            return _row(items[:start]) + group + _row(items[end + 1 :])
    return "".join(map(_element, items))


def _depth_change(element: Element) -> int:
    base = element[0] if element.tag in ("msub", "msup", "msubsup") else element
    return {"(": 1, ")": -1}.get(base.text or "", 0)


def _closing(items: list[Element], start: int) -> int:
    depth = 0
    for index in range(start, len(items)):
        depth += _depth_change(items[index])
        if not depth:
            return index
    return 0


def _term_end(items: list[Element], start: int) -> int:
    depth = 0
    for index in range(start, len(items)):
        if not depth and items[index].text in ("=", "+", "−", "≤"):
            return index
        depth += _depth_change(items[index])
    return len(items)


def _large(operator: Element, body: list[Element]) -> str:
    names = _LAYOUTS.get(operator.tag, ("", ""))[2:]
    limits = dict(zip(names, map(_element, operator[1:]), strict=True))
    settings = _property("chr", (operator[0] if names else operator).text or "")
    settings += "".join(
        _property(f"{name}Hide", "1") for name in ("sub", "sup") if name not in limits
    )
    parts = "".join(_tag(name, limits.get(name, "")) for name in ("sub", "sup"))
    return _tag("nary", _tag("naryPr", settings) + parts + _tag("e", _row(body)))


def _scripted(element: Element, base: str) -> str:
    name, *parts = _LAYOUTS[element.tag]
    contents = [base, *map(_element, element[1:])]
    return _tag(name, "".join(map(_tag, parts, contents)))


def _element(element: Element) -> str:
    text = element.text or ""
    if element.tag in _LAYOUTS:
        return _scripted(element, _element(element[0]))
    if element.tag == "msqrt":
        return _tag(
            "rad", _tag("radPr", _property("degHide", "1")) + _tag("deg") + _tag("e", _row(element))
        )
    if element.tag == "mroot":
        return _tag("rad", _tag("deg", _element(element[1])) + _tag("e", _element(element[0])))
    if element.tag == "mover":
        return _tag("bar", _tag("barPr", _property("pos", "top")) + _tag("e", _element(element[0])))
    if not text:
        return _row(element)
    # As ordinary text, a star or a decimal comma is not taken for an operator.
    literal = element.tag == "mtext" or text in ("∗", "≈") or (element.tag == "mn" and "," in text)
    upright = len(text) > 1 or element.get("mathvariant") == "normal"
    style = (
        _tag("rPr", _tag("nor") if literal else _property("sty", "p")) if literal or upright else ""
    )
    return _tag("r", f'{style}<m:t xml:space="preserve">{escape(text)}</m:t>')
