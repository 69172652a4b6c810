"""Numbers as a textbook prints them."""

import math
from decimal import Decimal
from functools import lru_cache

from calculators.text import active_language

UNDEFINED = "—"

_DIGITS = 4
_EXACT_DIGITS = 7  # A value such as 1026.15 is shown whole rather than rounded.
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def decimal_comma() -> bool:
    return active_language().startswith("ru")


def show(value: float, *, probability: bool = False) -> str:
    """Plain text in the active language: 509,85, 3,981·10⁻⁵⁶, 1 − 2·10⁻⁷."""
    if not _is_finite(value):
        return UNDEFINED if math.isnan(value) else "∞" if value > 0 else "−∞"
    lead, digits, exponent = _parts(value, probability)
    power = f"·{power_of_ten(exponent)}" if exponent else ""
    return localise(lead + digits.replace(",", "\u00a0")).replace("-", "−") + power


def power_of_ten(exponent: int) -> str:
    return f"10{str(exponent).translate(_RAISED)}"


def latex(value: float, *, probability: bool = False) -> str:
    """The same for a formula. The decimal point is localised when the formula is written."""
    if not _is_finite(value):
        return rf"\text{{{show(value)}}}"
    lead, digits, exponent = _parts(value, probability)
    power = rf" \cdot 10^{{{exponent}}}" if exponent else ""
    return lead + digits.replace(",", r"\,") + power


def editable(value: float) -> str:
    """Every digit, in a spelling that the number reader takes back unchanged."""
    return localise(repr(float(value)).removesuffix(".0"))


def show_exact(value: float) -> str:
    """A given number: as a textbook prints it, unless that would drop some of its digits."""
    return show(value) if float(f"{value:.{_EXACT_DIGITS}g}") == value else editable(value)


def fixed(value: float, decimals: int) -> str:
    return localise(f"{value:.{decimals}f}").replace("-", "−")


def localise(digits: str) -> str:
    return digits.replace(".", ",") if decimal_comma() else digits


def _is_finite(value: float) -> bool:
    return isinstance(value, int) or math.isfinite(value)


@lru_cache(maxsize=4096, typed=True)  # A report shows each number several times.
def _parts(value: float, probability: bool) -> tuple[str, str, int]:
    if isinstance(value, int) and value >= 10**15:  # A count of sets can be beyond any float.
        return ("", *_scientific(Decimal(f"{Decimal(value):.{_DIGITS - 1}e}")))
    if probability and 0 < 1 - value < 0.01:
        complement = Decimal(f"{1 - value:.{_DIGITS - 1}g}")
        if complement < Decimal("1e-6"):
            return ("1 - ", *_scientific(complement))
        return "", f"{1 - complement:f}", 0
    short = f"{value:.{_EXACT_DIGITS}g}"
    if math.isclose(float(short), value, rel_tol=1e-13):
        number = Decimal(short)
    elif 10**_DIGITS <= abs(value) < 1e9:
        number = Decimal(round(value))
    else:
        number = Decimal(f"{value:.{_DIGITS - 1}e}")
    if not number:
        return "", "0", 0
    if not -5 < number.adjusted() < 9:
        return ("", *_scientific(number))
    return "", f"{number:,f}" if abs(number) >= 10_000 else f"{number:f}", 0


def _scientific(number: Decimal) -> tuple[str, int]:
    return f"{number.scaleb(-number.adjusted()):f}", number.adjusted()
