"""From marks to a score."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from practicals.marking.marks import Mark, Verdict


def credits(
    marks: Mapping[str, Sequence[Mark]],
    weights: Mapping[str, float],
    *,
    carried_credit: float = 1.0,
) -> dict[str, float]:
    """The share of its weight that each row earns. A row's cells count equally.

    A named mistake that spoils several rows is charged only in the one where it costs most.
    """
    costs: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for key, row in marks.items():
        for mark in row:
            if mark.verdict is Verdict.MISTAKE:
                costs[mark.code][key] += weights[key] / len(row)
    charged = {code: max(rows, key=lambda key: round(rows[key], 9)) for code, rows in costs.items()}

    def credit(key: str, mark: Mark) -> float:
        if mark.verdict is Verdict.MISTAKE:
            return float(charged[mark.code] != key)
        return {Verdict.CORRECT: 1.0, Verdict.CARRIED: carried_credit}.get(mark.verdict, 0.0)

    return {key: sum(credit(key, mark) for mark in row) / len(row) for key, row in marks.items()}


def weighted_mean(credits_and_weights: Iterable[tuple[float, float]]) -> float:
    pairs = list(credits_and_weights)
    total = sum(weight for _, weight in pairs)
    return sum(credit * weight for credit, weight in pairs) / total if total else 0.0
