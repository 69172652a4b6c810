"""Every state of a system whose elements have two or more states each."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from calculators.core.budget import Budget

#: Each element's state by its number; None where it makes no difference.
Path = tuple[int | None, ...]


@dataclass(frozen=True)
class Element:
    name: str
    states: tuple[str, ...]
    #: The probabilities of the states, for each state of the parent; under None, for any other.
    chances: Mapping[int | None, Sequence[float]]
    #: The earlier element on whose state they depend.
    parent: int | None = None

    def chance(self, state: int, path: Path) -> float:
        given = None if self.parent is None else path[self.parent]
        return self.chances[given if given in self.chances else None][state]


@dataclass(frozen=True)
class Leaf:
    path: Path
    works: bool


def leaves(
    elements: Sequence[Element],
    works: Callable[[Sequence[int]], bool],
    *,
    pruned: bool,
    budget: Budget,
) -> list[Leaf]:
    """A pruned tree does not branch on an element that can no longer change the outcome."""
    parents = {element.parent for element in elements}

    def grow(start: tuple[int, ...]) -> list[Leaf]:
        budget.check()
        index = len(start)
        if index == len(elements):
            return [Leaf((), works(start))]
        subtrees = [grow((*start, state)) for state in range(len(elements[index].states))]
        alike = all(subtree == subtrees[0] for subtree in subtrees)
        if pruned and alike and (len(subtrees[0]) == 1 or index not in parents):
            return [Leaf((None, *leaf.path), leaf.works) for leaf in subtrees[0]]
        return [
            Leaf((state, *leaf.path), leaf.works)
            for state, subtree in enumerate(subtrees)
            for leaf in subtree
        ]

    return grow(())


def factors(elements: Sequence[Element], path: Path) -> list[float]:
    """The probabilities along a path, whose product is that of its leaf."""
    taken = zip(elements, path, strict=True)
    return [element.chance(state, path) for element, state in taken if state is not None]
