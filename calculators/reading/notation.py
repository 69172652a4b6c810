"""What the notations for block diagrams and logic schemes share. Nothing is ever run as code."""

import re
import unicodedata

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.reading.errors import ReadingError
from calculators.text import Text, composed, excerpt, fill

NAME = re.compile(r"\w+(?:-\w+)*")
_TOKEN = re.compile(rf"{NAME.pattern}|\n|\S")
_LOOKALIKES = str.maketrans("авекмнорстхё", "abekmhopctxe")


def folded(name: str) -> str:
    """One spelling for names that differ only in case, or in Cyrillic letters that look Latin."""
    return unicodedata.normalize("NFKC", name).casefold().translate(_LOOKALIKES)


class Tokens:
    """A cursor over names and signs, which can say where it is."""

    def __init__(self, text: str, *, lines_matter: bool = False) -> None:
        if len(text) > limits.NOTATION_LENGTH:
            message = _("The text is too long; at most {limit} characters are accepted.")
            raise ReadingError("too-many", message, limit=limits.NOTATION_LENGTH)
        self.text = re.sub("[\u200b-\u200f\ufeff\r]", "", composed(text))
        self._matches = (m for m in _TOKEN.finditer(self.text) if lines_matter or m[0] != "\n")
        self._depth = 0
        self._names: set[str] = set()
        self._occurrences = 0
        self.current, self.offset = "", 0
        self.take()

    def take(self) -> str:
        taken, match = self.current, next(self._matches, None)
        self.current, self.offset = (match[0], match.start()) if match else ("", len(self.text))
        return taken

    def accept(self, *signs: str) -> bool:
        return self.current in signs and bool(self.take())

    def word(self, expected: Text) -> str:
        if not NAME.fullmatch(self.current):
            raise self.unexpected(expected)
        if len(self.current) > limits.NAME_LENGTH:
            raise self.error(
                fill(_("a name has at most {limit} characters"), limit=limits.NAME_LENGTH)
            )
        return self.take()

    def count_element(self, name: str) -> None:
        self._names.add(name)
        self._occurrences += 1
        if len(self._names) > limits.ELEMENTS or self._occurrences > 10 * limits.ELEMENTS:
            message = _("There are too many elements; at most {limit} are accepted.")
            raise ReadingError("too-many", message, limit=limits.ELEMENTS)

    def open(self) -> None:
        self._depth += 1
        if self._depth > limits.LEVELS:
            message = _("Brackets are nested too deeply; at most {limit} levels are accepted.")
            raise ReadingError("too-deep", message, limit=limits.LEVELS)

    def close(self, expected: Text) -> None:
        if not self.accept(")"):
            raise self.unexpected(expected)
        self._depth -= 1

    def finish(self, expected: Text) -> None:
        if self.current:
            raise self.unexpected(expected)

    def unexpected(self, expected: Text) -> ReadingError:
        if not self.current:
            return self.error(fill(_("expected {expected}, but the text ends"), expected=expected))
        problem = _("expected {expected}, but found “{found}”")
        return self.error(fill(problem, expected=expected, found=excerpt(self.current)))

    def error(self, problem: Text, offset: int | None = None) -> ReadingError:
        before = self.text[: self.offset if offset is None else offset]
        return ReadingError(
            "syntax",
            _("Line {line}, position {position}: {problem}."),
            line=before.count("\n") + 1,
            position=len(before) - before.rfind("\n"),
            problem=problem,
        )
