"""What a student typed in a cell, and what it reads as."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from calculators.reading import Number, ReadingError, read_count, read_number, read_probability
from calculators.reading.lists import has_decimal_comma
from calculators.reading.notation import folded
from calculators.reading.numbers import tidy
from calculators.sheets import Evaluation, Kind, Quantity

_NO_VALUE = {"-", "--", "∞", "+∞"}
_VERDICTS = {"true": 1, "yes": 1, "да": 1, "false": 0, "no": 0, "нет": 0}


@dataclass(frozen=True)
class Entry:
    typed: str = ""
    number: Number | None = None
    problem: ReadingError | None = None

    @property
    def value(self) -> float:
        return self.number.value if self.number else math.nan

    @property
    def gives_no_value(self) -> bool:
        """Left empty or struck out: the right answer where a quantity is undefined."""
        return not self.typed or tidy(self.typed) in _NO_VALUE


def read_entries(
    solution: Evaluation, typed: Mapping[str, Sequence[str]], language: str
) -> dict[str, list[Entry]]:
    """Read the cells of each quantity, by its key. Cells not given are empty."""
    if has_decimal_comma(text.strip() for row in typed.values() for text in row):
        language = "ru"  # One comma that is surely decimal settles all the others.
    entries = {}
    for quantity in solution.quantities.values():
        if quantity.can_be_marked and quantity.key in typed:
            cells = list(typed[quantity.key])
            cells += [""] * (solution.cell_count(quantity) - len(cells))
            entries[quantity.key] = [_read(text, solution, quantity, language) for text in cells]
    return entries


def _read(text: str, solution: Evaluation, quantity: Quantity, language: str) -> Entry:
    typed = text.strip()
    if not tidy(typed).strip():
        return Entry()
    try:
        match quantity.kind:
            case Kind.VERDICT:
                number = _read_verdict(typed)
            case Kind.CHOICE:
                number = _read_choice(typed, [code for code, _label in solution.options(quantity)])
            case Kind.COUNT:
                number = read_count(typed, language=language)
            case Kind.PROBABILITY:
                number = read_probability(typed, language=language, bounded=False)
            case _:
                units = quantity.unit.spellings(solution.time_unit)
                number = read_number(typed, language=language, units=units)
    except ReadingError as problem:
        return Entry(typed, problem=problem)
    return Entry(typed, number)


def _read_verdict(typed: str) -> Number:
    if typed.lower() not in _VERDICTS:
        raise ReadingError("not-a-verdict", _("A verdict is true or false."))
    return Number(Decimal(_VERDICTS[typed.lower()]), Decimal(0))


def _read_choice(typed: str, options: Sequence[str]) -> Number:
    for index, option in enumerate(options):
        if folded(option) == folded(typed):
            return Number(Decimal(index), Decimal(0))
    raise ReadingError("unknown-option", _("Choose one of: {options}."), options=", ".join(options))
