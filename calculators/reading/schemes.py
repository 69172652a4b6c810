"""Block diagrams as text: `series(tank, parallel(a, b), k_of_n(2, c, d, e))`."""

from django.utils.translation import gettext_lazy as _

from calculators.core.schemes import Group, GroupKind, Scheme
from calculators.reading.notation import Tokens
from calculators.text import excerpt, fill

_KINDS: dict[GroupKind, tuple[str, ...]] = {
    "series": ("series", "посл", "последовательно"),
    "parallel": ("parallel", "пар", "параллельно"),
    "k_of_n": ("k_of_n", "k_из_n", "m_из_n", "из"),
    "bridge": ("bridge", "мост", "мостик"),
}
_BY_WORD = {word: kind for kind, words in _KINDS.items() for word in words}


def read_scheme(text: str) -> Scheme:
    tokens = Tokens(text)
    scheme = _part(tokens)
    tokens.finish(_("the end of the scheme"))
    return scheme


def _part(tokens: Tokens) -> Scheme:
    start = tokens.offset
    word = tokens.word(_("the name of an element or a group"))
    if not tokens.accept("("):
        tokens.count_element(word)
        return word
    kind = _BY_WORD.get(word.lower())
    if kind is None:
        problem = _("expected series, parallel, k_of_n or bridge, but found “{found}”")
        raise tokens.error(fill(problem, found=excerpt(word)), start)
    tokens.open()
    needed = _threshold(tokens) if kind == "k_of_n" else 0
    parts = [_part(tokens)]
    while tokens.accept(",", ";"):
        parts.append(_part(tokens))
    tokens.close(_("a comma or a closing bracket"))
    if kind == "k_of_n" and not 1 <= needed <= len(parts):
        problem = _("the number of parts that must work is from 1 to {count} here")
        raise tokens.error(fill(problem, count=len(parts)), start)
    if kind == "bridge" and len(parts) != 5:
        problem = _("a bridge has five parts: two above, two below, and the cross link")
        raise tokens.error(problem, start)
    return parts[0] if len(parts) == 1 else Group(kind, tuple(parts), needed)


def _threshold(tokens: Tokens) -> int:
    expected = _("the number of parts that must work")
    if not (tokens.current.isascii() and tokens.current.isdigit()):
        raise tokens.unexpected(expected)
    needed = int(tokens.word(expected))
    if not tokens.accept(",", ";"):
        raise tokens.unexpected(_("a comma"))
    return needed
