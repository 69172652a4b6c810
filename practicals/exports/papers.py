"""Variants and answer keys for a class that works on paper, a student to a page."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from django.utils.translation import gettext as _

from calculators.rendering.document import (
    Block,
    Document,
    Heading,
    PageBreak,
    TitleBlock,
)
from practicals.models import Assignment, Work
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import task_blocks
from practicals.worksheets.solutions import key_blocks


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
    return task_blocks(work.worksheet(Draft()))


def _key(work: Work) -> Iterator[Block]:
    return key_blocks(work.assignment.exercise, work.data)
