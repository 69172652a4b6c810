"""Practical 3: time diagrams and a censored sample from a fleet's failure cards."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.field_data import commentary, sheet
from calculators.core.arrays import Floats
from calculators.rendering.document import Block, table
from calculators.sheets import Evaluation, InputError
from calculators.sheets.table_inputs import TableInput
from calculators.text import fill
from practicals.exercises.exercise import Exercise
from practicals.exercises.fleet_data import brief, variants

_FEWEST_INTERVALS, _MOST_INTERVALS = 3, 10


def show_data(solution: Evaluation) -> Iterator[Block]:
    for key, shown in (
        ("aircraft", ("aircraft", "start", "end")),
        ("cards", ("aircraft", "date", "part", "hours")),
    ):
        item = sheet.input(key)
        assert isinstance(item, TableInput)
        columns = [column for column in item.columns if column.key in shown]
        yield table(
            item.label,
            (column.heading(solution.time_unit) for column in columns),
            (
                (
                    "" if row[column.key] is None else column.as_read(row[column.key])
                    for column in columns
                )
                for row in solution[key]
            ),
        )


def check_choices(edges: Floats) -> None:
    if not _FEWEST_INTERVALS <= edges.size - 1 <= _MOST_INTERVALS:
        message = _("Use from {fewest} to {most} intervals.")
        raise InputError({"edges": fill(message, fewest=_FEWEST_INTERVALS, most=_MOST_INTERVALS)})


exercise = Exercise(
    slug="fleet-data",
    number=3,
    title=_("Field data"),
    topic=_("Analysing reliability from operating data"),
    aim=brief.AIM,
    task=brief.TASK,
    theory=brief.theory,
    conclusions_prompt=brief.CONCLUSIONS,
    sheet=sheet,
    printed=variants.TEACHING,
    generate=variants.generate,
    show_data=show_data,
    uploaded=("aircraft", "cards"),
    origin=_(
        "One unit of an Il-62 functional system was observed for a year under plan [NRT]. Each "
        "aircraft began the year with a new unit. The data is synthetic: the tail numbers, the "
        "unit's code and all the figures are invented."
    ),
    choices={"table": ("edges",)},
    check_choices=check_choices,
    cautions={"table": commentary.empty_intervals},
)
