"""The inputs of each method, and ready examples."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.elements import data_choice
from calculators.catalogue.redundancy import METHODS, WARM, WITH_SPARES
from calculators.core.arrays import Floats, floats
from calculators.reading import ReadingError
from calculators.reading.lists import check_length
from calculators.reading.tables import in_row
from calculators.sheets import (
    RATE,
    TIME,
    Choice,
    CountInput,
    Example,
    NumberInput,
    ProbabilityInput,
    ShortList,
    time_unit_input,
)
from calculators.sheets.inputs import Context, Input
from calculators.text import Text

_CHANCES = ShortList("", "", item=ProbabilityInput("", "", positive=True), most=limits.CHAIN)
_POSITIVE_RATE = NumberInput("", "", unit=RATE, positive=True)
_CHAIN = {"method": tuple(METHODS)}


@dataclass(frozen=True)
class Channels(Input):
    """A line of probabilities for each channel."""

    type = "matrix"
    widget = "area"

    def read(self, raw: object, context: Context) -> Floats:
        lines = raw.strip().splitlines() if isinstance(raw, str) else raw
        if not isinstance(lines, list):
            raise ReadingError("not-a-table", _("Give a line of probabilities for each channel."))
        check_length(len(lines), limits.SPARES)
        rows: list[Floats] = []
        for number, line in enumerate(lines, start=1):
            try:
                rows.append(_CHANCES.read(line, context))
            except ReadingError as error:
                raise in_row(number, error.message) from None
            if rows[-1].size != rows[0].size:
                raise in_row(number, _("every channel must have as many elements as the first."))
        return floats(rows)

    def as_text(self, value: Floats) -> str:
        return "\n".join(map(_CHANCES.as_text, value))

    def as_read(self, value: Floats) -> str:
        return " | ".join(map(_CHANCES.as_read, value[:10]))


INPUTS = [
    Choice(
        "method",
        _("Method"),
        options={
            **METHODS,
            "pure-death": _("Any rates after each failure (pure-death scheme)"),
            "channels": _("Unequal channels, always on"),
        },
    ),
    data_choice(_CHAIN),
    ShortList(
        "rates",
        _("Failure rates of the chain's elements"),
        symbol=r"\lambda_i",
        unit=RATE,
        item=_POSITIVE_RATE,
        most=limits.CHAIN,
        when={**_CHAIN, "data": ("rates",)},
    ),
    ShortList(
        "probabilities",
        _("Reliabilities of the chain's elements"),
        symbol="p_i",
        item=_CHANCES.item,
        most=limits.CHAIN,
        when={**_CHAIN, "data": ("probabilities",)},
    ),
    ShortList(
        "stages",
        _("Total failure rate after 0, 1, 2 … failures"),
        _(
            "The failure that ends the last stage ends the system. This "
            "covers shared loads and unequal spares."
        ),
        symbol=r"\Lambda_j",
        unit=RATE,
        item=_POSITIVE_RATE,
        most=50,
        when={"method": ("pure-death",)},
    ),
    Channels(
        "channels",
        _("Reliabilities by channel"),
        _("A line for each channel, the main one included."),
        when={"method": ("channels",)},
    ),
    NumberInput(
        "at",
        _("Operating time"),
        _("With probabilities it may be left out; there is then no mean life."),
        symbol="t",
        unit=TIME,
        required=False,
        when={"method": (*METHODS, "pure-death")},
    ),
    ShortList(
        "spares",
        _("Number of spares"),
        _("Not counting the working copy. Element by element, each may have its own number."),
        item=CountInput("", "", maximum=limits.SPARES),
        most=limits.CHAIN,
        when={"method": WITH_SPARES},
    ),
    ProbabilityInput(
        "standby_factor",
        _("Waiting rate over working rate"),
        _("0 is an unloaded spare and 1 a fully loaded one."),
        symbol="k",
        required=False,
        when={"method": (*WARM, "sliding")},
    ),
    *(
        CountInput(
            key,
            label,
            symbol=symbol,
            positive=True,
            maximum=limits.SPARES,
            when={"method": ("fractional",)},
        )
        for key, label, symbol in (
            ("needed", _("Copies needed"), "h"),
            ("total", _("Copies in all"), "l"),
        )
    ),
    time_unit_input(),
]

_THREE: dict[str, Any] = {"rates": [0.0001, 0.0002, 0.0005], "at": 1000}
_FOUR: dict[str, Any] = {"rates": [0.0003] * 4, "at": 1000, "spares": 2}
_NINES: dict[str, Any] = {"probabilities": [0.9] * 3, "at": 1, "spares": 1}


def _example(
    key: str, method: str, inputs: dict[str, Any], title: Text = "", **more: Any
) -> Example:
    return Example(key, title or METHODS[method], {"method": method, **inputs, **more})


EXAMPLES = [
    _example(
        "redundancy-drive-separate-hot",
        "separate-hot",
        {"probabilities": [0.9, 0.9], "at": 100, "spares": 1},
        _("Control-surface drive"),
    ),
    _example("sys-redundancy-01", "general-hot", _THREE, spares=2),
    _example("sys-redundancy-02", "separate-hot", _THREE, spares=2),
    _example("sys-redundancy-03", "general-cold", _THREE, spares=2),
    _example("sys-redundancy-04", "general-warm", _THREE, spares=2, standby_factor=0.25),
    _example("sys-redundancy-05", "separate-cold", _THREE, spares=2),
    _example("sys-redundancy-06", "separate-warm", _THREE, spares=2, standby_factor=0.25),
    _example("sys-redundancy-07", "fractional", _THREE, needed=3, total=5),
    _example("sys-redundancy-08", "sliding", _FOUR, standby_factor=0),
    _example("sys-redundancy-09", "sliding", _FOUR, _("Warm sliding spares"), standby_factor=0.5),
    _example("rail-redund-01", "general-hot", _NINES, _("A duplicated chain")),
    _example("rail-redund-02", "general-cold", _NINES, _("The hand shortcut for a chain")),
    _example("rail-redund-03", "separate-cold", _NINES, _("The hand shortcut for elements")),
    _example(
        "sys-gain-01",
        "separate-hot",
        {"probabilities": [0.9] * 3, "spares": 1},
        _("Gain from duplication"),
    ),
    _example(
        "mech-redundancy-01",
        "channels",
        {"channels": [[0.9, 0.85, 0.95]] * 2},
        _("Channels against elements"),
    ),
    _example(
        "shared-load",
        "pure-death",
        {"stages": [0.002, 0.0016], "at": 300},
        _("Two pumps sharing a load"),
    ),
]
