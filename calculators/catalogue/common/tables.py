"""Small helpers for sheets whose data is a table."""

from typing import Any

from calculators.core.arrays import Floats
from calculators.reading.tables import in_row
from calculators.rendering.numbers import latex
from calculators.sheets import Evaluation, InputError, Step
from calculators.sheets.rows import NAME
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text


def filled(item: TableInput, *rows: tuple[Any, ...]) -> list[dict[str, Any]]:
    """Rows for an example or a variant, from cells in the order of the columns; None is empty."""
    return [
        {
            column.key: cell
            for column, cell in zip(item.columns, row, strict=False)
            if cell is not None
        }
        for row in rows
    ]


def row_error(item: TableInput, record: Record, problem: Text) -> InputError:
    return InputError({item.key: in_row(record[ROW], problem).message})


def add_numbered_rows(step: Step, item: TableInput, label: Text, caption: Text, name: str) -> None:
    """Declare headings such as "2. Tank fire", for rows that a picture shows by their numbers."""

    @step.columns(label, caption, name=name, fixed=True)
    def headings(solution: Evaluation) -> list[str]:
        records = enumerate(solution[item.name], start=1)
        return [f"{n}. {record[NAME]}" if record[NAME] else str(n) for n, record in records]


def written_sum(terms: Floats, most: int = 5) -> str:
    """A sum over some of the rows, with numbers put in."""
    if terms.size <= most:
        return " + ".join(map(latex, terms))
    return " + ".join([*map(latex, terms[: most - 2]), r"\dots", latex(terms[-1])])
