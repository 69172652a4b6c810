"""Cells that hold one of a few words, in whichever language the table was kept."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from django.conf import settings
from django.utils import translation
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from calculators.reading import ReadingError, read_number
from calculators.sheets.inputs import Choice, Context
from calculators.text import Text, composed, excerpt, folded

YES, NO = "yes", "no"


@dataclass(frozen=True)
class WordInput(Choice):
    """An option goes by its code, its label in any language, and its other `spellings`."""

    spellings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @cached_property
    def _codes(self) -> dict[str, str]:
        words = [(word, code) for code, known in self.spellings.items() for word in known]
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                words += [(str(label), code) for code, label in self.options.items()]
        return {_plain(word): code for word, code in words} | {code: code for code in self.options}

    def read(self, raw: object, context: Context) -> str:
        if not isinstance(raw, str | int | float):
            raise ReadingError("not-text", _("Text is expected."))
        if (code := self._codes.get(_plain(str(raw)))) is None:
            raise ReadingError(
                "unknown-option",
                _("“{typed}” is not one of: {options}."),
                typed=excerpt(str(raw)),
                options="; ".join(map(str, self.options.values())),
            )
        return code


def yes_no_column(key: str, label: Text, headings: tuple[str, ...] = ()) -> WordInput:
    """An empty cell means no."""
    return WordInput(
        key,
        label,
        required=False,
        default=NO,
        headings=headings,
        options={YES: _("yes"), NO: _("no")},
        spellings={
            YES: ("1", "true", "истина", "y", "д", "+"),
            NO: ("0", "false", "ложь", "n", "н", "-"),
        },
    )


def _plain(word: str) -> str:
    """A spreadsheet may have made 3 into 3.00 or 3E+00."""
    if word.lstrip()[:1].isdigit():
        with suppress(ReadingError):
            return f"{read_number(word, language='ru').value:.15g}"
    return " ".join(folded(composed(word)).split())
