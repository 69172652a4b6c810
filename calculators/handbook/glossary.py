"""Russian and English terms, side by side."""

from functools import cache
from pathlib import Path

import msgspec

from calculators.rendering.mathml import plain_symbol
from calculators.searching import Index
from calculators.text import active_language, folded

_NAME, _MEANING = 5, 1


class Term(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Its texts are by language."""

    name: dict[str, str]
    meaning: dict[str, str]
    symbol: dict[str, str] = {}
    calculator: str = ""
    gost: bool = False

    @property
    def own(self) -> dict[str, str]:
        """The term for the present reader."""
        language = active_language()
        other = next(code for code in self.name if code != language)
        return {
            "name": self.name[language],
            "meaning": self.meaning[language],
            "symbol": self.symbol.get(language, ""),
            "other_name": self.name[other],
            "other_language": other,
        }


@cache
def terms() -> list[Term]:
    content = Path(__file__).with_suffix(".toml").read_bytes()
    return msgspec.toml.decode(content, type=dict[str, list[Term]])["term"]


def look_up(query: str) -> list[Term]:
    """The best match first; with no query, every term in the reader's alphabet."""
    if query:
        return _index().find(query)
    return sorted(terms(), key=lambda term: folded(term.own["name"]))


@cache
def _index() -> Index[Term]:
    return Index(
        (
            term,
            {
                _NAME: [*term.name.values(), *map(plain_symbol, term.symbol.values())],
                _MEANING: term.meaning.values(),
            },
        )
        for term in terms()
    )
