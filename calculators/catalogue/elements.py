"""The reliability of named elements, given as failure rates or as probabilities."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.arrays import Floats, floats
from calculators.core.structures import Chances, exponential
from calculators.reading.notation import folded
from calculators.reading.tables import in_row
from calculators.rendering.numbers import show
from calculators.sheets import RATE, TIME, Choice, InputError, NumberInput, ShortList
from calculators.sheets.cell_inputs import ChanceInput, TextInput
from calculators.sheets.inputs import Context, Input, When
from calculators.sheets.table_inputs import ROW, Record, TableInput
from calculators.text import fill

#: The name of the row that serves every element without one of its own.
OTHERS = "*"

_MOST_TIMES = 50
_NAME = TextInput(
    "name", _("Element"), headings=("id", "имя", "название"), longest=limits.NAME_LENGTH
)
_HELP = _("A row named * serves all the elements that have no row of their own.")


@dataclass(frozen=True)
class ElementTable(TableInput):
    """Besides a table it takes `{name: value}`, `a = 0.9; b = 0.8`, or one value for all."""

    most: int = limits.ELEMENTS + 1

    def read(self, raw: object, context: Context) -> list[Record]:
        key = self.columns[1].key
        if isinstance(raw, dict):
            raw = [{"name": name, key: value} for name, value in raw.items()]
        elif isinstance(raw, str) and "=" in raw:
            raw = re.sub(r"[,;] *(?=[\w*-]+ *=)|;\s*$", "\n", raw).replace("=", "\t")
        elif isinstance(raw, int | float) or (isinstance(raw, str) and _is_one_value(raw)):
            raw = [{"name": OTHERS, key: raw}]
        records = super().read(raw, context)
        seen: dict[str, int] = {}
        for record in records:
            if seen.setdefault(record["name"], record[ROW]) != record[ROW]:
                raise in_row(record[ROW], _("this element is listed twice."))
        return records


def _is_one_value(text: str) -> bool:
    return len(text.split()) == 1 and text.strip()[0] in "0123456789.,-−" and ";" not in text


def data_choice(when: When) -> Choice:
    return Choice(
        "data",
        _("Elements are given by"),
        options={"rates": _("failure rates"), "probabilities": _("probabilities of no failure")},
        implied_by={"rates": "rates", "probabilities": "probabilities"},
        required=False,
        default="rates",
        when=when,
    )


def element_inputs(columns: tuple[Input, ...], timed: tuple[Input, ...], when: When) -> list[Input]:
    """`columns` are added to both tables, and `timed` to that of rates alone."""
    rate = NumberInput(
        "rate", _("Failure rate"), unit=RATE, headings=("λ", "ω", "lambda", "интенсивность")
    )
    chance = ChanceInput("probability", _("Probability"), headings=("p", "reliability", "вбр"))
    by_rates, by_probabilities = ({**when, "data": (key,)} for key in ("rates", "probabilities"))
    return [
        ElementTable(
            "rates",
            _("Failure rates"),
            _HELP,
            columns=(_NAME, rate, *columns, *timed),
            when=by_rates,
        ),
        ShortList("at", _("Times at which to find P"), unit=TIME, most=_MOST_TIMES, when=by_rates),
        ElementTable(
            "probabilities",
            _("Probabilities of no failure"),
            _HELP,
            columns=(_NAME, chance, *columns),
            when=by_probabilities,
        ),
    ]


def element_records(names: Iterable[str], field: str, records: list[Record]) -> dict[str, Record]:
    """Each element's row: by its exact name, or else by one that looks the same, or else *."""
    exact = {record["name"]: record for record in records}
    alike = {folded(name): record for name, record in exact.items()}
    found = {
        name: exact.get(name) or alike.get(folded(name)) or exact.get(OTHERS) for name in names
    }
    if missing := [name for name, record in found.items() if record is None]:
        listed = ", ".join(missing[:8]) + "…" * (len(missing) > 8)
        raise InputError({field: fill(_("No value is given for: {names}."), names=listed)})
    return {name: record for name, record in found.items() if record}


def unused_rows(elements: Mapping[str, Record], records: list[Record]) -> str | None:
    used = {record[ROW] for record in elements.values()}
    unused = [one["name"] for one in records if one[ROW] not in used and one["name"] != OTHERS]
    if not unused:
        return None
    return gettext("These elements have data but are not in the scheme: {names}.").format(
        names=", ".join(unused[:8])
    )


def element_chances(elements: Mapping[str, Record], at: Floats | None) -> dict[str, Chances]:
    """P and Q of each element, as rows with an item for each time."""
    return {name: _chances(record, at) for name, record in elements.items()}


def _chances(record: Record, at: Floats | None) -> Chances:
    count = record.get("count", 1)
    if at is not None:
        stop = math.inf if record.get("to") is None else record["to"]
        running = np.maximum(np.minimum(at, stop) - record.get("from", 0), 0)
        return exponential(count * record["rate"] * running)
    p, q = record["probability"]
    if count > 1 and p:
        p, q = exponential(-count * (math.log1p(-q) if q < 0.5 else math.log(p)))
    return floats([p]), floats([q])


def time_headings(at: Floats | None) -> list[str]:
    return [""] if at is None else [show(time) for time in at]


def complement(reliability: Floats, exact: tuple[Floats, Floats]) -> Floats:
    """1 − P: with every digit if P is the exact one, and following it if it is a student's."""
    return floats(np.where(reliability == exact[0], exact[1], 1 - reliability))
