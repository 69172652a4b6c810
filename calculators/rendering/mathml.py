"""LaTeX to MathML, set as a textbook would set it. Every format starts from this tree."""

import html
from functools import cache, lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element, tostring

from django.utils.safestring import SafeString, mark_safe
from latex2mathml.converter import convert_to_element

from calculators.rendering.numbers import decimal_comma

_CAPITAL_GREEK = frozenset("ΓΔΘΛΞΠΣΦΨΩ")
_FUNCTIONS = frozenset({"exp", "ln", "lg", "min", "max"})


def formula_tree(latex: str, *, comma: bool) -> Element:
    root: Element = convert_to_element(latex.strip() or "{}")  # It refuses an empty formula.
    root.attrib.clear()
    for element in root.iter():
        text = element.text = html.unescape(element.text or "")
        if element.tag == "mn" and comma:
            element.text = text.replace(".", ",")
        elif element.tag == "mi" and text in _CAPITAL_GREEK:
            element.set("mathvariant", "normal")
        elif element.tag == "mi" and text in (";", ":"):
            element.tag = "mo"
        elif element.tag == "mo" and text == "*":
            element.text = "∗"
    _tighten_signs(root)
    _space_functions(root)
    return root


@cache
def plain_symbol(latex: str) -> str:
    r"""As it would be typed: λ for `\lambda`, and Kг for `K_{\text{г}}`."""
    return "".join(formula_tree(latex, comma=False).itertext())


def mathml(latex: str, *, display: bool = False) -> SafeString:
    return _mathml(latex, display, decimal_comma())


@lru_cache(maxsize=4096)
def _mathml(latex: str, display: bool, comma: bool) -> SafeString:
    root = formula_tree(latex, comma=comma)
    if display:
        root.set("displaystyle", "true")
    # The serialiser escapes all text, and the tree holds nothing but MathML.
    return mark_safe(tostring(root, encoding="unicode", short_empty_elements=False))  # noqa: S308


def _tighten_signs(root: Element) -> None:
    """A minus that follows "=" or an opening bracket is a sign, and takes no space."""
    for row in root.iter():
        for before, element in pairwise(row):
            if element.text == "−" and before.tag == "mo" and before.text in ("=", "(", "["):
                element.set("form", "prefix")


def _space_functions(root: Element) -> None:
    """Browsers run "λ exp" and "ln x" together unless told otherwise."""
    for row in list(root.iter("mrow")):
        for index, pair in reversed(list(enumerate(pairwise(row), start=1))):
            for name, other in (pair, pair[::-1]):
                if name.text in _FUNCTIONS and other.tag in ("mi", "mn", "mfrac", "msub"):
                    row.insert(index, Element("mspace", width="0.167em"))
