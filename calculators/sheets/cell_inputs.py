"""Inputs that are mostly met as the cells of a table: names, dates, states and chances."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Any

from django.utils.formats import date_format
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from calculators.reading import ReadingError, dates
from calculators.reading.tables import heading_key
from calculators.rendering.document import Block
from calculators.rendering.numbers import editable
from calculators.sheets.inputs import Choice, Context, Input, When, exact_probability
from calculators.text import Text, composed, excerpt, printable

DATE_ORDER, ONE_MEANS = "date_order", "one_means"
FAILURE, SUSPENSION = "failure", "suspension"
#: The item was found failed at this time: its life is left- or interval-censored.
EARLIER = "earlier"

_STATE_WORDS = {
    FAILURE: ("f", "о", "o", "fail", "complete", "event", "отказ", "полн", "неисправ"),
    SUSPENSION: (
        *("s", "c", "с", "п", "ц", "susp", "censor", "running", "working", "surviv", "incomplete"),
        *("приостан", "цензур", "неполн", "работ", "исправ", "усеч", "без отказ", "не отказ"),
        *("r", "right", "справа"),
    ),
}
# Anywhere in the cell, so that "censored on the left" is not taken for a suspension.
_EARLIER = re.compile(r"^[li]$|left|interval|earlier|слева|интервал|раньше|ранее")
_ONE_AND_TWO, _OTHER_CODE = {"1", "2"}, "other code"
_ONE_OR_TWO = _(
    "The states 1 and 2 are not recognised. Which one means a failure? Choose under “More options”."
)
_FLAGS = {
    **dict.fromkeys(("1", "true", "yes", "да", "истина"), True),
    **dict.fromkeys(("0", "false", "no", "нет", "ложь"), False),
}


@dataclass(frozen=True)
class TextInput(Input):
    type = "text"

    longest: int = 80

    def read(self, raw: object, context: Context) -> str:
        if isinstance(raw, bool) or not isinstance(raw, str | int | Promise):
            raise ReadingError("not-text", _("Text is expected."))
        text = " ".join(printable(composed(str(raw)[: self.longest + 1000])).split())
        if not 0 < len(text) <= self.longest:
            raise ReadingError(
                "too-long", _("Use from 1 to {limit} characters."), limit=self.longest
            )
        return text

    def as_text(self, value: str) -> str:
        return value

    def describe(self) -> dict[str, Any]:
        return {**super().describe(), "longest": self.longest}


@dataclass(frozen=True)
class ChanceInput(Input):
    """A probability P, read as the pair P and Q so that `1 - 1e-20` keeps its digits."""

    type = "probability"

    def read(self, raw: object, context: Context) -> tuple[float, float]:
        number = exact_probability(raw, context)
        return number.value, number.complement.value

    def as_text(self, value: tuple[float, float]) -> str:
        p, q = value
        return f"1-{editable(q)}" if 0 < q < 1e-6 else editable(p)


@dataclass(frozen=True)
class DateInput(Input):
    type = "date"

    def for_column(self, heading: str, cells: Sequence[str], context: Context) -> Context:
        order = dates.order_shown_by(cells)
        if order is None or context.choices.get(DATE_ORDER, "auto") != "auto":
            return context
        return replace(context, choices={**context.choices, DATE_ORDER: order})

    def read(self, raw: object, context: Context) -> date:
        order = context.choices.get(DATE_ORDER, "auto")
        return dates.read_date(
            raw if isinstance(raw, str) else "?", None if order == "auto" else order
        )

    def as_text(self, value: date) -> str:
        return value.isoformat()

    def as_read(self, value: date) -> str:
        return date_format(value, "j E Y")


@dataclass(frozen=True)
class StateInput(Choice):
    """Whether a life ended in failure: a word, a letter, or a flag that its heading explains."""

    def for_column(self, heading: str, cells: Sequence[str], context: Context) -> Context:
        answered = context.choices.get(ONE_MEANS, "auto") != "auto"
        if {_word(cell[:100]) for cell in set(cells)} - {""} == _ONE_AND_TWO:
            if not answered:  # No heading settles it: programs differ on which code is the event.
                raise ReadingError("ambiguous-flag", _ONE_OR_TWO)
            return replace(context, choices={**context.choices, _OTHER_CODE: "2"})
        states = (_state(word) for word in heading_key(heading).split() if len(word) > 1)
        meaning = next((state for state in states if state in STATE_NAMES), None)
        if meaning is None or answered:
            return context
        return replace(context, choices={**context.choices, ONE_MEANS: meaning})

    def read(self, raw: object, context: Context) -> str:
        word = _word(str(raw)[:100]) if isinstance(raw, str | int | float) else ""
        if (state := _state(word)) in self.options:
            return state
        flag = False if word == context.choices.get(_OTHER_CODE) else _FLAGS.get(word)
        if flag is None:
            message = _("“{typed}” is not a state. Write “failure” or “suspension”.")
            raise ReadingError("not-a-state", message, typed=excerpt(word))
        meaning = context.choices.get(ONE_MEANS, "auto")
        if meaning == "auto":
            message = _("Does 1 mean a failure or a suspension? Choose under “More options”.")
            raise ReadingError("ambiguous-flag", message)
        return FAILURE if flag == (meaning == FAILURE) else SUSPENSION


STATE_NAMES = {FAILURE: _("failure"), SUSPENSION: _("suspension")}


@dataclass(frozen=True)
class _Question(Choice):
    def blocks(self, value: str, time_unit: str) -> list[Block]:
        return [] if value == self.default else super().blocks(value, time_unit)


def _question(key: str, label: Text, answers: Mapping[str, Text], when: When) -> Choice:
    """Where the user answers what a table left ambiguous."""
    options = {"auto": _("work it out, or ask"), **answers}
    return _Question(
        key, label, options=options, required=False, default="auto", advanced=True, when=when
    )


def date_order_input(when: When) -> Choice:
    answers = {dates.DAY_FIRST: _("day first"), dates.MONTH_FIRST: _("month first")}
    return _question(DATE_ORDER, _("Dates such as 03/04/2026"), answers, when)


def one_means_input(when: When) -> Choice:
    return _question(ONE_MEANS, _("In a column of codes, 1 means"), STATE_NAMES, when)


@lru_cache(maxsize=256)
def _word(cell: str) -> str:
    return cell.strip().lower().removesuffix(".0").removesuffix(",0")


@lru_cache(maxsize=256)
def _state(word: str) -> str:
    if _EARLIER.search(word):
        return EARLIER
    for state, starts in _STATE_WORDS.items():
        if any(word == start or (len(start) > 1 and word.startswith(start)) for start in starts):
            return state
    return ""
