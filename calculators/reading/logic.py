"""Logic schemes as text: `tank (a b + a !b + !a.closed b)`. Brackets are multiplied out."""

from collections.abc import Callable

from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.core.logic import CLOSED, FAILED, OPEN, WORKS, Logic, Row, both
from calculators.reading.errors import ReadingError
from calculators.reading.notation import NAME, Tokens

_MODES = {
    **dict.fromkeys(("open", "откр", "открыт", "обрыв"), OPEN),
    **dict.fromkeys(("closed", "short", "закр", "закрыт", "кз"), CLOSED),
}
_NOT = ("!", "¬")


def read_logic(text: str, rename: Callable[[str], str] = str) -> Logic:
    tokens = Tokens(text.strip(), lines_matter=True)
    rows = _sum(tokens, rename)
    tokens.finish(_("an element or “+”"))
    if not rows:
        raise ReadingError("contradiction", _("Every row asks for an element to be in two states."))
    return Logic(tuple(rows), text.strip())


def _sum(tokens: Tokens, rename: Callable[[str], str]) -> list[Row]:
    """Rows are parted by a plus, by a line break, or by both."""
    rows: list[Row] = []
    while True:
        _skip_lines(tokens)
        rows += _product(tokens, rename)
        _check_size(len(rows))
        new_line = _skip_lines(tokens)
        if not tokens.accept("+") and not (new_line and _starts_factor(tokens)):
            return rows


def _product(tokens: Tokens, rename: Callable[[str], str]) -> list[Row]:
    rows = _factor(tokens, rename)
    while tokens.accept("*", "·", "&") or _starts_factor(tokens):
        others = _factor(tokens, rename)
        _check_size(len(rows) * len(others))
        pairs = (both(row, other) for row in rows for other in others)
        rows = [row for row in pairs if row is not None]
        _check_size(sum(map(len, rows)) // 50)
    return rows


def _factor(tokens: Tokens, rename: Callable[[str], str]) -> list[Row]:
    if tokens.accept("("):
        tokens.open()
        rows = _sum(tokens, rename)
        tokens.close(_("an element, “+” or a closing bracket"))
        return rows
    state = FAILED if tokens.accept(*_NOT) else WORKS
    name = rename(tokens.word(_("the name of an element")))
    tokens.count_element(name)
    if state == FAILED and tokens.accept("."):
        if tokens.current.lower() not in _MODES:
            raise tokens.unexpected(_("the failure mode open or closed"))
        state = _MODES[tokens.take().lower()]
    return [{name: state}]


def _starts_factor(tokens: Tokens) -> bool:
    return tokens.current in ("(", *_NOT) or bool(NAME.fullmatch(tokens.current))


def _skip_lines(tokens: Tokens) -> bool:
    skipped = tokens.current == "\n"
    while tokens.accept("\n"):
        pass
    return skipped


def _check_size(rows: int) -> None:
    if rows > limits.LOGIC_ROWS:
        message = _(
            "With its brackets opened the scheme is too long; at most {limit} rows are accepted."
        )
        raise ReadingError("too-many", message, limit=limits.LOGIC_ROWS)
