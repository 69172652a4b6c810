"""Other right ways to each value, and typical mistakes."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue import judging
from calculators.core import logic as logic_schemes
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.logic import Logic
from calculators.core.schemes import Group, Scheme
from calculators.core.structures import Chances, Structure
from calculators.sheets import Quantity
from calculators.sheets.quantities import Function
from calculators.text import Text
from practicals.exercises.hydraulics import calculation as c

_OVERLAP = (
    "rows-overlap",
    _("Rows that can be true together are added, so some states count twice."),
)


@c.weakest.reading
def nearly_as_weak(gains: Floats) -> list[int]:
    return [index for index, gain in enumerate(gains) if gain >= 0.98 * gains.max()]


@c.block_reliability.route
def blocks_from_q(
    blocks: dict[str, Group],
    element_unreliability: Floats,
    by_rate: dict[float, list[str]],
    budget: Budget,
) -> Floats:
    chances = c.spread(1 - element_unreliability, by_rate.values())
    return floats(c.block_outcomes.compute(blocks, chances, budget)[0])


@c.reliability.route
def section_from_elements(structure: Structure, chances: dict[str, Chances]) -> Floats:
    return structure.evaluate(chances)[0]


@c.reliability.route
def section_from_q(
    reduced: Scheme,
    chances: dict[str, Chances],
    block_unreliability: Floats,
    blocks: dict[str, Group],
) -> Floats:
    by_q = c.spread(1 - block_unreliability, [[name] for name in blocks])
    return Structure(reduced).evaluate(chances | by_q)[0]


c.block_unreliability.route(lambda block_reliability: 1 - block_reliability)
c.unreliability.route(lambda reliability: 1 - reliability)
c.logic_unreliability.route(lambda logic_reliability: 1 - logic_reliability)


def blocks_added(blocks: dict[str, Group], chances: dict[str, Chances]) -> Floats:
    return np.concatenate(
        [judging.with_parallel_added(group, chances) for group in blocks.values()]
    )


def blocks_twice(blocks: dict[str, Group], chances: dict[str, Chances], budget: Budget) -> Floats:
    return np.concatenate(
        [judging.with_shared_twice(one, chances, budget)[0] for one in blocks.values()]
    )


def section_added(own_scheme: Scheme, chances: dict[str, Chances]) -> Floats:
    return judging.with_parallel_added(own_scheme, chances)


def section_twice(own_scheme: Scheme, chances: dict[str, Chances], budget: Budget) -> Floats:
    return judging.with_shared_twice(own_scheme, chances, budget)[0]


def rows_added(
    own_logic: Logic, chances: dict[str, Chances], open_shares: dict[str, float]
) -> Floats:
    return floats(
        sum(logic_schemes.row_probability(row, chances, open_shares) for row in own_logic.rows)
    )


def _declare(p: Quantity, q: Quantity, mistake: tuple[str, Text], spoiled_p: Function) -> None:
    """A mistake in P shows in Q as well, where an impossible P cannot be carried."""
    p.mistake(*mistake)(spoiled_p)
    q.mistake(*mistake)(lambda solution: 1 - solution.call(spoiled_p))


_declare(c.block_reliability, c.block_unreliability, judging.ADDED, blocks_added)
_declare(c.block_reliability, c.block_unreliability, judging.TWICE, blocks_twice)
_declare(c.reliability, c.unreliability, judging.ADDED, section_added)
_declare(c.reliability, c.unreliability, judging.TWICE, section_twice)
_declare(c.logic_reliability, c.logic_unreliability, _OVERLAP, rows_added)

for _quantity in (
    c.element_unreliability,
    c.block_unreliability,
    c.unreliability,
    c.logic_unreliability,
):
    judging.declare_rounded(_quantity)
