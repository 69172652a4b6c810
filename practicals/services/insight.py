"""What a class got wrong, from each student's latest report or, failing that, their last check."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from calculators.text import Text
from practicals.marking import Verdict
from practicals.models import Assignment, Enrolment
from practicals.services.progress import class_progress
from practicals.worksheets.worksheet import Worksheet

_MOST_MISTAKES = 10


@dataclass
class Insight:
    not_started: list[Enrolment] = field(default_factory=list)
    #: How many students' work was counted.
    students: int = 0
    #: By step title and row label, how many of them made a mistake of their own there.
    steps: dict[Text, dict[Text, int]] = field(default_factory=dict)
    #: The commonest named mistakes: a hint, and how many students were given it.
    mistakes: list[tuple[Text, int]] = field(default_factory=list)


def class_insight(assignment: Assignment, enrolments: Sequence[Enrolment]) -> Insight:
    insight, counts = Insight(), Counter[str]()
    hints: dict[str, Text] = {}
    works = assignment.works.in_bulk()
    for row in class_progress(assignment, enrolments, with_snapshots=True):
        if row.work is None or row.status == "new":
            insight.not_started.append(row.enrolment)
            continue
        work = works[row.work.pk]
        if row.submission:
            worksheet = row.submission.worksheet()
        elif work.checked_draft:
            worksheet = work.worksheet(work.checked_draft)
        else:
            continue
        named = _count_student(insight, assignment, worksheet)
        hints |= named
        counts.update(named.keys())
    insight.mistakes = [(hints[code], count) for code, count in counts.most_common(_MOST_MISTAKES)]
    return insight


def _count_student(
    insight: Insight, assignment: Assignment, worksheet: Worksheet
) -> dict[str, Text]:
    """A row worked in several trials counts once. Gives the hints of their mistakes, by code."""
    marks = assignment.mark(worksheet).marks
    failed: set[tuple[Text, Text]] = set()
    named: dict[str, Text] = {}
    for section in worksheet.sections:
        labels = section.decisions | {row.key: row.quantity.label for row in section.rows}
        for key, label in labels.items():
            insight.steps.setdefault(section.subject, {}).setdefault(label, 0)
            for mark in marks[key]:
                if mark.verdict in (Verdict.WRONG, Verdict.MISTAKE):
                    failed.add((section.subject, label))
                if mark.verdict is Verdict.MISTAKE:
                    named.setdefault(mark.code, f"{label}. {mark.message}")
    for title, label in failed:
        insight.steps[title][label] += 1
    insight.students += 1
    return named
