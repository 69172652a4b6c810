"""Reliability block diagrams as trees. A name that appears twice is one and the same element."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

GroupKind = Literal["series", "parallel", "k_of_n", "bridge"]


@dataclass(frozen=True)
class Group:
    """A bridge has five parts: the upper branch's two, the lower branch's two, the cross link."""

    kind: GroupKind
    parts: tuple["Scheme", ...]
    #: For `k_of_n`, how many parts must work.
    needed: int = 0

    def __str__(self) -> str:
        arguments = [self.needed] * (self.kind == "k_of_n") + list[object](self.parts)
        return f"{self.kind}({', '.join(map(str, arguments))})"


Scheme = str | Group


def series(*parts: Scheme) -> Scheme:
    return parts[0] if len(parts) == 1 else Group("series", parts)


def parallel(*parts: Scheme) -> Scheme:
    return parts[0] if len(parts) == 1 else Group("parallel", parts)


def occurrences(scheme: Scheme) -> Iterator[str]:
    stack = [scheme]
    while stack:
        part = stack.pop()
        if isinstance(part, str):
            yield part
        else:
            stack += reversed(part.parts)


def elements(scheme: Scheme) -> list[str]:
    return list(dict.fromkeys(occurrences(scheme)))


def renamed(scheme: Scheme, name: Callable[[str], str]) -> Scheme:
    if isinstance(scheme, str):
        return name(scheme)
    return Group(scheme.kind, tuple(renamed(part, name) for part in scheme.parts), scheme.needed)


def unshared(scheme: Scheme) -> tuple[Scheme, dict[str, str]]:
    """The scheme with a new element for each occurrence, and what each is a copy of."""
    originals: dict[str, str] = {}

    def copy(name: str) -> str:
        originals[str(len(originals))] = name
        return str(len(originals) - 1)

    return renamed(scheme, copy), originals


def bridge_paths(bridge: Group) -> Group:
    a, b, c, d, link = bridge.parts
    return Group("parallel", (series(a, b), series(c, d), series(a, link, d), series(c, link, b)))


def given(scheme: Scheme, states: Mapping[str, bool]) -> Scheme | bool:
    """What is left of the scheme once some elements are known to work (True) or to have failed."""
    if isinstance(scheme, str):
        return states.get(scheme, scheme)
    outcomes = [given(part, states) for part in scheme.parts]
    if scheme.kind == "bridge":
        return _bridge_of(outcomes)
    return _needing(
        {"series": len(outcomes), "parallel": 1}.get(scheme.kind, scheme.needed), outcomes
    )


def _needing(needed: int, outcomes: Sequence[Scheme | bool]) -> Scheme | bool:
    parts = tuple(part for part in outcomes if not isinstance(part, bool))
    needed -= outcomes.count(True)
    if needed <= 0 or needed > len(parts):
        return needed <= 0
    if needed == len(parts):
        return series(*parts)
    return parallel(*parts) if needed == 1 else Group("k_of_n", parts, needed)


def _bridge_of(outcomes: Sequence[Scheme | bool]) -> Scheme | bool:
    """Once any one part is known, a bridge is a series-parallel scheme of the other four."""

    def both(*two: Scheme | bool) -> Scheme | bool:
        return _needing(2, two)

    def either(*two: Scheme | bool) -> Scheme | bool:
        return _needing(1, two)

    *arms, link = outcomes
    # The bridge is the same turned over or turned round, so any arm can be put first.
    for turn in range(4):
        a, b, c, d = (arms[index ^ turn] for index in range(4))
        if isinstance(link, bool):
            return both(either(a, c), either(b, d)) if link else either(both(a, b), both(c, d))
        if isinstance(a, bool):
            return either(b, both(either(c, link), d)) if a else both(c, either(d, both(link, b)))
    return Group("bridge", tuple(part for part in outcomes if not isinstance(part, bool)))


def is_module(part: Scheme, whole: Counter[str]) -> bool:
    """Whether a part shares no element with the rest of a scheme, whose occurrences are `whole`."""
    return all(whole[name] == count for name, count in Counter(occurrences(part)).items())


def key_element(group: Group) -> str | None:
    """The element to decompose a group on, if the group is not a plain one."""
    if group.kind == "bridge" and isinstance(group.parts[4], str):
        return group.parts[4]
    counts = Counter(occurrences(group))
    if max(counts.values()) == 1:
        return None

    def repeats_left(name: str) -> int:
        """Of two equally shared elements, the better leaves less sharing once it has failed."""
        rest = given(group, {name: False})
        return 0 if isinstance(rest, bool) else len([*occurrences(rest)]) - len(elements(rest))

    return min((name for name, count in counts.items() if count > 1), key=repeats_left)


def reduce_once(scheme: Scheme, new_name: Callable[[], str]) -> tuple[Scheme, dict[str, Group]]:
    """Replace each innermost group that shares nothing with the rest by one new element."""
    whole = Counter(occurrences(scheme))
    blocks: dict[str, Group] = {}

    def reduce(part: Scheme) -> Scheme:
        if isinstance(part, str):
            return part
        parts = tuple(map(reduce, part.parts))
        if parts != part.parts or not is_module(part, whole):
            return Group(part.kind, parts, part.needed)
        name = new_name()
        blocks[name] = part
        return name

    return reduce(scheme), blocks
