"""The matrix itself: the customary one, and the table that can take its place."""

from dataclasses import dataclass
from itertools import pairwise

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.tables import row_error
from calculators.core.arrays import significant
from calculators.rendering.numbers import show
from calculators.sheets import InputError, NumberInput
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.table_inputs import Record, TableInput
from calculators.sheets.units import PER_YEAR
from calculators.sheets.word_inputs import WordInput
from calculators.text import Text

#: From the worst. The customary matrix has the first four.
SEVERITIES = {
    "catastrophic": pgettext_lazy("severity", "Catastrophic"),
    "major": pgettext_lazy("severity", "Major"),
    "severe": pgettext_lazy("severity", "Severe"),
    "minor": pgettext_lazy("severity", "Minor"),
    "slight": pgettext_lazy("severity", "Slight"),
}
#: From the least.
RISK_CLASSES = {
    "negligible": pgettext_lazy("risk class", "negligible"),
    "low": pgettext_lazy("risk class", "low"),
    "medium": pgettext_lazy("risk class", "medium"),
    "high": pgettext_lazy("risk class", "high"),
}
FREQUENCY_CLASSES = {
    "frequent": pgettext_lazy("frequency class", "Frequent"),
    "probable": pgettext_lazy("frequency class", "Probable"),
    "occasional": pgettext_lazy("frequency class", "Occasional"),
    "remote": pgettext_lazy("frequency class", "Remote"),
    "improbable": pgettext_lazy("frequency class", "Improbable"),
    "incredible": pgettext_lazy("frequency class", "Incredible"),
}
# The second of each is Cyrillic, so "М" is low while the Latin "M" is medium.
_INITIALS = {
    "negligible": ("n", "н"),
    "low": ("l", "м", "низкий"),
    "medium": ("m", "с"),
    "high": ("h", "в"),
}

MATRIX = TableInput(
    "matrix",
    _("Your own matrix"),
    _(
        "Leave it empty for the customary matrix. A row is a frequency class, from its own limit "
        "up to that of the next; the rarest starts at 0. The fifth severity is optional."
    ),
    required=False,
    columns=(
        TextInput("name", _("Frequency class"), longest=40),
        NumberInput("above", _("Frequency above"), unit=PER_YEAR),
        *(
            WordInput(
                key, label, required=key != "slight", options=RISK_CLASSES, spellings=_INITIALS
            )
            for key, label in SEVERITIES.items()
        ),
    ),
    most=12,
)


@dataclass(frozen=True)
class Row:
    name: Text
    above: float
    #: The code of the risk class for each severity.
    classes: tuple[str, ...]


def from_initials(initials: str) -> tuple[str, ...]:
    return tuple(next(code for code in RISK_CLASSES if code[0] == letter) for letter in initials)


CUSTOMARY = [
    Row(name, above, from_initials(initials))
    for name, above, initials in zip(
        FREQUENCY_CLASSES.values(),
        (1, 1e-1, 1e-2, 1e-4, 1e-6, 0),
        ("hhhm", "hhml", "hhll", "hhll", "hmnn", "mmnn"),
        strict=True,
    )
]


def read_rows(matrix: list[Record] | None) -> list[Row]:
    """The rows, from the most frequent."""
    if matrix is None:
        return CUSTOMARY
    severities = [key for key in SEVERITIES if any(record[key] for record in matrix)]
    for index, record in enumerate(matrix):
        if not all(record[key] for key in severities):
            raise row_error(MATRIX, record, _("fill in the fifth severity in all rows or in none."))
        if any(record[key] == other[key] for other in matrix[:index] for key in ("name", "above")):
            raise row_error(MATRIX, record, _("an earlier class has the same name or limit."))
    if all(record["above"] for record in matrix):
        raise InputError(
            {"matrix": _("The rarest class must start at 0, so that every frequency has a class.")}
        )
    return [
        Row(record["name"], record["above"], tuple(record[key] for key in severities))
        for record in sorted(matrix, key=lambda record: -record["above"])
    ]


def row_of(rows: list[Row], frequency: float) -> int:
    """A range includes its upper end."""
    exact = significant(frequency, 12)
    return next((index for index, row in enumerate(rows) if exact > row.above), len(rows) - 1)


def ranges(rows: list[Row]) -> list[str]:
    limits = [show(row.above) for row in rows[:-1]]
    if not limits:
        return ["f > 0"]
    inner = (f"{lower} < f ≤ {upper}" for upper, lower in pairwise(limits))
    return [f"f > {limits[0]}", *inner, f"f ≤ {limits[-1]}"]


def is_ordered(rows: list[Row]) -> bool:
    """Whether the risk never rises towards the rarer or the milder."""
    grid = [[list(RISK_CLASSES).index(code) for code in row.classes] for row in rows]
    return all(a >= b for line in (*grid, *zip(*grid, strict=True)) for a, b in pairwise(line))
