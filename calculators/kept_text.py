"""Long columns of data stay on the server, so that a page need not carry them back and forth.

The field shows the beginning of its text and a line that stands for the rest. When the form is
sent again, the rest takes that line's place.
"""

import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress

from django.core.cache import caches
from django.db import Error
from django.utils.translation import gettext as _

from calculators import limits
from calculators.text import Text

_LONGEST_SHOWN, _BEGINNING = 150_000, 25_000
_OUTAGES = (Error, OSError)
_STAND_IN = re.compile(r"\[…[^\[\]\n]{0,200}#([0-9a-f]{32})\]")


def shortened(typed: Mapping[str, str]) -> dict[str, str]:
    return {key: _cut(text) if len(text) > _LONGEST_SHOWN else text for key, text in typed.items()}


def _cut(text: str) -> str:
    end = text.find("\n", _BEGINNING, _BEGINNING + 1000) + 1 or _BEGINNING
    rest = text[end:]
    name = hashlib.sha256(rest.encode(errors="replace")).hexdigest()[:32]
    try:
        caches["kept-text"].set(name, rest)
        is_kept = caches["kept-text"].has_key(name)  # The database's cache fails in silence.
    except _OUTAGES:
        is_kept = False
    if not is_kept:
        return text
    words = _("the rest of the data is kept on the server for a day")
    return f"{text[:end]}[… {words} #{name}]"


def restore(typed: dict[str, str]) -> dict[str, Text]:
    """Put back what was kept. The errors are for fields whose rest is kept no longer."""
    errors: dict[str, Text] = {}
    for key, text in typed.items():
        if stand_in := _STAND_IN.search(text):
            rest = None
            with suppress(*_OUTAGES):
                rest = caches["kept-text"].get(stand_in[1])
            if rest is None:
                errors[key] = _("The rest of this data is no longer kept. Enter or load it again.")
            elif len(text) + len(rest) > 2 * limits.REQUEST_BYTES:
                errors[key] = _("There is too much data in this field.")
            else:
                typed[key] = text[: stand_in.start()] + rest + text[stand_in.end() :]
    return errors
