"""An evaluation written out as a document: formula, numbers put in, result, tables, figures."""

import math
from collections.abc import Iterator
from contextlib import suppress

from django.utils.translation import gettext as _

from calculators.rendering import numbers
from calculators.rendering.document import (
    Block,
    Cell,
    Equation,
    Figure,
    Heading,
    Math,
    Paragraph,
    Rich,
    Table,
    prose,
    table,
)
from calculators.rendering.names import full_name
from calculators.sheets.evaluation import Evaluation, UndefinedError
from calculators.sheets.formulas import in_numbers, in_symbols
from calculators.sheets.quantities import Kind, Quantity, Role
from calculators.sheets.sheet import Step

# A table that would be wider than this many characters is turned on its side.
_MOST_CHARACTERS = 90
#: A longer table is cut short on a page; the API gives it whole.
MOST_ROWS = 200


def show_value(solution: Evaluation, quantity: Quantity, value: float) -> str:
    if quantity.kind in (Kind.VERDICT, Kind.CHOICE) and not math.isnan(value):
        if quantity.kind is Kind.CHOICE:
            return str(solution.options(quantity)[int(value)][1])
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
        headlines = self.outcome(*(one for one in solution.quantities.values() if one.headline))
        written = (block for write in solution.sheet.answers for block in solution.call(write))
        return [*headlines, *written]

    def outcome(self, *quantities: Quantity) -> Iterator[Block]:
        """Values with no working, as an answer gives them. Rows make tables."""
        found = [one for one in quantities if self.solution.quantities.get(one.name) is one]
        rows = [one for one in found if self.solution.cell_count(one) > 1]
        for over in dict.fromkeys(row.over for row in rows):
            yield self.table([row for row in rows if row.over == over])
        for quantity in found:
            if quantity in rows or not self.solution.cell_count(quantity):
                continue
            if quantity.kind in (Kind.VERDICT, Kind.CHOICE):
                yield Paragraph((*prose(quantity.label), f": {self.cell(quantity, 0)}."), "lead")
            else:
                value = self.value(quantity, 0)
                shown = numbers.latex(value, probability=quantity.kind is Kind.PROBABILITY)
                unit = self.solution.unit(quantity.unit)
                sides = tuple(filter(None, (str(quantity.symbol), shown)))
                yield Equation(prose(quantity.label), sides, unit)

    def steps(self) -> Iterator[Block]:
        for number, step in enumerate(self.solution.steps, start=1):
            yield Heading(f"{number}. {step.title}")
            if step.text:
                yield Paragraph(prose(step.text))
            yield from self.step(step)
            for write in step.comments:
                yield from self.solution.call(write)

    def step(self, step: Step) -> Iterator[Block]:
        yield from self.statements(step)
        shown = [quantity for quantity in self.solution.in_step(step) if self.shows(quantity)]
        for quantity in shown:
            single = self.solution.cell_count(quantity) == 1
            if quantity.formula or quantity.numbers or single:
                yield self.equation(quantity)
            rows = [row for row in shown if row.over == quantity.over]
            # A table that only repeats an input is already among the data.
            if (
                not single
                and quantity is rows[-1]
                and any(row.key or row.role is not Role.GIVEN for row in rows)
            ):
                yield self.table(rows)
        yield from self.figures(step).values()

    def statements(self, step: Step) -> list[Block]:
        return [block for write in step.statements for block in self.solution.call(write)]

    def figures(self, step: Step) -> dict[str, Figure]:
        figures = {}
        for plot in step.plots:
            with suppress(UndefinedError):  # A student has left out what it is drawn from.
                if chart := self.solution.call(plot.chart):
                    figures[plot.key] = Figure(str(plot.caption), chart)
        return figures

    def shows(self, quantity: Quantity) -> bool:
        return quantity.role is not Role.HELPER

    def cell(self, quantity: Quantity, column: int) -> str:
        return show_value(self.solution, quantity, self.value(quantity, column))

    def value(self, quantity: Quantity, column: int) -> float:
        try:
            return self.solution.cell(quantity, column)
        except UndefinedError:
            return math.nan

    def equation(self, quantity: Quantity) -> Equation | Paragraph:
        column = sample_column(self.solution, quantity)
        value = self.value(quantity, column)
        symbolic = in_symbols(self.solution, quantity)
        numeric = in_numbers(self.solution, quantity, column)
        label = prose(quantity.label)
        if quantity.kind is Kind.VERDICT and symbolic:
            label += (" (", Math(symbolic), ")")
            return Equation(label, (numeric or symbolic,), f"⇒ {self.cell(quantity, column)}")
        if quantity.kind in (Kind.VERDICT, Kind.CHOICE):
            return Paragraph((*label, f": {self.cell(quantity, column)}."))
        if self.solution.cell_count(quantity) > 1 and not numeric:
            return Equation(label, tuple(filter(None, (str(quantity.symbol), symbolic))))
        if self.solution.cell_count(quantity) > 1:
            heading = self.solution.columns(quantity)[column]
            label += (" " + _("(worked for {column})").format(column=heading),)
        sides = [str(quantity.symbol), symbolic, numeric]
        if isinstance(value, int) or math.isfinite(value):
            sides.append(numbers.latex(value, probability=quantity.kind is Kind.PROBABILITY))
            tail = self.solution.unit(quantity.unit)
        else:
            tail = f"= {self.cell(quantity, column)}"
        if not any(sides):
            return Paragraph((*label, f": {self.cell(quantity, column)}"))
        return Equation(label, tuple(dict.fromkeys(filter(None, sides))), tail)

    def table(self, rows: list[Quantity]) -> Table:
        headings = self.solution.columns(rows[0])
        shown = range(min(len(headings), MOST_ROWS))
        grid: list[list[Cell]] = [[self.corner(rows[0]), *(headings[index] for index in shown)]]
        for row in rows:
            grid.append([self.row_name(row), *(self.cell(row, index) for index in shown)])
        columns = list(zip(*grid, strict=True))[1:]
        if sum(2 + max(len(str(cell)) for cell in one) for one in columns) > _MOST_CHARACTERS:
            grid = [list(column) for column in zip(*grid, strict=True)]
        if len(headings) > MOST_ROWS:
            grid.append(["…"] * len(grid[0]))
        return table(self.solution.quantities[rows[0].over].caption, grid[0], grid[1:])

    def corner(self, row: Quantity) -> str:
        """The heading over the names of a table's rows, with the unit of its columns."""
        headings = self.solution.quantities[row.over]
        return self.solution.with_unit(headings.label, headings.unit)

    def row_name(self, quantity: Quantity) -> Rich:
        unit = self.solution.unit(quantity.unit)
        name = (Math(str(quantity.symbol)),) if quantity.symbol else prose(quantity.label)
        return (*name, *([f", {unit}"] if unit else []))

    def name(self, quantity: Quantity) -> Rich:
        unit = self.solution.unit(quantity.unit)
        return full_name(prose(quantity.label), str(quantity.symbol), unit)
