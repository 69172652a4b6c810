"""How the cost of a block diagram grows with its size."""

from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.measuring import Result, medians, ratio
from calculators.catalogue import sheets
from calculators.sheets.results import solution_json


def _pairs(outer: str, inner: str, size: int) -> str:
    return f"{outer}({', '.join(f'{inner}(a{n}, b{n})' for n in range(size // 2))})"


def _nested(size: int, first: int = 0, kinds: tuple[str, str] = ("series", "parallel")) -> str:
    """A balanced tree whose levels are in series and in parallel by turns."""
    if size == 1:
        return f"e{first}"
    half = size // 2
    parts = (_nested(half, first, kinds[::-1]), _nested(size - half, first + half, kinds[::-1]))
    return f"{kinds[0]}({', '.join(parts)})"


_SHAPES: dict[str, Callable[[int], str]] = {
    "pairs in series": partial(_pairs, "series", "parallel"),
    "pairs in parallel": partial(_pairs, "parallel", "series"),
    "a nested tree": _nested,
}


def _solve(scheme: str, _round: int) -> None:
    """All that the API does: parsing, P, the mean life, minimal sets and importance."""
    solution_json(sheets()["structure"].solve({"scheme": scheme, "rates": 1e-4, "at": [3, 300]}))


def measure() -> Iterator[Result]:
    for name, shape in _SHAPES.items():
        small, large = medians(
            5, partial(_solve, shape(200)), partial(_solve, shape(2000)), warm_up=1
        )
        yield ratio(f"2,000 elements / 200, {name}", large, small, at_most=15)
