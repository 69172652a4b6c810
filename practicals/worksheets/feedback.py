"""What a student is told about their marks. It never holds a reference value."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calculators.rendering.document import Block
from calculators.text import Text
from practicals.marking import Mark, Verdict
from practicals.worksheets.checking import Checked
from practicals.worksheets.worksheet import FINAL, Section, Worksheet


@dataclass(frozen=True)
class Note:
    verdict: Verdict
    label: Text
    columns: list[str]
    message: str
    evidence: Sequence[Block] = ()


@dataclass(frozen=True)
class Feedback:
    #: By cell name.
    marks: dict[str, Mark] = field(default_factory=dict)
    #: By section id.
    notes: dict[str, list[Note]] = field(default_factory=dict)
    #: None unless the whole check is shown.
    score: float | None = None
    empty_cells: int = 0
    carrying_stopped: bool = False
    mending_only: bool = False


def full_feedback(worksheet: Worksheet, checked: Checked) -> Feedback:
    marks = dict(_cell_marks(worksheet, checked))
    filled = {name: mark for name, mark in marks.items() if mark.verdict is not Verdict.EMPTY}
    return Feedback(
        filled,
        _notes(worksheet, filled),
        checked.score,
        sum(name not in filled and name != FINAL for name in marks),
        checked.carrying_stopped,
    )


def mending_feedback(worksheet: Worksheet, checked: Checked) -> Feedback:
    """Only the cells that are unreadable or imprecise, which cost nothing to be told about."""
    full = full_feedback(worksheet, checked)
    marks = {name: mark for name, mark in full.marks.items() if mark.verdict.needs_mending}
    return Feedback(
        marks, _notes(worksheet, marks), empty_cells=full.empty_cells, mending_only=True
    )


def standing_feedback(worksheet: Worksheet, earlier: Worksheet, checked: Checked) -> Feedback:
    """What still holds of the check of an `earlier` state: the marks of cells not edited since."""
    now, then = worksheet.draft, earlier.draft
    if now.marks_like(then):
        return full_feedback(worksheet, checked)
    if now.choices != then.choices:
        return Feedback()
    marks = {
        name: mark
        for name, mark in full_feedback(earlier, checked).marks.items()
        if name != FINAL and now.entries.get(name) == then.entries.get(name)
    }
    return Feedback(marks, _notes(worksheet, marks))


def _cell_marks(worksheet: Worksheet, checked: Checked) -> Iterator[tuple[str, Mark]]:
    for row in worksheet.rows:
        yield from zip(row.cells, checked.marks[row.key], strict=True)
    for section in worksheet.sections:
        yield from ((key, checked.marks[key][0]) for key in section.decisions)


def _notes(worksheet: Worksheet, marks: Mapping[str, Mark]) -> dict[str, list[Note]]:
    faults = {
        name: mark
        for name, mark in marks.items()
        if mark.verdict not in (Verdict.CORRECT, Verdict.CARRIED)
    }
    found = {section.id: list(_section_notes(section, faults)) for section in worksheet.sections}
    return {section: notes for section, notes in found.items() if notes}


def _section_notes(section: Section, faults: Mapping[str, Mark]) -> Iterator[Note]:
    """A note for each thing that is wrong; the cells of a row that share a fault share a note."""
    for key, label in section.decisions.items():
        if mark := faults.get(key):
            yield Note(mark.verdict, label, [], str(mark.message), mark.evidence())
    for row in section.rows:
        grouped: dict[tuple[Verdict, str], list[str]] = {}
        for index, name in enumerate(row.cells):
            if mark := faults.get(name):
                columns = grouped.setdefault((mark.verdict, str(mark.message)), [])
                columns += row.columns[index : index + 1]
        for (verdict, message), columns in grouped.items():
            whole_row = len(columns) == len(row.columns)
            yield Note(verdict, row.quantity.label, [] if whole_row else columns, message)
