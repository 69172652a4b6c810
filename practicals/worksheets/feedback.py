"""What a student is told about their marks. It never holds a reference value."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calculators.text import Text
from practicals.marking import Mark, Verdict
from practicals.worksheets.checking import FINAL, Checked
from practicals.worksheets.worksheet import Section, Worksheet


@dataclass(frozen=True)
class Note:
    verdict: Verdict
    label: Text
    columns: list[str]
    message: str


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
    if FINAL in checked.marks:
        yield FINAL, checked.marks[FINAL][0]


def _notes(worksheet: Worksheet, marks: Mapping[str, Mark]) -> dict[str, list[Note]]:
    def notes(label: Text, cells: Sequence[str], columns: Sequence[str]) -> list[Note]:
        grouped: dict[tuple[Verdict, str], list[str]] = {}
        for index, name in enumerate(cells):
            if name in marks and marks[name].verdict not in (Verdict.CORRECT, Verdict.CARRIED):
                group = grouped.setdefault((marks[name].verdict, str(marks[name].message)), [])
                group += columns[index : index + 1]
        return [
            Note(verdict, label, [] if len(where) == len(columns) else where, message)
            for (verdict, message), where in grouped.items()
        ]

    def in_section(section: Section) -> list[Note]:
        return [
            note
            for row in section.rows
            for note in notes(row.quantity.label, row.cells, row.columns)
        ]

    found = {section.id: in_section(section) for section in worksheet.sections}
    if trials := worksheet.exercise.trials:
        found[worksheet.sections[-1].id][:0] = notes(trials.final_label, [FINAL], ())
    return {section: notes for section, notes in found.items() if notes}
