"""A list of parts joined by a block diagram."""

import re
from collections import Counter

from django.utils.translation import gettext_lazy as _
from numpy.typing import ArrayLike

from calculators.catalogue.elements import element_records
from calculators.core import schemes
from calculators.core.arrays import floats
from calculators.core.budget import Budget
from calculators.core.schemes import Scheme
from calculators.core.structures import Chances, Structure
from calculators.reading.tables import in_row
from calculators.sheets import InputError
from calculators.sheets.table_inputs import ROW, Record

_MOST_BRANCHES = 12


class Layout:
    """Values are given and returned by row of the list, and a row may name several elements."""

    def __init__(self, scheme: Scheme, parts: list[Record], budget: Budget) -> None:
        self.scheme, self.size = scheme, len(parts)
        named = element_records(schemes.elements(scheme), "parts", _one_name_each(parts))
        self.row_of: dict[str, int] = {name: record["index"] for name, record in named.items()}
        self.branches = _branches(scheme)
        self._whole = Structure(scheme, budget)
        self._branches = [Structure(branch, budget) for branch in self.branches]

    def chances(self, p: ArrayLike, q: ArrayLike) -> dict[str, Chances]:
        works, fails = floats(p), floats(q)
        return {name: (works[row], fails[row]) for name, row in self.row_of.items()}

    def evaluate(self, p: ArrayLike, q: ArrayLike) -> tuple[float, float]:
        """P and Q of the whole."""
        reliability, unreliability = self._whole.evaluate(self.chances(p, q))
        return float(reliability[0]), float(unreliability[0])

    def by_branch(self, p: ArrayLike, q: ArrayLike) -> list[float]:
        chances = self.chances(p, q)
        return [float(branch.evaluate(chances)[0][0]) for branch in self._branches]

    def sensitivities(self, p: ArrayLike, q: ArrayLike) -> list[float]:
        """∂P/∂p of each row. Its elements share one estimate, so their errors go together."""
        found = [0.0] * self.size
        for name, importance in self._whole.importance(self.chances(p, q)).items():
            found[self.row_of[name]] += importance
        return found


def _one_name_each(parts: list[Record]) -> list[Record]:
    records: dict[str, Record] = {}
    for index, part in enumerate(parts):
        names = re.findall(r"[^\s,;]+", part["name"] or "")
        if not names:
            problem = _("name the elements of the diagram that this row describes.")
            raise InputError({"parts": in_row(part[ROW], problem).message})
        for name in names:
            if name in records:
                problem = _("this element is listed twice.")
                raise InputError({"parts": in_row(part[ROW], problem).message})
            records[name] = {"name": name, "index": index}
    return list(records.values())


def _branches(scheme: Scheme) -> list[Scheme]:
    """The parts in series, if they are independent and few; otherwise the whole as one."""
    if isinstance(scheme, str) or scheme.kind != "series" or len(scheme.parts) > _MOST_BRANCHES:
        return [scheme]
    whole = Counter(schemes.occurrences(scheme))
    independent = all(schemes.is_module(part, whole) for part in scheme.parts)
    return list(scheme.parts) if independent else [scheme]
