"""When a typed number counts as a given value."""

import math
from collections.abc import Iterator

from calculators.reading import Number
from calculators.sheets import Kind

RELATIVE = 0.01
ENOUGH_DIGITS = 2

# The edge of a tolerance is inside it, whatever binary floats say.
_SLACK = 1 + 1e-9


def matches(number: Number, value: float, kind: Kind) -> bool:
    """Counts and verdicts exactly; the rest within 1 %, or rightly rounded to enough digits."""
    if kind.is_exact:
        return number.value == value
    typed, exact = _smaller_side(number, value, kind)
    return within(typed, exact, RELATIVE * abs(exact)) or _rounds(typed, exact)


def within(number: Number, value: float, allowance: float) -> bool:
    return math.isfinite(value + allowance) and abs(number.value - value) <= allowance * _SLACK


def rounds(number: Number, value: float, kind: Kind) -> bool:
    """The number is the value itself, or the value rounded to two or more significant digits."""
    if kind.is_exact:
        return number.value == value
    return _rounds(*_smaller_side(number, value, kind))


def _rounds(typed: Number, exact: float) -> bool:
    error = abs(typed.value - exact)
    if not error <= 0.051 * abs(exact) < math.inf:  # Two digits are never further off.
        return False
    if error <= 1e-9 * abs(exact):
        return True
    coarsest = 10.0 ** (math.floor(math.log10(abs(exact) * _SLACK)) - ENOUGH_DIGITS + 1)
    return any(step <= coarsest * _SLACK for step in _rounding_steps(typed, exact))


def rounds_coarsely(number: Number, value: float, kind: Kind) -> bool:
    """The number is the value rightly rounded, to however few digits."""
    if kind.is_exact:
        return False
    if not number.exact and number.step >= 1 and kind is not Kind.PROBABILITY:
        return False  # A bare 0 is not a rounding of anything: it would fit every small value.
    return any(_rounding_steps(*_smaller_side(number, value, kind)))


def possible(value: float, kind: Kind) -> bool:
    if kind is Kind.PROBABILITY:
        return 0 <= value <= 1
    return kind is Kind.REAL or value >= 0


def _smaller_side(number: Number, value: float, kind: Kind) -> tuple[Number, float]:
    """A probability is judged by the smaller of P and 1 − P."""
    if kind is Kind.PROBABILITY and 0.5 < value <= 1:
        return number.complement, 1 - value
    return number, value


def _rounding_steps(number: Number, value: float) -> Iterator[float]:
    """The places at which the value rounds to the number; 1200 may stand for 1, 10 or 100."""
    step = float(number.step)
    while 0 < step < 1e300:
        if within(number, value, step / 2):
            yield step
        if step < 1 or not number.exact or number.value % (10 * step):
            return
        step *= 10
