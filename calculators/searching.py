"""Matching a few typed words against titled text, in Russian and English alike."""

import re
import threading
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Generic, TypeVar

import snowballstemmer

T = TypeVar("T")

_WORD = re.compile(r"[^\W_]+")
_LOOKALIKES = str.maketrans("авекмнорстх", "abekmhopctx")
_GREEK = {
    "λ": "lambda лямбда",
    "γ": "gamma гамма",
    "ω": "omega омега",
    "χ": "chi хи",
    "σ": "sigma сигма",
}
_SPELLED_OUT = {name: letter for letter, names in _GREEK.items() for name in names.split()}
_FILLERS = {"a", "and", "for", "in", "of", "the", "to", "в", "для", "до", "и", "на", "по", "при"}
_LONGEST_QUERY = 100
_STEMMERS = {False: snowballstemmer.stemmer("english"), True: snowballstemmer.stemmer("russian")}
_stemming = threading.Lock()  # A stemmer keeps the word that it is working on.


@lru_cache(maxsize=20_000)
def _stem(word: str) -> str:
    if len(word) <= 3:  # A symbol, which may be typed in either alphabet: Кг and Kг.
        return _SPELLED_OUT.get(word, word.translate(_LOOKALIKES) if word not in _FILLERS else word)
    with _stemming:
        return _SPELLED_OUT.get(word) or str(_STEMMERS[not word.isascii()].stemWord(word))


def stems(text: str) -> str:
    """The stems of the words, each between spaces."""
    plain = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е").replace("_", "")
    return f" {' '.join(map(_stem, _WORD.findall(plain)))} "


class Index(Generic[T]):
    def __init__(self, entries: Iterable[tuple[T, Mapping[int, Iterable[str]]]]) -> None:
        """Each entry has its texts by their weight."""
        self._entries = [
            (item, [(weight, "|".join(map(stems, texts))) for weight, texts in weighted.items()])
            for item, weighted in entries
        ]

    def find(self, query: str) -> list[T]:
        """The entries that have every word, the best first. Words count more as a phrase."""
        phrase = stems(query[:_LONGEST_QUERY])
        words = [word for word in phrase.split() if word not in _FILLERS]
        scored = []
        for item, fields in self._entries:
            scores = [max(weight * _match(word, text) for weight, text in fields) for word in words]
            if scores and all(scores):
                bonus = sum(weight for weight, text in fields if phrase in text)
                scored.append((sum(scores) + bonus * len(words), item))
        return [item for _score, item in sorted(scored, key=lambda pair: -pair[0])]


def _match(word: str, text: str) -> float:
    """A word that is still being typed matches those that begin with it."""
    return 1 if f" {word} " in text else 0.6 if len(word) > 3 and f" {word}" in text else 0
