"""Variants and answer keys for a class that works on paper, a student to a page."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from django.utils.translation import gettext as _

from calculators.rendering.document import (
    Block,
    Document,
    Heading,
    PageBreak,
    Paragraph,
    Rich,
    TitleBlock,
    prose,
    table,
)
from calculators.sheets.working import Working
from practicals.models import Assignment, Work
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import data_blocks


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
            working = Working(worksheet.solutions[section.trial])
            rows: list[list[Rich]] = [
                [(str(section.decisions[key]),), (text,)]
                for key, text in right.items()
                if key in section.decisions
            ]
            for row in section.rows:
                cells = (working.cell(row.quantity, index) for index in range(len(row.cells)))
                values = "; ".join(
                    f"[{at}] {cell}" if at else cell
                    for at, cell in zip(row.columns or [""], cells, strict=True)
                )
                rows.append(
                    [(*prose(row.quantity.label), " ", *working.row_name(row.quantity)), (values,)]
                )
            if rows:
                yield Heading(worksheet.title(section), level=2)
                yield table("", (), rows)
