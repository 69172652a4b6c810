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
    declared = {name for name, quantity in solution.quantities.items() if quantity.from_data}
    telltales = declared or _first_cells(solution)
    left_out: set[str] = set()
    verdicts: list[Verdict] = []
    for name, quantity in solution.quantities.items():
        if name in telltales or not left_out.isdisjoint(arguments(quantity.compute)):
            row = [mark.verdict for mark in marks.get(quantity.key, ())]
            if all(verdict in (Verdict.EMPTY, Verdict.UNREADABLE) for verdict in row):
                left_out.add(name)
                if not declared or name not in telltales:
                    continue
            verdicts += row
    wrong = verdicts.count(Verdict.WRONG)
    # Where the sheet names no telltale cells, one wrong cell is a slip however few there are.
    return 2 * wrong > len(verdicts) and (wrong > 1 or bool(declared))


def _first_cells(solution: Evaluation) -> set[str]:
    """The asked quantities that follow from no other."""
    first: set[str] = set()
    worked: set[str] = set()
    for name, quantity in solution.quantities.items():
        if not worked.isdisjoint(arguments(quantity.compute)):
            worked.add(name)
        elif quantity.on_worksheet:
            first.add(name)
            worked.add(name)
    return first
