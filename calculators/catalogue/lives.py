"""A table of lives that ended in failure or were suspended."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.reading.lists import check_length
from calculators.reading.tables import in_row
from calculators.sheets import TIME, CountInput, NumberInput
from calculators.sheets.cell_inputs import FAILURE, STATE_NAMES, SUSPENSION, StateInput
from calculators.sheets.inputs import Context, Input
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text

_HELP = _("A time and its state in each row, or a column of failures and one of suspensions.")
_COLUMNS = (
    NumberInput(
        "time",
        _("Operating time"),
        unit=TIME,
        required=False,
        headings=("t", "hours", "life", "age", "duration", "время", "часы", "пробег", "ресурс"),
    ),
    StateInput(
        "state",
        _("State"),
        options=STATE_NAMES,
        required=False,
        headings=(
            *("status", "type", "flag", "event", "failed", "failure", "censored", "suspended"),
            *("статус", "тип", "признак", "исход", "отказ", "цензурирование", "приостановка"),
        ),
    ),
    CountInput(
        "count",
        _("Count"),
        required=False,
        default=1,
        maximum=limits.OBSERVATIONS,
        headings=("n", "quantity", "qty", "число", "кол во"),
    ),
    # The other usual layout: failures in one column and suspensions in another.
    NumberInput("failures", _("Failures"), unit=TIME, required=False, advanced=True),
    NumberInput("suspensions", _("Suspensions"), unit=TIME, required=False, advanced=True),
)


@dataclass(frozen=True)
class LivesTable(TableInput):
    help: Text = _HELP
    columns: tuple[Input, ...] = _COLUMNS

    def read(self, raw: object, context: Context) -> list[Record]:
        records = [one for record in super().read(raw, context) for one in _lives(record)]
        check_length(sum(record["count"] for record in records))
        return records


def _lives(record: Record) -> Iterator[Record]:
    lives = [(record["failures"], FAILURE), (record["suspensions"], SUSPENSION)]
    if record["time"] is not None or all(time is None for time, _state in lives):
        lives = [(record["time"], record["state"])]
        if None in lives[0]:
            raise in_row(record[ROW], _("give both a time and a state."))
    for time, state in lives:
        if time == 0 and state == FAILURE:
            raise in_row(record[ROW], _("a life that ends in failure must be longer than 0."))
        if time is not None:
            yield record | {"time": time, "state": state, "failures": None, "suspensions": None}


def times_in_state(records: list[Record], state: str) -> Floats:
    chosen = [record for record in records if record["state"] == state]
    counts = np.array([record["count"] for record in chosen], dtype=int)
    return floats(np.repeat([record["time"] for record in chosen], counts))
