"""A sheet's inputs as a task states them: whole, and without what goes without saying."""

from collections.abc import Iterator

import numpy as np

from calculators.rendering.document import Block, Cell, Paragraph, table
from calculators.rendering.numbers import show_exact
from calculators.sheets.evaluation import Evaluation
from calculators.sheets.inputs import TIME_UNIT_KEY, Choice, Input, NumberList
from calculators.sheets.presentation import as_read
from calculators.sheets.table_inputs import Record, TableInput


def stated_data(solution: Evaluation) -> Iterator[Block]:
    for item in solution.sheet.inputs:
        value = solution.inputs[item.name]
        settles_fields = isinstance(item, Choice) and item.implied_by
        if value is None or not item.applies(solution.inputs):
            continue
        if item.widget == "hidden" or item.key == TIME_UNIT_KEY or settles_fields:
            continue
        if isinstance(item, TableInput):
            yield _whole_table(item, value, solution.time_unit)
        elif isinstance(item, NumberList):
            yield Paragraph(
                (
                    *item.rich_heading(solution.time_unit),
                    ": " + "; ".join(map(show_exact, np.atleast_1d(value))),
                )
            )
        else:
            yield from as_read(solution, item)


def _whole_table(item: TableInput, records: list[Record], time_unit: str) -> Block:
    def varies(column: Input) -> bool:
        return any(record[column.key] not in (None, "") for record in records)

    def cell(column: Input, record: Record) -> str:
        return "" if record[column.key] is None else column.as_read(record[column.key])

    used = list(filter(varies, item.columns))
    header: list[Cell] = ["№", *(column.rich_heading(time_unit) for column in used)]
    rows = [
        [str(number), *(cell(c, record) for c in used)] for number, record in enumerate(records, 1)
    ]
    return table(item.label, header, rows)
