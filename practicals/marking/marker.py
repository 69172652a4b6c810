"""Follow-through marking: each cell against the reference and against the student's own entries."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calculators.sheets import Evaluation, Finding, Kind, Quantity, Role
from calculators.sheets.evaluation import Tentative, arguments
from calculators.sheets.quantities import Judgement, Mistake
from practicals.marking import marks, tolerance
from practicals.marking.copying import looks_copied
from practicals.marking.entries import Entry
from practicals.marking.marks import Mark, Verdict
from practicals.marking.targets import Target


@dataclass(frozen=True)
class Marking:
    #: The marks of each quantity's cells, by its key.
    marks: dict[str, list[Mark]]
    #: The sheet as the student's own entries make it.
    own: Evaluation
    #: The entries do not come from this variant's data, so nothing was carried.
    carrying_stopped: bool


def mark_sheet(solution: Evaluation, entries: Mapping[str, Sequence[Entry]]) -> Marking:
    """Mark every asked quantity, and each intermediate one that `entries` has."""
    marking = _Marker(solution, carrying=True).mark(entries)
    if looks_copied(solution, marking.marks):
        return _Marker(solution, carrying=False).mark(entries)
    return marking


def judge(solution: Evaluation, judgement: Judgement) -> Mark:
    """Mark an input that the student built, such as a diagram."""
    if solution[solution.sheet.input(judgement.key).name] is None:
        return marks.EMPTY
    finding: Finding | None = solution.call(judgement.judge)
    if finding is None:
        return marks.CORRECT
    verdict = Verdict.MISTAKE if finding.typical else Verdict.WRONG
    return Mark(verdict, finding.code, finding.hint, finding.evidence)


class _Marker:
    """Walks the sheet once, keeping it evaluated on three tracks.

    reference  the variant's data and the student's choices alone
    typed      the student's usable entries as typed: rounded, or read from a table
    unrounded  the same at full precision, as a spreadsheet would have held them
    """

    def __init__(self, solution: Evaluation, *, carrying: bool) -> None:
        self.solution = solution
        self.carrying = carrying
        self.tracks = [Tentative(solution) for _ in range(3)]
        self.tracks[0].values = solution.values
        #: Quantities whose own value is not right, by name.
        self.spoiled: set[str] = set()
        self.made_mistake = False

    def mark(self, entries: Mapping[str, Sequence[Entry]]) -> Marking:
        found = {}
        for quantity in self.solution.quantities.values():
            if quantity.role is Role.ASKED or quantity.key in entries:
                row = entries.get(quantity.key) or [Entry()] * self.solution.cell_count(quantity)
                if row:
                    found[quantity.key] = self._mark_row(quantity, row)
            elif self._has_spoiled_operand(quantity):
                self.spoiled.add(quantity.name)
        return Marking(found, self.tracks[1], not self.carrying)

    def _has_spoiled_operand(self, quantity: Quantity) -> bool:
        ways = (quantity.compute, *quantity.routes)
        return any(not self.spoiled.isdisjoint(arguments(way)) for way in ways)

    def _mark_row(self, quantity: Quantity, row: Sequence[Entry]) -> list[Mark]:
        targets = reference, typed, unrounded = [
            Target(track, quantity, len(row)) for track in self.tracks
        ]
        followed = marks.CARRIED if self._has_spoiled_operand(quantity) else marks.CORRECT
        judged = [
            self._judge(row, cell, targets, followed)
            if entry.number
            else self._judge_blank(entry, cell, targets, followed)
            for cell, entry in enumerate(row)
        ]
        right = [mark.verdict is Verdict.CORRECT for mark in judged]
        usable = [
            right[cell] or (self.carrying and _usable(quantity, row, cell, mark))
            for cell, mark in enumerate(judged)
        ]
        typed.enter(reference, usable, lambda cell: row[cell].value)
        unrounded.enter(reference, usable, lambda cell: _unrounded(row[cell], cell, unrounded))
        skipped = quantity.role is not Role.ASKED and not all(usable)
        if usable != right or (skipped and followed is marks.CARRIED):
            self.spoiled.add(quantity.name)
        self.made_mistake |= any(mark.verdict is Verdict.MISTAKE for mark in judged)
        return judged

    def _judge(
        self, row: Sequence[Entry], cell: int, targets: list[Target], followed: Mark
    ) -> Mark:
        number, kind = row[cell].number, targets[0].quantity.kind
        assert number is not None
        possible = tolerance.possible(number.value, kind)
        for target in targets:
            if possible and target.accepts(number, cell):
                return marks.CORRECT if target is targets[0] else followed
        if mistake := _likeliest_mistake(row, cell, targets):
            return Mark(Verdict.MISTAKE, mistake.code, mistake.hint)
        if not possible:
            return marks.IMPOSSIBLE
        if any(tolerance.rounds_coarsely(number, target.values[cell], kind) for target in targets):
            near_one = kind is Kind.PROBABILITY and number.value >= 0.9
            return marks.IMPRECISE_NEAR_ONE if near_one else marks.IMPRECISE
        return marks.WRONG if self.carrying else marks.WRONG_UNCARRIED

    def _judge_blank(self, entry: Entry, cell: int, targets: list[Target], followed: Mark) -> Mark:
        reference, _typed, own = targets
        if entry.gives_no_value:
            if not math.isfinite(reference.values[cell]):
                return marks.CORRECT
            # A table's 0, or a typical mistake, can leave a later cell nothing to divide by.
            excused = self.made_mistake or followed is marks.CORRECT
            if excused and math.isinf(own.values[cell]):
                return followed
            for mistake, value in _mistakes(targets, cell) if entry.typed else ():
                if math.isinf(value):
                    return Mark(Verdict.MISTAKE, mistake.code, mistake.hint)
        if entry.problem:
            return Mark(Verdict.UNREADABLE, entry.problem.code, entry.problem.message)
        return marks.EMPTY


def _mistakes(targets: Sequence[Target], cell: int) -> Iterator[tuple[Mistake, float]]:
    return ((mistake, row[cell]) for target in targets for mistake, row in target.mistakes)


def _likeliest_mistake(
    row: Sequence[Entry], cell: int, targets: Sequence[Target]
) -> Mistake | None:
    """Of the mistakes that give this cell, the one that explains the most of its row."""

    def gives(entry: Entry, value: float) -> bool:
        return bool(
            entry.number and tolerance.matches(entry.number, value, targets[0].quantity.kind)
        )

    fitting = [
        (sum(map(gives, row, values)), mistake)
        for target in targets
        for mistake, values in target.mistakes
        if gives(row[cell], values[cell])
    ]
    return max(fitting, key=lambda pair: pair[0])[1] if fitting else None


def _usable(quantity: Quantity, row: Sequence[Entry], cell: int, mark: Mark) -> bool:
    """Whether later cells may follow from this one: not if it is impossible or trivialises them."""
    value = row[cell].value
    if row[cell].number is None:
        return mark.verdict in (Verdict.CARRIED, Verdict.MISTAKE)
    if not tolerance.possible(value, quantity.kind):
        return False
    if mark.verdict in (Verdict.CARRIED, Verdict.MISTAKE) or quantity.kind in (
        Kind.VERDICT,
        Kind.CHOICE,
    ):
        return True
    if quantity.kind is Kind.COUNT:
        return any(entry.value > 0 for entry in row)
    return value != 0 and not (quantity.kind is Kind.PROBABILITY and value == 1)


def _unrounded(entry: Entry, cell: int, target: Target) -> float:
    """The full value that the entry is a rounding of, if there is one; otherwise the entry."""
    if entry.number is None:
        return math.inf if entry.typed else math.nan
    kind = target.quantity.kind
    from_table = any(entry.value == row[cell] for row in target.readings)
    if not kind.is_exact and not from_table:
        if tolerance.rounds(entry.number, target.values[cell], kind):
            return target.values[cell]
        for _mistake, value in _mistakes([target], cell):
            if tolerance.rounds(entry.number, value, kind):
                return value
    return entry.value
