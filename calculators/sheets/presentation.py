"""A solution as a page shows it: the answer first, then the data as read, then the working."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from calculators.rendering.document import Block, Paragraph, numbered
from calculators.sheets.evaluation import Evaluation
from calculators.sheets.results import warnings
from calculators.sheets.working import Working


@dataclass(frozen=True)
class Presentation:
    answer: list[Block]
    warnings: list[str]
    data: list[Block]
    working: list[Block]


def present(solution: Evaluation) -> Presentation:
    working = Working(solution)
    answer = working.answer()
    blocks = numbered([*answer, *working.steps()])
    return Presentation(
        answer=list(islice(blocks, len(answer))),
        warnings=warnings(solution),
        data=list(_data(solution)),
        working=list(blocks),
    )


def _data(solution: Evaluation) -> Iterator[Block]:
    for item in solution.sheet.inputs:
        value = solution.inputs.get(item.name)
        if value is not None:
            label = solution.with_unit(item.label, item.unit)
            yield Paragraph((f"{label}: {item.as_read(value)}",))
        for note in solution.notes.get(item.key, ()):
            yield Paragraph((str(note),), "note")
