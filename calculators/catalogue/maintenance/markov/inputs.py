"""A state graph as it is typed: a table of arrows, and the names of the working states."""

import csv
import io
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.restoration import CLOCK, MOMENT
from calculators.catalogue.maintenance.markov.graph import StateGraph, own_numbers
from calculators.core.arrays import Floats
from calculators.core.markov import Mask
from calculators.reading import ReadingError
from calculators.reading.lists import check_length
from calculators.reading.tables import in_row
from calculators.rendering.numbers import show
from calculators.sheets import RATE, InputError, NumberInput, ProbabilityInput
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.inputs import Context, Input
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import excerpt, fill

_LONGEST_LIST = 100 * limits.STATES
_LISTED = 30
_SUM_TOLERANCE = 1e-6


@dataclass(frozen=True)
class ArrowTable(TableInput):
    """In JSON a row may also be a list: `["both", "one", 0.02]`."""

    def read(self, raw: object, context: Context) -> list[Record]:
        keys = [column.key for column in self.columns]
        if isinstance(raw, list) and all(
            isinstance(row, list) and len(row) == len(keys) for row in raw
        ):
            raw = [dict(zip(keys, row, strict=True)) for row in raw]
        records = super().read(raw, context)
        for record in records:
            if record["from"] == record["to"]:
                raise in_row(record[ROW], _("an arrow must lead to another state."))
        return records


@dataclass(frozen=True)
class NameList(Input):
    """Names between semicolons or on lines of their own."""

    type = "names"

    def read(self, raw: object, context: Context) -> list[str]:
        if isinstance(raw, str):
            lines = re.split(r"[\r\n\t\0]", raw[:_LONGEST_LIST])
            rows = csv.reader(lines, delimiter=";", skipinitialspace=True)
            raw = [cell for row in rows for cell in row if cell.strip()]
        items = raw if isinstance(raw, list) else [raw]
        check_length(len(items), limits.STATES)
        if not items:
            raise ReadingError("empty", _("Name at least one state."))
        # One item may be a whole list with commas, which only the graph's names can tell.
        name = TextInput("", "", longest=999)
        return [name.read(item, context) for item in items]

    def as_text(self, value: list[str]) -> str:
        text = io.StringIO()
        csv.writer(text, delimiter=";", lineterminator="\n").writerows([name] for name in value)
        return "; ".join(text.getvalue().splitlines())

    def as_read(self, value: list[str]) -> str:
        return "; ".join(value[:_LISTED] + ["…"] * (len(value) > _LISTED))


_UP = NameList(
    "up", _("Working states"), _("Their names, with semicolons between."), required=False
)
INPUTS: list[Input] = [
    ArrowTable(
        "transitions",
        _("Arrows of the graph"),
        fill(
            _("Name the states as you like, up to {limit} of them. Repeated arrows are added."),
            limit=limits.STATES,
        ),
        columns=(
            TextInput("from", _("From state"), headings=("source", "из", "откуда")),
            TextInput("to", _("To state"), headings=("target", "в", "куда")),
            NumberInput(
                "rate",
                _("Transition rate"),
                unit=RATE,
                positive=True,
                headings=("λ", "интенсивность"),
            ),
        ),
        most=limits.TRANSITIONS,
    ),
    _UP,
    replace(
        _UP,
        key="down",
        label=_("Failed states"),
        help=_("Either list is enough: the other is all the remaining states."),
    ),
    TextInput(
        "initial",
        _("Initial state"),
        _("If this is empty, the state that the first arrow leaves."),
        required=False,
    ),
    MOMENT,
    NameList(
        "states",
        _("Order of the states"),
        _("All the states, in the order in which to number them."),
        required=False,
        advanced=True,
        alias="order",
    ),
    TableInput(
        "initial_probabilities",
        _("Initial probabilities"),
        _("In place of one initial state."),
        columns=(
            TextInput("state", _("State")),
            ProbabilityInput("probability", _("Probability")),
        ),
        most=limits.STATES,
        required=False,
        advanced=True,
    ),
    CLOCK,
]


def read_graph(
    transitions: list[Record],
    up: list[str] | None,
    down: list[str] | None,
    initial: str | None,
    order: list[str] | None,
    initial_probabilities: list[Record] | None,
) -> StateGraph:
    names = _state_names(transitions, order)
    places = {name: place for place, name in enumerate(names)}
    rates = np.zeros((len(names), len(names)))
    for arrow in transitions:
        rates[places[arrow["from"]], places[arrow["to"]]] += arrow["rate"]
    if initial and initial_probabilities:
        raise InputError(
            {"initial": _("Give an initial state or initial probabilities, not both.")}
        )
    if initial_probabilities:
        start = _spread_start(initial_probabilities, places)
    else:
        start = np.zeros(len(names))
        start[_place(initial or transitions[0]["from"], places, "initial")] = 1
    return StateGraph(names, rates, _working(up, down, places), start)


def _state_names(transitions: list[Record], order: list[str] | None) -> list[str]:
    names = list(dict.fromkeys(arrow[end] for arrow in transitions for end in ("from", "to")))
    if order:
        ordered = dict.fromkeys(_separated(order, dict.fromkeys(names, 0)))
        for name in (name for name in names if name not in ordered):
            message = _("The state “{name}” has an arrow but is not in this list.")
            raise InputError({"states": fill(message, name=excerpt(name))})
        names = list(ordered)
    elif numbers := own_numbers(names):
        names = [name for _number, name in sorted(zip(numbers, names, strict=True))]
    if len(names) > limits.STATES:
        message = _("The graph has {count} states; at most {limit} are accepted.")
        raise InputError({"transitions": fill(message, count=len(names), limit=limits.STATES)})
    return names


def _separated(typed: Sequence[str], known: Mapping[str, int]) -> Iterator[str]:
    """People also part names with commas or spaces; a name that holds one is left whole."""
    for item in typed:
        if item in known:
            yield item
        elif "," in item:
            yield from filter(None, map(str.strip, item.split(",")))
        else:
            yield from item.split() if known.keys() >= set(item.split()) else [item]


def _place(name: str, places: Mapping[str, int], field: str) -> int:
    if name not in places:
        message = _("The table of arrows has no state “{name}”.")
        raise InputError({field: fill(message, name=excerpt(name))})
    return places[name]


def _working(up: list[str] | None, down: list[str] | None, places: Mapping[str, int]) -> Mask:
    def among(typed: list[str], field: str) -> Mask:
        chosen = [_place(name, places, field) for name in _separated(typed, places)]
        return np.isin(np.arange(len(places)), chosen)

    if not up and not down:
        raise InputError({"up": _("Name the working states, or the failed ones.")})
    working = among(up, "up") if up else ~among(down or [], "down")
    for state in np.flatnonzero(working == among(down, "down")) if down else ():
        message = _("“{name}” must be in exactly one of the two lists. One list is enough.")
        raise InputError({"down": fill(message, name=excerpt(list(places)[state]))})
    if not working.any():
        raise InputError({"up" if up else "down": _("At least one state must be a working one.")})
    return working


def _spread_start(records: list[Record], places: Mapping[str, int]) -> Floats:
    field, start = "initial_probabilities", np.zeros(len(places))
    for record in records:
        start[_place(record["state"], places, field)] += record["probability"]
    if not math.isclose(total := float(start.sum()), 1, abs_tol=_SUM_TOLERANCE):
        message = _("The initial probabilities add up to {total}, not to 1.")
        raise InputError({field: fill(message, total=show(total, probability=True))})
    return start / total
