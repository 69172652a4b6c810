"""A student's report: the document model, filled with their own entries."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculators.rendering.document import (
    Block,
    Document,
    Figure,
    Heading,
    Paragraph,
    TitleBlock,
    plain_paragraphs,
)
from calculators.sheets import Quantity, Role, Step
from calculators.sheets.presentation import as_read
from calculators.sheets.statement import stated_data
from calculators.sheets.working import Working
from calculators.text import excerpt
from practicals.exercises.exercise import Part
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


class PartWorking(OwnWorking):
    """A part's author may leave out cells that its statements and charts are made from."""

    def __init__(self, worksheet: Worksheet, key: str) -> None:
        super().__init__(worksheet, key)
        self.given = Working(worksheet.solutions[key])
        self.completed = Working(worksheet.own(key, completed=True))

    def statements(self, step: Step) -> list[Block]:
        return self.given.statements(step)

    def figures(self, step: Step) -> dict[str, Figure]:
        return self.completed.figures(step)


def report(worksheet: Worksheet, title: TitleBlock, *, is_preview: bool = False) -> Document:
    """A calculator's charts may show the right answer, so a preview of parts has none."""
    body = _of_parts(worksheet) if worksheet.exercise.parts else _of_one_sheet(worksheet)
    conclusions = (Heading(_("Conclusions")), *plain_paragraphs(worksheet.draft.conclusions))
    document = Document(title, (*body, *conclusions))
    return without_figures(document) if is_preview and worksheet.exercise.parts else document


def without_figures(document: Document) -> Document:
    return Document(
        document.title, tuple(one for one in document.blocks if not isinstance(one, Figure))
    )


def part_statement(worksheet: Worksheet, part: Part) -> list[Block]:
    return [*part.brief(), *stated_data(worksheet.solutions[part.key])]


def part_title(worksheet: Worksheet, part: Part) -> str:
    if len(worksheet.exercise.parts) == 1:
        return str(part.title)
    number = worksheet.trials.index(part.key) + 1
    return _("Part {number}. {title}").format(number=number, title=part.title)


def task_blocks(worksheet: Worksheet, *, with_brief: bool = True) -> Iterator[Block]:
    """All that a student needs in order to work a variant on paper."""
    exercise = worksheet.exercise
    if with_brief:
        yield from exercise.brief() if exercise.parts else [Paragraph((f"{exercise.topic}.",))]
    yield from data_blocks(worksheet)
    yield from (Paragraph((f"{number}. {item}",)) for number, item in enumerate(exercise.task, 1))
    for part in exercise.parts:
        yield Heading(part_title(worksheet, part), level=2)
        yield from part_statement(worksheet, part)
        sections = [section for section in worksheet.sections if section.part is part]
        rows = (row for section in sections for row in section.rows)
        working = Working(worksheet.solutions[part.key])
        yield from (block for section in sections for block in worksheet.statements(section))
        yield Paragraph((_("To be found:"),))
        for one in (row.quantity for row in rows):
            yield Paragraph(("– ", *working.name(one)), "item")


def data_blocks(worksheet: Worksheet) -> list[Block]:
    exercise = worksheet.exercise
    origin = "" if worksheet.data.get(UPLOADED) else exercise.origin
    return [*plain_paragraphs(str(origin)), *worksheet.solution.call(exercise.show_data)]


def _of_parts(worksheet: Worksheet) -> Iterator[Block]:
    if brief := worksheet.exercise.brief():
        yield from (Heading(_("Task")), *brief)
    workings = {key: PartWorking(worksheet, key) for key in worksheet.trials}
    for section in worksheet.sections:
        if section.part and section.opens_part:
            yield Heading(part_title(worksheet, section.part))
            yield from part_statement(worksheet, section.part)
        yield Heading(worksheet.title(section), level=2)
        yield from workings[section.trial].step(section.step)


def _of_one_sheet(worksheet: Worksheet) -> Iterator[Block]:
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
