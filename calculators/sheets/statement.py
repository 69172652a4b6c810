"""A sheet's inputs as a task states them: whole, and without what goes without saying."""

from collections.abc import Iterator

import numpy as np

from calculators.rendering.document import Block, Cell, Paragraph, table
from calculators.rendering.numbers import show_exact
from calculators.sheets.evaluation import WHOLE, Evaluation, arguments
from calculators.sheets.inputs import TIME_UNIT_KEY, Choice, Input, NumberList
from calculators.sheets.presentation import as_read
from calculators.sheets.table_inputs import Record, TableInput


def stated_data(solution: Evaluation) -> Iterator[Block]:
    needed = _needed_names(solution)
    for item in solution.sheet.inputs:
        value = solution.inputs[item.name]
        settles_fields = isinstance(item, Choice) and item.implied_by
        if value is None or not item.applies(solution.inputs):
            continue
        if item.widget == "hidden" or item.key == TIME_UNIT_KEY or settles_fields:
            continue
        is_default = isinstance(value, str | float | int) and value == item.default
        if is_default and item.name not in needed:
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


def _needed_names(solution: Evaluation) -> set[str]:
    """The inputs and quantities on which the cells of the worksheet depend."""
    needed: set[str] = set()
    waiting = [name for name, one in solution.quantities.items() if one.on_worksheet]
    while waiting:
        name = waiting.pop()
        if name not in needed and (quantity := solution.quantities.get(name)):
            functions = filter(None, (quantity.compute, quantity.only_if))
            waiting += [argument for one in functions for argument in arguments(one)]
            waiting += [*quantity.when, quantity.over]
        needed.add(name)
    # A function that takes the whole solution may read any input.
    return set(solution.inputs) if WHOLE in needed else needed


def _whole_table(item: TableInput, records: list[Record], time_unit: str) -> Block:
    def varies(column: Input) -> bool:
        # One of each, or none of something, is what a reader assumes.
        assumed = column.default if column.default == 0 or column.key == "count" else None
        values = (record[column.key] for record in records)
        return any(isinstance(one, np.ndarray) or one not in (None, "", assumed) for one in values)

    def cell(column: Input, record: Record) -> str:
        return "" if record[column.key] is None else column.as_read(record[column.key])

    used = list(filter(varies, item.columns))
    header: list[Cell] = ["№", *(column.rich_heading(time_unit) for column in used)]
    rows = [
        [str(number), *(cell(c, record) for c in used)] for number, record in enumerate(records, 1)
    ]
    return table(item.label, header, rows)
