"""A variant's worked solution, and its answer key."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calculators.rendering.document import Block, Heading, Paragraph, table
from calculators.sheets import stored
from calculators.sheets.presentation import Presentation, present
from calculators.sheets.working import Working
from calculators.text import Text
from practicals.exercises.exercise import Data, Exercise
from practicals.worksheets.draft import Draft
from practicals.worksheets.worksheet import Row, Worksheet


def worked_solutions(worksheet: Worksheet) -> list[tuple[Text, Presentation]]:
    """Each part's, with its title; a practical of one piece has no title here."""
    parts = worksheet.exercise.parts
    if not parts:
        return [("", present(worksheet.solution).numbered())]
    solved = (
        part.whole.solve(worksheet.data[part.key], language=stored.LANGUAGE) for part in parts
    )
    return [(part.title, present(one).numbered()) for part, one in zip(parts, solved, strict=True)]


def right_choices(exercise: Exercise, data: Data) -> dict[str, str]:
    """A right answer to each thing that a student would build, such as a diagram."""
    blank = Worksheet(exercise, data, Draft()).solution
    return {one.key: blank.call(one.reference) for step in blank.steps for one in step.judgements}


def key_blocks(exercise: Exercise, data: Data) -> Iterator[Block]:
    """For the default choices, with every trial and with a right diagram."""
    right = right_choices(exercise, data)
    # Each trial in turn is the one that the answer is taken from.
    drafts = [Draft(choices=right, trials=(trial,)) for trial in exercise.trial_options]
    for position, draft in enumerate(drafts or [Draft(choices=right)]):
        worksheet = Worksheet(exercise, data, draft)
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
        names = [(working.name(one), one) for one in run]
        yield table("", (), ((name, working.cell(one, 0)) for name, one in names))
