"""Variants and answer keys for a class that works on paper, a student to a page."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from django.utils.translation import gettext as _

from calculators.rendering.document import (
    Block,
    Document,
    Heading,
    PageBreak,
    Paragraph,
    TitleBlock,
    prose,
    table,
)
from calculators.sheets.working import Working
from practicals.models import Assignment, Work
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import data_blocks
from practicals.worksheets.worksheet import Row


def variants_document(assignment: Assignment, works: Sequence[Work]) -> Document:
    return _document(assignment, _("Variants"), works, _task)


def keys_document(assignment: Assignment, works: Sequence[Work]) -> Document:
    return _document(assignment, _("Answer keys"), works, _key)


def _document(
    assignment: Assignment,
    kind: str,
    works: Sequence[Work],
    page: Callable[[Work], Iterable[Block]],
) -> Document:
    course = assignment.course
    title = TitleBlock(
        (course.institution, course.department),
        kind,
        str(assignment),
        ((_("Course"), course.title),),
    )
    blocks: list[Block] = []
    for work in works:
        who = ", ".join(filter(None, (str(work.enrolment.student), work.enrolment.group)))
        blocks += [PageBreak(), Heading(f"{_('Variant')} {work.variant}. {who}"), *page(work)]
    return Document(title, tuple(blocks))


def _task(work: Work) -> Iterator[Block]:
    exercise = work.assignment.exercise
    yield Paragraph((f"{exercise.topic}.",))
    yield from data_blocks(work.worksheet(Draft()))
    yield from (Paragraph((f"{number}. {item}",)) for number, item in enumerate(exercise.task, 1))


def _key(work: Work) -> Iterator[Block]:
    """For the default choices, with every trial and with a right diagram."""
    blank = work.worksheet(Draft())
    right = {
        one.key: blank.solution.call(one.reference)
        for step in blank.solution.steps
        for one in step.judgements
    }
    trials = tuple(blank.exercise.trial_options)
    # Each trial in turn is the one that the answer is taken from.
    sheets = [work.worksheet(Draft(choices=right, trials=(trial,))) for trial in trials]
    for position, worksheet in enumerate(sheets or [work.worksheet(Draft(choices=right))]):
        for section in worksheet.sections:
            if position and not any(":" in row.key for row in section.rows):
                continue
            if section.rows or section.decisions:
                yield Heading(worksheet.title(section), level=2)
            yield from (Paragraph((right[key],)) for key in section.decisions if key in right)
            yield from _answers(Working(worksheet.solutions[section.trial]), section.rows)


def _answers(working: Working, rows: Sequence[Row]) -> Iterator[Block]:
    for over, run in groupby((row.quantity for row in rows), key=lambda one: one.over):
        if over:
            yield working.table(list(run))
            continue
        names = [((*prose(one.label), " ", *working.row_name(one)), one) for one in run]
        yield table("", (), ((name, working.cell(one, 0)) for name, one in names))
