import numpy as np

from calculators.core.arrays import significant
from calculators.rendering.numbers import editable, show
from calculators.sheets import Kind
from practicals.worksheets.worksheet import Worksheet


def answer_key(worksheet: Worksheet) -> dict[str, str]:
    """The text of every cell, as a student who makes no mistake would type it."""
    cells: dict[str, str] = {}
    for section in worksheet.sections:
        for row in section.rows:
            solution = worksheet.solutions[section.trial]
            values = np.atleast_1d(solution[row.quantity.name])
            if row.quantity.kind is Kind.VERDICT:
                texts = [str(bool(value)).lower() for value in values]
            elif row.quantity.kind is Kind.CHOICE:
                texts = [solution.options(row.quantity)[int(i)][0] for i in values]
            elif row.quantity.kind is Kind.PROBABILITY:
                texts = [show(value, probability=True) for value in values]
            elif row.quantity.kind is Kind.COUNT:
                texts = [editable(value) for value in values]
            else:
                texts = [editable(value) for value in significant(values, 4)]
            cells.update(zip(row.cells, texts, strict=True))
    return cells
