"""The full name of a value: its label, symbol and unit."""

import re

from calculators.rendering.document import Math, Rich
from calculators.rendering.mathml import plain_symbol

_ENDS_IN_A_SYMBOL = re.compile(r"(?:^|\s)([A-Za-zα-ω]²?(?:\(\w\))?)$")


def full_name(label: Rich, symbol: str, unit: str = "") -> Rich:
    """A label that ends in a symbol is parted from the value's own, and does not repeat it."""
    unit_part = (f",\u00a0{unit}",) if unit else ()
    if not symbol:
        return (*label, *unit_part)
    *start, last = label or ("",)
    found = _ENDS_IN_A_SYMBOL.search(last) if isinstance(last, str) else None
    if found and found[1] == plain_symbol(symbol):
        return (*start, found.string[: found.start(1)], Math(symbol), *unit_part)
    gap = ", " if found or isinstance(last, Math) else " "
    return (*label, gap, Math(symbol), *unit_part)
