"""Choosing items within a budget, at most one from each group of alternatives."""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from calculators.core.arrays import Floats
from calculators.core.budget import Budget

#: A set of items is held as the bits of one integer.
MOST_ITEMS = 60

# Costs of 0.1 and 0.2 fit a budget of 0.3.
_SLACK = 1 + 1e-12


def in_turn(
    candidates: Iterable[int], costs: Floats, groups: Sequence[Hashable], funds: float
) -> list[int]:
    """Take each candidate that is still affordable and has no alternative taken already."""
    taken: dict[Hashable, int] = {}
    spent = 0.0
    for index in candidates:
        if groups[index] not in taken and spent + costs[index] <= funds * _SLACK:
            taken[groups[index]] = index
            spent += costs[index]
    return list(taken.values())


def best(
    gains: Floats, costs: Floats, groups: Sequence[Hashable], funds: float, budget: Budget
) -> list[int]:
    """The affordable set with the greatest gain, and of such sets the cheapest.

    Group by group, only the sets that gain more than every cheaper one are kept.
    """
    spent, gained, sets = np.zeros(1), np.zeros(1), np.zeros(1, dtype=np.int64)
    for group in dict.fromkeys(groups):
        members = [i for i, own in enumerate(groups) if own == group and gains[i] > 0]
        budget.check(spent.size * (len(members) + 1))
        spent = np.concatenate([spent, *(spent + costs[i] for i in members)])
        gained = np.concatenate([gained, *(gained + gains[i] for i in members)])
        sets = np.concatenate([sets, *(sets | 1 << i for i in members)])
        kept = np.lexsort((-gained, spent))
        kept = kept[spent[kept] <= funds * _SLACK]
        record = np.maximum.accumulate(gained[kept])
        kept = kept[np.concatenate([[True], record[1:] > record[:-1] * _SLACK])]
        spent, gained, sets = spent[kept], gained[kept], sets[kept]
    return [index for index in range(len(groups)) if int(sets[-1]) >> index & 1]
