"""Event trees as paths: a letter for each barrier, in the order in which they are called on."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

WORKS, FAILS, SKIPPED = "Y", "N", "-"


class OverlapError(Exception):
    """Two paths are the same, or cannot both be branches of one tree."""

    def __init__(self, first: int, second: int) -> None:
        super().__init__(first, second)
        self.first, self.second = sorted((first, second))


class GapError(Exception):
    """No path begins with `start`."""

    def __init__(self, start: str) -> None:
        super().__init__(start)
        self.start = start


def all_paths(barriers: int) -> list[str]:
    return ["".join(path) for path in product((WORKS, FAILS), repeat=barriers)]


def check_tree(paths: Sequence[str]) -> None:
    """Paths of equal length must be the leaves of one tree, with both branches at every fork."""

    def visit(group: list[int], start: str) -> None:
        if not group:
            raise GapError(start)
        if len(start) == len(paths[0]):
            if len(group) > 1:
                raise OverlapError(*group[:2])
            return
        works, fails, skipped = (
            [index for index in group if paths[index][len(start)] == state]
            for state in (WORKS, FAILS, SKIPPED)
        )
        if skipped and (works or fails):
            raise OverlapError(skipped[0], min(works + fails))
        if skipped:
            visit(skipped, start + SKIPPED)
        else:
            visit(works, start + WORKS)
            visit(fails, start + FAILS)

    visit(list(range(len(paths))), "")


@dataclass(frozen=True)
class Turn:
    """What one barrier does on one path."""

    barrier: int
    works: bool
    failure_probability: float
    #: Which of the conditions gave that probability, if any did.
    condition: int | None

    @property
    def probability(self) -> float:
        return 1 - self.failure_probability if self.works else self.failure_probability


def turns(
    path: str, failure_probabilities: Sequence[float], conditions: Sequence[tuple[str, float]] = ()
) -> list[Turn]:
    """A condition is the start of a path, and the next barrier's failure probability after it.

    In a condition a skipped barrier stands for any state. The first condition that fits is used.
    """
    found = []
    for barrier, state in enumerate(path):
        if state != SKIPPED:
            fitting = (
                i for i, (start, _q) in enumerate(conditions) if _fits(start, path[:barrier])
            )
            condition = next(fitting, None)
            q = failure_probabilities[barrier] if condition is None else conditions[condition][1]
            found.append(Turn(barrier, state == WORKS, q, condition))
    return found


def _fits(pattern: str, start: str) -> bool:
    return len(pattern) == len(start) and all(
        wanted in (SKIPPED, state) for wanted, state in zip(pattern, start, strict=True)
    )
