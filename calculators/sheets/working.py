"""An evaluation written out as a document: formula, numbers put in, result, tables, figures."""

import math
from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from calculators.rendering import numbers
from calculators.rendering.document import (
    Block,
    Equation,
    Figure,
    Heading,
    Math,
    Paragraph,
    Rich,
    Table,
    prose,
)
from calculators.sheets.evaluation import Evaluation, UndefinedError
from calculators.sheets.formulas import in_numbers, in_symbols
from calculators.sheets.quantities import Kind, Quantity, Role
from calculators.sheets.sheet import Step

# A table with more columns than this is turned on its side.
_MOST_COLUMNS = 8


def show_value(quantity: Quantity, value: float) -> str:
    if quantity.kind is Kind.VERDICT and not math.isnan(value):
        return str(quantity.answers[0 if value else 1])
    return numbers.show(value, probability=quantity.kind is Kind.PROBABILITY)


def sample_column(solution: Evaluation, quantity: Quantity) -> int:
    """The cell of a row that is worked in full: the second, as the first is often trivial."""
    return 1 if len(solution.columns(quantity)) > 1 else 0


class Working:
    """Writes the solution. A subclass writes a student's report from their own entries."""

    def __init__(self, solution: Evaluation) -> None:
        self.solution = solution

    def answer(self) -> list[Block]:
        solution = self.solution
        return [block for write in solution.sheet.answers for block in solution.call(write)]

    def steps(self) -> Iterator[Block]:
        for number, step in enumerate(self.solution.sheet.steps, start=1):
            yield Heading(f"{number}. {step.title}")
            if step.text:
                yield Paragraph(prose(step.text))
            yield from self.step(step)
            for write in step.comments:
                yield from self.solution.call(write)

    def step(self, step: Step) -> Iterator[Block]:
        yield from self.statements(step)
        shown = [quantity for quantity in self.solution.in_step(step) if self.shows(quantity)]
        rows = [quantity for quantity in shown if quantity.over]
        for quantity in shown:
            if quantity.formula or quantity.numbers or not quantity.over:
                yield self.equation(quantity)
            if rows and quantity is rows[-1]:
                yield self.table(step, rows)
        yield from self.figures(step)

    def statements(self, step: Step) -> list[Block]:
        return [block for write in step.statements for block in self.solution.call(write)]

    def figures(self, step: Step) -> list[Figure]:
        return [Figure(str(plot.caption), self.solution.call(plot.chart)) for plot in step.plots]

    def shows(self, quantity: Quantity) -> bool:
        return quantity.role is not Role.HELPER

    def cell(self, quantity: Quantity, column: int) -> str:
        return show_value(quantity, self.value(quantity, column))

    def value(self, quantity: Quantity, column: int) -> float:
        try:
            return float(np.atleast_1d(self.solution[quantity.name])[column])
        except UndefinedError:
            return math.nan

    def equation(self, quantity: Quantity) -> Equation:
        column = sample_column(self.solution, quantity)
        value = self.value(quantity, column)
        symbolic = in_symbols(self.solution, quantity)
        numeric = in_numbers(self.solution, quantity, column)
        label = prose(quantity.label)
        if quantity.kind is Kind.VERDICT:
            label += (" (", Math(symbolic), ")")
            return Equation(label, (numeric or symbolic,), f"⇒ {self.cell(quantity, column)}")
        if quantity.over and not numeric:
            return Equation(label, tuple(filter(None, (str(quantity.symbol), symbolic))))
        if quantity.over:
            heading = self.solution.columns(quantity)[column]
            label += (" " + _("(worked for {column})").format(column=heading),)
        sides = [str(quantity.symbol), symbolic, numeric]
        if math.isfinite(value):
            sides.append(numbers.latex(value, probability=quantity.kind is Kind.PROBABILITY))
            tail = self.solution.unit(quantity.unit)
        else:
            tail = f"= {self.cell(quantity, column)}"
        return Equation(label, tuple(dict.fromkeys(filter(None, sides))), tail)

    def table(self, step: Step, rows: list[Quantity]) -> Table:
        headings = self.solution.columns(rows[0])
        grid: list[tuple[Rich, ...]] = [
            ((self.corner(step),), *((heading,) for heading in headings)),
            *(
                (self.row_name(row), *((self.cell(row, index),) for index in range(len(headings))))
                for row in rows
            ),
        ]
        if len(headings) > _MOST_COLUMNS:
            grid = list(zip(*grid, strict=True))
        return Table(str(step.table), grid[0], tuple(grid[1:]))

    def corner(self, step: Step) -> str:
        """The heading over the names of a step's rows, with the unit of its columns."""
        first = next(quantity for quantity in self.solution.in_step(step) if quantity.over)
        headings = self.solution.quantities[first.over]
        return self.solution.with_unit(headings.label, headings.unit)

    def row_name(self, quantity: Quantity) -> Rich:
        unit = self.solution.unit(quantity.unit)
        return (Math(str(quantity.symbol)), *([f", {unit}"] if unit else []))
