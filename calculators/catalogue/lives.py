"""A table of lives that ended in failure or were suspended."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.reading.lists import check_length
from calculators.reading.tables import in_row
from calculators.sheets import TIME, CountInput, NumberInput
from calculators.sheets.cell_inputs import EARLIER, FAILURE, STATE_NAMES, SUSPENSION, StateInput
from calculators.sheets.inputs import Context, Input
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import Text

_MOST_IN_A_ROW = 10**9

_HELP = _("A time and its state in each row, or a column of failures and one of suspensions.")
_TIME = NumberInput(
    "time",
    _("Operating time"),
    unit=TIME,
    required=False,
    headings=("t", "hours", "life", "age", "duration", "время", "часы", "пробег", "ресурс"),
)
_STATE = StateInput(
    "state",
    _("State"),
    options=STATE_NAMES,
    required=False,
    headings=(
        *("status", "type", "flag", "event", "failed", "failure", "censored", "suspended"),
        *("статус", "тип", "признак", "исход", "отказ", "цензурирование", "приостановка"),
    ),
)
_COUNT = CountInput(
    "count",
    _("Count"),
    required=False,
    default=1,
    maximum=limits.OBSERVATIONS,
    headings=("n", "quantity", "qty", "число", "кол во"),
)
# The other usual layout: failures in one column and suspensions in another.
_APART = (
    NumberInput("failures", _("Failures"), unit=TIME, required=False, advanced=True),
    NumberInput("suspensions", _("Suspensions"), unit=TIME, required=False, advanced=True),
)
LAST_SEEN = NumberInput(
    "from",
    _("Last seen working"),
    unit=TIME,
    required=False,
    headings=("since", "last inspection", "lower", "от", "предыдущий осмотр"),
)
_COUNTED = replace(_COUNT, maximum=_MOST_IN_A_ROW)


@dataclass(frozen=True)
class LivesTable(TableInput):
    help: Text = _HELP
    columns: tuple[Input, ...] = (_TIME, _STATE, _COUNT, *_APART)

    def read(self, raw: object, context: Context) -> list[Record]:
        records = [one for record in super().read(raw, context) for one in self._lives(record)]
        check_length(len(records))
        check_length(sum(record["count"] for record in records if self._is_listed(record)))
        return records

    def _is_listed(self, record: Record) -> bool:
        """Whether the row's items are taken one by one, and so count towards the limit."""
        return True

    def _lives(self, record: Record) -> Iterator[Record]:
        apart = record["failures"], record["suspensions"]
        if apart == (None, None):
            yield self._checked(record)
            return
        record["failures"] = record["suspensions"] = None
        for time, state in zip(apart, (FAILURE, SUSPENSION), strict=True):
            if time is not None:
                yield self._checked(record | {"time": time, "state": state})
        if record["time"] is not None:
            yield self._checked(record)

    def _checked(self, record: Record) -> Record:
        _require_time_and_state(record)
        if record["time"] == 0 and record["state"] == FAILURE:
            raise in_row(record[ROW], _("a life that ends in failure must be longer than 0."))
        return record


@dataclass(frozen=True)
class CensoredLivesTable(LivesTable):
    """It also takes failures found at an inspection, a failure at 0, and very large counts."""

    columns: tuple[Input, ...] = (
        replace(_TIME, headings=(*_TIME.headings, "to", "upper", "до")),
        replace(_STATE, options={**STATE_NAMES, EARLIER: _("failed earlier")}),
        _COUNTED,
        LAST_SEEN,
        *_APART,
    )

    def _is_listed(self, record: Record) -> bool:
        return bool(record["state"] == FAILURE)

    def _checked(self, record: Record) -> Record:
        start = record["from"]
        if start is not None:
            # Tables of "from" and "to" leave "to" empty for a survivor, and repeat an exact time.
            if record["time"] is None and record["state"] in (None, SUSPENSION):
                record.update({"time": start, "state": SUSPENSION, "from": None})
            elif record["time"] == start and record["state"] != EARLIER:
                record.update({"state": record["state"] or FAILURE, "from": None})
            elif record["state"] == SUSPENSION:
                raise in_row(record[ROW], _("a suspension has one time, not two."))
            else:
                record["state"] = EARLIER
        _require_time_and_state(record)
        if record["state"] == EARLIER:
            _require_order(record[ROW], start or 0, record["time"])
        return record


@dataclass(frozen=True)
class IntervalsTable(TableInput):
    """Failures between two inspections. In JSON a row may be a plain pair."""

    columns: tuple[Input, ...] = (
        replace(LAST_SEEN, default=0.0, headings=(*LAST_SEEN.headings, "start", "начало")),
        NumberInput("to", _("Found failed"), unit=TIME, headings=("end", "upper", "до", "конец")),
        replace(_COUNTED, headings=(*_COUNT.headings, "failures", "отказы", "число отказов")),
    )

    def read(self, raw: object, context: Context) -> list[Record]:
        if isinstance(raw, list):
            raw = [self._named(row, number) for number, row in enumerate(raw, start=1)]
        records = super().read(raw, context)
        for record in records:
            _require_order(record[ROW], record["from"], record["to"])
        return records

    def _named(self, row: object, number: int) -> object:
        if not isinstance(row, list | tuple):
            return row
        if len(row) not in (2, 3):
            raise in_row(number, _("give the start and the end of the interval."))
        return {column.key: cell for column, cell in zip(self.columns, row, strict=False)}


def _require_time_and_state(record: Record) -> None:
    if record["time"] is None or record["state"] is None:
        raise in_row(record[ROW], _("give both a time and a state."))


def _require_order(row: int, start: float, end: float) -> None:
    if end <= start:
        raise in_row(row, _("an item must be found failed later than it was last seen working."))


def times_in_state(records: list[Record], state: str) -> Floats:
    chosen = [record for record in records if record["state"] == state]
    counts = np.array([record["count"] for record in chosen], dtype=int)
    return floats(np.repeat([record["time"] for record in chosen], counts))
