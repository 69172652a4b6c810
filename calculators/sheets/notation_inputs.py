"""Inputs that have a notation of their own, and an editor on the page."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from calculators.core.logic import Logic
from calculators.core.schemes import Scheme
from calculators.reading import ReadingError
from calculators.reading.logic import read_logic
from calculators.reading.schemes import read_scheme
from calculators.sheets.inputs import Context, Input

_SHOWN = 600


def _text(raw: object) -> str:
    if not isinstance(raw, str):
        raise ReadingError("not-text", _("Text is expected."))
    return raw


def _cut_short(text: str) -> str:
    return text if len(text) <= _SHOWN else text[:_SHOWN] + "…"


@dataclass(frozen=True)
class NotationInput(Input):
    #: On a worksheet, the quantity that lists the elements and says which have two failure modes.
    palette: str = ""


@dataclass(frozen=True)
class SchemeInput(NotationInput):
    type = widget = "scheme"

    def read(self, raw: object, context: Context) -> Scheme:
        return read_scheme(_text(raw))

    def as_text(self, value: Scheme) -> str:
        return str(value)

    def as_read(self, value: Scheme) -> str:
        return _cut_short(str(value))


@dataclass(frozen=True)
class LogicInput(NotationInput):
    type = widget = "logic"

    def read(self, raw: object, context: Context) -> Logic:
        return read_logic(_text(raw))

    def as_text(self, value: Logic) -> str:
        return value.text

    def as_read(self, value: Logic) -> str:
        return _cut_short(value.text)
