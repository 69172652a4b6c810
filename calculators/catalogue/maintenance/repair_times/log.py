"""Recorded restoration times: a plain list, or a table with counts."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import Floats
from calculators.sheets import TIME, Choice, CountInput, NumberInput, NumberList, Step
from calculators.sheets.inputs import Input
from calculators.sheets.rows import add_rows
from calculators.sheets.table_inputs import Record, TableInput

_MOST = 20_000
_HELP = _("Each time includes finding the fault.")
_TIME = NumberInput(
    "time",
    _("Time per restoration"),
    symbol="t_i",
    unit=TIME,
    positive=True,
    headings=("t", "duration", "время", "длительность"),
)
_TABLE = TableInput(
    "repairs",
    _("Restoration times"),
    _HELP,
    columns=(_TIME, CountInput("count", _("Count"), symbol="m_i")),
    most=_MOST,
    when={"given_as": ("table",)},
)
INPUTS: list[Input] = [
    Choice(
        "given_as",
        _("The times are given as"),
        options={"table": _("a table with counts"), "list": _("a plain list")},
        implied_by={"repairs": "table", "repair_times": "list"},
        required=False,
        default="table",
    ),
    _TABLE,
    NumberList(
        "repair_times",
        _("Restoration times"),
        _HELP,
        unit=TIME,
        item=_TIME,
        most=_MOST,
        when={"given_as": ("list",)},
    ),
]


def _records(repairs: list[Record] | None, repair_times: Floats) -> list[Record]:
    return repairs or [{"time": time, "count": 1} for time in repair_times.tolist()]


def are_several(repairs: list[Record] | None, repair_times: Floats) -> bool:
    return bool(sum(row["count"] for row in _records(repairs, repair_times)) > 1)


def add_log(step: Step) -> None:
    """Declare the rows `time` and `count`."""
    step.helper(name="log", fixed=True)(_records)
    add_rows(step, replace(_TABLE, alias="log"), _("Row"), _("Restoration times"))
