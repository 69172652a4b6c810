"""A calculation as the sheets of a workbook: its tables as they load again, then its results."""

import math
from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from calculators.rendering.spreadsheet import Grid, Value
from calculators.sheets.evaluation import Evaluation
from calculators.sheets.inputs import Choice, Input, NumberList
from calculators.sheets.quantities import Kind, Quantity, Role
from calculators.sheets.results import plain_label
from calculators.sheets.stored import portable
from calculators.sheets.table_inputs import Record, TableInput
from calculators.sheets.working import show_value

# A cell holds 32,767 characters, so a longer list gets a column.
_MOST_IN_A_CELL = 1000


def grids(solution: Evaluation) -> Iterator[tuple[str, Grid]]:
    given = [
        (item, value)
        for item in solution.sheet.inputs
        if item.applies(solution.inputs) and (value := solution.inputs[item.name]) is not None
    ]
    others: list[list[Value]] = []
    for item, value in given:
        if isinstance(item, TableInput):
            yield str(item.label), _table(item, value, solution.time_unit)
        elif isinstance(item, NumberList) and np.size(value) > _MOST_IN_A_CELL:
            yield str(item.label), [[item.heading(solution.time_unit)], *zip(value.tolist())]
        else:
            others.append([item.heading(solution.time_unit), _input(item, value)])
    if others:
        yield _("Data"), [[_("Quantity"), _("Value")], *others]

    shown = [one for one in solution.quantities.values() if one.role is not Role.HELPER]
    if singles := [_line(solution, one) for one in shown if not one.over]:
        yield _("Results"), [[_("Quantity"), _("Value")], *singles]
    for over in dict.fromkeys(one.over for one in shown if one.over):
        headings = solution.quantities[over]
        names = [solution.with_unit(headings.label, headings.unit), *map(str, solution[over])]
        lines = (_line(solution, one) for one in shown if one.over == over)
        yield str(headings.caption), list(zip(names, *lines, strict=True))


def _table(item: TableInput, records: list[Record], time_unit: str) -> Grid:
    columns = [c for c in item.columns if not c.advanced or any(row[c.key] for row in records)]
    rows = (
        [None if row[c.key] is None else _input(c, row[c.key]) for c in columns] for row in records
    )
    return [[column.heading(time_unit) for column in columns], *rows]


def _input(item: Input, value: object) -> Value:
    if isinstance(value, int | float):
        return value
    return item.as_read(str(value)) if isinstance(item, Choice) else str(portable(item, value))


def _line(solution: Evaluation, quantity: Quantity) -> list[Value]:
    def cell(value: float) -> Value:
        is_number = quantity.kind not in (Kind.VERDICT, Kind.CHOICE) and abs(value) < 1e308
        return (
            float(value)
            if is_number and math.isfinite(value)
            else show_value(solution, quantity, value)
        )

    label = solution.with_unit(plain_label(quantity.label), quantity.unit)
    return [label, *map(cell, solution.cells(quantity))]
