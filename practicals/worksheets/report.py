"""A student's report: the document model, filled with their own entries."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.rendering.document import (
    Block,
    Document,
    Heading,
    Paragraph,
    TitleBlock,
    plain_paragraphs,
)
from calculators.sheets import Quantity, Role
from calculators.sheets.presentation import as_read
from calculators.sheets.working import Working
from calculators.text import excerpt
from practicals.worksheets.worksheet import FINAL, UPLOADED, Worksheet


class OwnWorking(Working):
    """Shows only what the student was given or has typed."""

    def __init__(self, worksheet: Worksheet, trial: str) -> None:
        super().__init__(worksheet.own(trial))
        self.entries = worksheet.entries[trial]

    def shows(self, quantity: Quantity) -> bool:
        return quantity.can_be_marked or quantity.role is Role.GIVEN

    def cell(self, quantity: Quantity, column: int) -> str:
        if quantity.on_worksheet and math.isnan(self.value(quantity, column)):
            return excerpt(self.entries[quantity.key][column].typed) or "—"
        return super().cell(quantity, column)


def report(worksheet: Worksheet, title: TitleBlock) -> Document:
    return Document(title, tuple(_blocks(worksheet)))


def data_blocks(worksheet: Worksheet) -> list[Block]:
    exercise = worksheet.exercise
    origin = "" if worksheet.data.get(UPLOADED) else exercise.origin
    return [*plain_paragraphs(str(origin)), *worksheet.solution.call(exercise.show_data)]


def _blocks(worksheet: Worksheet) -> Iterator[Block]:
    exercise = worksheet.exercise
    yield Heading(_("Topic and aim"))
    yield Paragraph((_("Topic: {topic}.").format(topic=exercise.topic),))
    yield Paragraph((str(exercise.aim),))
    yield Heading(_("Data"))
    yield from data_blocks(worksheet)
    workings = {trial: OwnWorking(worksheet, trial) for trial in worksheet.trials}
    for section in worksheet.visible_sections:
        yield Heading(worksheet.title(section))
        for key in exercise.choices.get(section.step.key, ()):
            yield from as_read(worksheet.solution, exercise.sheet.input(key))
        if exercise.trials and FINAL in section.decisions:
            chosen = exercise.trial_options[worksheet.final]
            yield Paragraph((f"{exercise.trials.final_label}: {chosen}.",))
        yield from workings[section.trial].step(section.step)
    yield Heading(_("Conclusions"))
    yield from plain_paragraphs(worksheet.draft.conclusions)
