"""The rows of a table input as quantities, which formulas can name and sum over."""

from collections.abc import Callable

from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import Floats, floats
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.evaluation import Evaluation
from calculators.sheets.inputs import CountInput, NumberInput, ProbabilityInput
from calculators.sheets.quantities import Kind, Role
from calculators.sheets.sheet import Step
from calculators.sheets.table_inputs import TableInput
from calculators.text import Text

NAME = "name"
_KINDS: dict[type, Kind] = {CountInput: Kind.COUNT, ProbabilityInput: Kind.PROBABILITY}


def name_column(label: Text = _("Name")) -> TextInput:  # noqa: B008
    """A row that is given no name goes by its number."""
    return TextInput(NAME, label, required=False, headings=("название", "наименование", "имя"))


def add_rows(step: Step, item: TableInput, label: Text, caption: Text, name: str = "rows") -> None:
    """Declare the rows' names as `name`, and each column of numbers under its own name.

    `label` says what a row is. Further quantities join the table with `over=name`.
    """

    @step.columns(label, caption, name=name, fixed=True)
    def headings(solution: Evaluation) -> list[str]:
        records = enumerate(solution[item.name], start=1)
        return [record.get(NAME) or str(number) for number, record in records]

    for column in item.columns:
        if isinstance(column, NumberInput):
            step.quantity(
                column.label,
                column.symbol,
                name=column.name,
                key="",
                role=Role.GIVEN,
                kind=_KINDS.get(type(column), Kind.REAL),
                unit=column.unit,
                over=name,
            )(_cells(item, column))


def _cells(item: TableInput, column: NumberInput) -> Callable[[Evaluation], Floats]:
    def cells(solution: Evaluation) -> Floats:
        """An optional cell that is empty and has no default is NaN."""
        return floats([record[column.key] for record in solution[item.name]])

    return cells
