"""Formulas as Office Math, which Word and LibreOffice can edit."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

from calculators.rendering.mathml import formula_tree
from calculators.rendering.numbers import decimal_comma

_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
_LARGE_OPERATORS = ("∑", "∏", "∫")
_BRACKETS = {"(": ")", "[": "]", "{": "}", "⌈": "⌉", "⌊": "⌋", "|": "|"}
_SCRIPTS = ("msub", "msup", "msubsup")
# LibreOffice would read these as its own syntax, or slant them, unless they are ordinary text.
_ORDINARY_TEXT = {"∗", "≈", "%", "min", "max", "lg", *_BRACKETS, *_BRACKETS.values()}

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
        if element.tag != "mtext" and element.text in _BRACKETS and (end := _closing(items, start)):
            pair = _property("begChr", element.text) + _property("endChr", _BRACKETS[element.text])
            group = _tag("d", _tag("dPr", pair) + _tag("e", _row(items[start + 1 : end])))
            closing = items[end]
            group = _scripted(closing, group) if closing.tag in _SCRIPTS else group
            return _row(items[:start]) + group + _row(items[end + 1 :])
    return "".join(map(_element, items))


def _sign(element: Element) -> str:
    """Its text, apart from any index or power."""
    return (element[0] if element.tag in _SCRIPTS else element).text or ""


def _closing(items: list[Element], start: int) -> int:
    """The place of the bracket that closes the one at `start`, or 0."""
    opening, depth = _sign(items[start]), 1
    for index in range(start + 1, len(items)):
        sign = _sign(items[index])
        depth += -1 if sign == _BRACKETS[opening] else sign == opening
        if not depth:
            return index
    return 0


def _term_end(items: list[Element], start: int) -> int:
    index = start
    while index < len(items) and items[index].text not in ("=", "+", "−", "<", ">", "≤", "≥"):
        closing = _closing(items, index) if items[index].text in _BRACKETS else 0
        index = max(index, closing) + 1
    return index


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
    contents = [base, *map(_script, element[1:])]
    return _tag(name, "".join(map(_tag, parts, contents)))


def _script(element: Element) -> str:
    """A lone sign, as in R⁺, is no operator that lacks its operands."""
    text = "".join(element.itertext())
    return _run(text, _tag("nor")) if text in ("+", "−", "±") else _element(element)


def _run(text: str, style: str) -> str:
    properties = _tag("rPr", style) if style else ""
    return _tag("r", f'{properties}<m:t xml:space="preserve">{escape(text)}</m:t>')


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
    # As ordinary text, a decimal comma is not taken for a separator.
    literal = (
        element.tag == "mtext" or text in _ORDINARY_TEXT or (element.tag == "mn" and "," in text)
    )
    upright = len(text) > 1 or element.get("mathvariant") == "normal"
    return _run(text, _tag("nor") if literal else _property("sty", "p") if upright else "")
