"""Names in the order of a class list, on either database: Ё among the Е, and capitals ignored."""

import unicodedata
from functools import lru_cache
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models.functions import Collate

# PostgreSQL has this collation whatever its locale. SQLite is given one of the same name.
_COLLATION = "und-x-icu"


def alphabetically(field: str) -> Collate:
    return Collate(field, _COLLATION)


def add_collation(connection: BaseDatabaseWrapper, **_signal: Any) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_collation(_COLLATION, _compare)


def _compare(left: str, right: str) -> int:
    return (_key(left) > _key(right)) - (_key(left) < _key(right))


@lru_cache(maxsize=10_000)
def _key(name: str) -> tuple[str, str, str]:
    """Letters decide first, then their accents, then capitals. Й is a letter of its own."""
    folded = name.casefold()
    letters = (one if one == "й" else unicodedata.normalize("NFD", one)[0] for one in folded)
    return "".join(letters), folded, name.swapcase()
