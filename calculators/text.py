"""Wording that is translated when it is shown, not when it is made."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import date
from typing import TypeAlias

from django.conf import settings
from django.utils.formats import date_format
from django.utils.text import format_lazy
from django.utils.translation import get_language
from django_stubs_ext import StrOrPromise

Text: TypeAlias = StrOrPromise

_QUOTED_LENGTH = 30
_PIECE = re.compile(r".{1,60}[\u0300-\u036f]{0,8}", re.DOTALL)


def active_language() -> str:
    return get_language() or settings.LANGUAGE_CODE


def long_date(day: date) -> str:
    """Django's own English format is American, which no other date on the site is."""
    return date_format(day, "j E Y" if active_language().startswith("en") else "DATE_FORMAT")


def fill(template: Text, **values: object) -> Text:
    return format_lazy(template, **values)


def printable(typed: str) -> str:
    """With a space for each control character, such as one that turns a line right to left."""
    if typed.isprintable():
        return typed
    return "".join(char if char.isprintable() else " " for char in typed)


def excerpt(typed: str) -> str:
    """The start of what was typed: short and printable enough to quote in a message."""
    shown = printable(typed[:_QUOTED_LENGTH])
    return shown + "…" if len(typed) > _QUOTED_LENGTH else shown


def composed(text: str) -> str:
    """With "й" as one character, however it was stored (NFC)."""
    if text.isascii():
        return text
    # In pieces, since the time to normalise a run of accents grows as the square of its length.
    return "".join(unicodedata.normalize("NFC", piece) for piece in _PIECE.findall(text))


def xml_safe(text: str) -> str:
    """With a space for each character that DOCX and XLSX files cannot hold."""
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def some_names(names: Sequence[str], most: int = 8) -> str:
    """Enough of a list for a message."""
    return ", ".join(names[:most]) + "…" * (len(names) > most)


def folded(text: str) -> str:
    """For matching and sorting: case is ignored, and ё is е, as people type it."""
    return text.casefold().replace("ё", "е")
