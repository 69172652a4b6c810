"""Telling a sheet worked on another variant's data from one that has a slip in it."""

from collections.abc import Mapping, Sequence

from calculators.sheets import Evaluation
from calculators.sheets.evaluation import arguments
from practicals.marking.marks import Mark, Verdict


def looks_copied(solution: Evaluation, marks: Mapping[str, Sequence[Mark]]) -> bool:
    """Most cells that come straight from the data are wrong, with no named mistake to explain it.

    Where such a quantity is left out, those computed from it come straight from the data in its
    place, so leaving the telltale cells empty does not help a copy.
    """
    left_out: set[str] = set()
    verdicts: list[Verdict] = []
    for quantity in solution.quantities.values():
        if quantity.from_data or not left_out.isdisjoint(arguments(quantity.compute)):
            row = [mark.verdict for mark in marks.get(quantity.key, ())]
            if all(verdict in (Verdict.EMPTY, Verdict.UNREADABLE) for verdict in row):
                left_out.add(quantity.name)
                if not quantity.from_data:
                    continue
            verdicts += row
    return 2 * verdicts.count(Verdict.WRONG) > len(verdicts)
