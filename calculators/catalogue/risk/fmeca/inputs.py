"""The worksheet of failure modes, with examples and variants."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.common.tables import filled, row_error
from calculators.catalogue.vocabulary import AT
from calculators.rendering.numbers import show
from calculators.sheets import (
    RATE,
    Data,
    Dice,
    Example,
    NumberInput,
    ProbabilityInput,
    time_unit_input,
)
from calculators.sheets.cell_inputs import TextInput
from calculators.sheets.rows import name_column
from calculators.sheets.table_inputs import Record, TableInput
from calculators.sheets.word_inputs import WordInput
from calculators.text import Text, fill

#: Some standards number the categories the other way round, so the words always go with them.
CATEGORIES = {
    "1": _("1: unplanned maintenance"),
    "2": _("2: delay or lost capacity"),
    "3": _("3: the main task fails"),
    "4": _("4: casualties"),
}
_ROUNDING = 1e-6


def _words(key: str, label: Text, *headings: str) -> TextInput:
    return TextInput(key, label, required=False, headings=headings, longest=300)


def _share(key: str, label: Text, symbol: str, *headings: str) -> ProbabilityInput:
    return ProbabilityInput(
        key, label, symbol=symbol, required=False, default=1.0, headings=headings
    )


SHARE = _share("mode_share", _("Share of the mode"), r"\alpha", "α", "alpha", "доля")
EFFECT_PROBABILITY = _share(
    "effect_probability", _("Probability of the effect"), r"\beta", "β", "beta"
)
ITEM_RATE = NumberInput(
    "item_rate",
    _("Failure rate"),
    symbol=r"\lambda",
    unit=RATE,
    required=False,
    headings=("λ", "lambda", "интенсивность"),
)
NOTES = (
    _words("cause", _("Cause of the failure"), "причина", "причины"),
    _words("effect", _("Effect of the failure"), "последствие", "последствия"),
    _words("detection", _("How it is detected"), "checks", "обнаружение", "контроль"),
    _words("remedy", _("Remedy"), "action", "меры", "рекомендации"),
)
MODES = TableInput(
    "modes",
    _("Failure modes"),
    _(
        "An empty element is that of the row above, and its failure rate need be given only once. "
        "An empty share or probability is 1. With no rates, the modes are ranked by category alone."
    ),
    columns=(
        TextInput("element", _("Element"), required=False, headings=("item", "component", "узел")),
        replace(name_column(_("Mode of failure")), headings=("failure mode", "mode", "отказ")),
        WordInput(
            "category", _("Category of the effect"), options=CATEGORIES, headings=("категория",)
        ),
        ITEM_RATE,
        SHARE,
        EFFECT_PROBABILITY,
        *NOTES,
    ),
    most=limits.HAZARDS,
)
INPUTS = [MODES, replace(AT, required=False, positive=True), time_unit_input()]


def completed(modes: list[Record]) -> list[Record]:
    """The rows with what a spreadsheet's merged cells leave out: the element and its rate."""
    rows: list[Record] = []
    for record in modes:
        rows.append(
            record | {"element": record["element"] or (rows[-1]["element"] if rows else "")}
        )
    rates: dict[str, float] = {}
    for row in rows:
        if row["element"] and row["item_rate"] is not None:
            known = rates.setdefault(row["element"], row["item_rate"])
            if known != row["item_rate"]:
                problem = _("this element already has another rate. Give the whole element's rate.")
                raise row_error(MODES, row, problem)
    return [row | {"item_rate": rates.get(row["element"], row["item_rate"])} for row in rows]


def has_rates(modes: list[Record]) -> bool:
    return any(record["item_rate"] is not None for record in modes)


def shares_by_element(rows: list[Record]) -> dict[str, float]:
    """Each named element's shares added up. They may not pass 1."""
    totals: dict[str, float] = {}
    for row in rows:
        if name := row["element"]:
            totals[name] = totals.get(name, 0) + row["mode_share"]
            if totals[name] > 1 + _ROUNDING:
                problem = _("the shares of this element's modes come to {total}, more than 1.")
                raise row_error(MODES, row, fill(problem, total=show(totals[name])))
    return totals


def incomplete(rows: list[Record]) -> list[str]:
    return [name for name, total in shares_by_element(rows).items() if total < 1 - _ROUNDING]


_RELAY, _PUMP, _VALVE = _("Relay"), _("Feed pump"), _("Relief valve")
_UNRATED = (None, None, None)
EXAMPLES = [
    Example(
        "risk-fmeca-01",
        _("Four failure modes of a relay"),
        {
            "modes": filled(
                MODES,
                (_RELAY, _("Contacts stay closed"), "4", 4e-6, 0.2, 0.5),
                (_RELAY, _("Contacts stay open"), "3", 4e-6, 0.35, 1),
                (_RELAY, _("Open coil"), "3", 4e-6, 0.15, 1),
                (_RELAY, _("Contact bounce"), "1", 4e-6, 0.3, 0.1),
            ),
            "at": 5000,
        },
    ),
    Example(
        "boiler-worksheet",
        _("A boiler, with no failure rates"),
        {
            "modes": filled(
                MODES,
                (
                    _PUMP,
                    _("Gland leak"),
                    "1",
                    *_UNRATED,
                    _("Worn packing"),
                    _("Loss of water"),
                    _("Daily rounds"),
                    _("Renew the packing"),
                ),
                (
                    _PUMP,
                    _("Seizure"),
                    "3",
                    *_UNRATED,
                    _("No lubricant"),
                    _("The boiler trips"),
                    _("Flow alarm"),
                    _("Add a standby pump"),
                ),
                (
                    _VALVE,
                    _("Fails to open"),
                    "4",
                    *_UNRATED,
                    _("Scale on the seat"),
                    _("The drum bursts"),
                    _("Lifting test"),
                    _("Add a second valve"),
                ),
            )
        },
    ),
]


def variant(dice: Dice) -> Data:
    categories = iter(
        dice.random.permutation(["4", "3", "3", "2", "2", dice.pick("1", "3", "4")]).tolist()
    )
    rows = []
    for element in "AB":
        rate = dice.spread(2e-6, 4e-5)
        first, second = dice.whole(10, 35, 5), dice.whole(20, 45, 5)
        for share in (first, second, 100 - first - second):
            rows.append(
                (
                    element,
                    None,
                    next(categories),
                    rate,
                    share / 100,
                    dice.pick(0.1, 0.2, 0.5, 0.8, 1),
                )
            )
    return {"modes": filled(MODES, *rows), "at": dice.whole(1000, 8000, 500)}
