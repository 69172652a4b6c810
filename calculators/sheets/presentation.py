"""A solution as a page shows it: the answer first, then the data as read, then the working."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from django.utils import timezone
from django.utils.translation import gettext as _

from calculators.rendering.document import (
    Block,
    Document,
    Equation,
    Heading,
    Paragraph,
    TitleBlock,
    numbered,
)
from calculators.sheets.evaluation import Evaluation
from calculators.sheets.inputs import Input
from calculators.sheets.results import standing_notes, warnings
from calculators.sheets.sheet import Sheet
from calculators.sheets.working import Working
from calculators.text import long_date


@dataclass(frozen=True)
class Presentation:
    answer: list[Block]
    warnings: list[str]
    data: list[Block]
    working: list[Block]

    def numbered(self) -> "Presentation":
        """With one run of numbers through the tables and figures of all three parts."""
        blocks = numbered([*self.answer, *self.data, *self.working])
        answer, data = (list(islice(blocks, len(part))) for part in (self.answer, self.data))
        return Presentation(answer, self.warnings, data, list(blocks))

    def glance(self) -> list[Block]:
        """The first lines of the answer, for where the form pushes the rest out of sight."""
        return [block for block in self.answer if _is_headline(block)][:3]

    def document(self, sheet: Sheet) -> Document:
        today = long_date(timezone.localdate())
        details = ((_("Date"), today),)
        title = TitleBlock((), _("Calculation report"), sheet.full_title, details, own_page=False)
        cautions = (Paragraph((warning,), "note") for warning in self.warnings)
        opening = (Heading(_("Answer")), *self.answer, *cautions, Heading(_("The data as read")))
        return Document(title, (*opening, *self.data, *self.working))


def present(solution: Evaluation) -> Presentation:
    working = Working(solution)
    cautions = [*standing_notes(solution.sheet), *warnings(solution)]
    return Presentation(working.answer(), cautions, list(_data(solution)), list(working.steps()))


def _is_headline(block: Block) -> bool:
    return isinstance(block, Equation) or (isinstance(block, Paragraph) and block.tone == "lead")


def _data(solution: Evaluation) -> Iterator[Block]:
    for item in solution.sheet.inputs:
        yield from as_read(solution, item)
        for note in solution.notes.get(item.key, ()):
            yield Paragraph((str(note),), "note")


def as_read(solution: Evaluation, item: Input) -> list[Block]:
    """An input as it was understood; nothing if it was not given or does not count."""
    value = solution.inputs[item.name]
    if value is None or not item.applies(solution.inputs):
        return []
    return item.blocks(value, solution.time_unit)
