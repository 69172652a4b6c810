"""The formula of a block diagram's reliability, as LaTeX."""

import math
from collections import Counter
from collections.abc import Callable, Mapping

import numpy as np

from calculators.core import schemes
from calculators.core.logic import CLOSED, OPEN, WORKS, Row
from calculators.core.schemes import Group, Scheme
from calculators.core.structures import Chances
from calculators.rendering.numbers import latex

#: Writes an element's P, or its Q if the second argument is true.
Term = Callable[[str, bool], str]

_MOST_TERMS = 20


class _UnwritableError(Exception):
    pass


def symbol(name: str, failed: bool) -> str:
    # A name is letters, digits, "_" and "-" only, none of which means anything inside \text.
    return rf"{'q' if failed else 'p'}_{{\text{{{name}}}}}"


def numbers(chances: Mapping[str, Chances], column: int) -> Term:
    def term(name: str, failed: bool) -> str:
        value = float(np.atleast_1d(chances[name][failed])[column])
        if math.isnan(value):
            raise _UnwritableError
        text = latex(value, probability=True)
        return f"({text})" if text.startswith(("1 -", "-")) else text

    return term


def reliability_formula(scheme: Scheme, term: Term) -> str:
    """Empty if the formula would be too long to read, or a number for it is missing."""
    if len([*schemes.occurrences(scheme)]) > 2 * _MOST_TERMS:
        return ""
    written = Counter[str]()

    def counted(name: str, failed: bool) -> str:
        written[name] += 1
        if written.total() > _MOST_TERMS:
            raise _UnwritableError
        return term(name, failed)

    try:
        return _formula(scheme, counted, failed=False)[0]
    except _UnwritableError:
        return ""


def row_formula(row: Row) -> str:
    """A row of a logic scheme, with a bar over each failed element."""
    factors = []
    for name, state in row.items():
        text = rf"\text{{{name}}}"
        mode = rf"_{{\text{{{state}}}}}" if state in (OPEN, CLOSED) else ""
        factors.append(text if state == WORKS else rf"\overline{{{text}}}{mode}")
    return r" \cdot ".join(factors)


def is_plain(group: Group) -> bool:
    """A series or parallel group whose parts share no element."""
    whole = Counter(schemes.occurrences(group))
    return group.kind in ("series", "parallel") and all(
        schemes.is_module(part, whole) for part in group.parts
    )


def _formula(part: Scheme, term: Term, *, failed: bool) -> tuple[str, bool]:
    """The formula of P or Q, and whether it needs brackets as a factor."""
    if isinstance(part, str):
        return term(part, failed), False
    if is_plain(part):
        by_failures = part.kind == "parallel"
        product = _product(*(_formula(one, term, failed=by_failures) for one in part.parts))
        return (product, False) if failed == by_failures else (f"1 - {product}", True)
    key = schemes.key_element(part) or schemes.elements(part)[0]
    terms = []
    for works in (True, False):
        rest = schemes.given(part, {key: works})
        if not isinstance(rest, bool):
            terms.append(
                _product((term(key, not works), False), _formula(rest, term, failed=failed))
            )
        elif rest != failed:
            terms.append(term(key, not works))
    return " + ".join(terms), len(terms) > 1


def _product(*factors: tuple[str, bool]) -> str:
    return r" \cdot ".join(f"({text})" if is_sum else text for text, is_sum in factors)
