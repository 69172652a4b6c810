"""Typical mistakes. One made in an intermediate cell is declared on the result as well."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.restorable_item import calculation as c
from calculators.catalogue.practicals.restorable_item.examples import FIRST_REPAIR_WIDTH
from calculators.catalogue.practicals.restorable_item.inputs import Records
from calculators.catalogue.vocabulary import OTHER_CONVENTION, with_other_convention
from calculators.core import grouping
from calculators.core.arrays import Floats, floats
from calculators.sheets import Evaluation

_RIGHT_EDGES = ("right-edges", _("The right edges of the intervals are taken for their midpoints."))
_EQUAL_WIDTH = ("last-interval", _("The last storage interval is not as wide as the others."))
_LIMIT = ("limit-scaled", _("The time allowed for restoration is the same in every variant."))
_OVER_ITEMS = (
    "gamma-over-items",
    _(
        "γ is a percentage: divide it by 100, not by the number of "
        "items. The handout misprints this."
    ),
)
_DECIMAL_LOG = ("decimal-log", _("A decimal logarithm is used. The formula needs the natural one."))
_OTHER = ("other-convention", OTHER_CONVENTION)


@c.midpoints.mistake(*_RIGHT_EDGES)
def failure_ends(failures: Records) -> Floats:
    return failures.edges[1:]


@c.repair_midpoints.mistake(*_RIGHT_EDGES)
def repair_ends(repairs: Records) -> Floats:
    return repairs.edges[1:]


@c.storage_midpoints.mistake(*_RIGHT_EDGES)
def storage_ends(storage: Records) -> Floats:
    return storage.edges[1:]


def _with_right_edges(solution: Evaluation) -> Evaluation:
    other = solution.what_if()
    other.values.update(
        midpoints=failure_ends(solution["failures"]),
        repair_midpoints=repair_ends(solution["repairs"]),
        storage_midpoints=storage_ends(solution["storage"]),
    )
    return other


for _quantity in (
    c.time_total,
    c.mean_failure_time,
    c.mtbf,
    c.mean_life,
    c.repair_probability,
    c.mean_repair_time,
    c.mean_storage_life,
):
    _quantity.follows_mistake(*_RIGHT_EDGES, _with_right_edges)


def _evened(storage: Records) -> Floats:
    """The edges with the last interval as wide as the first."""
    return floats(np.append(storage.edges[:-1], storage.edges[-2] + np.diff(storage.edges)[0]))


@c.storage_midpoints.mistake(*_EQUAL_WIDTH)
def evened_midpoints(storage: Records) -> Floats:
    return grouping.midpoints(_evened(storage))


@c.storage_density.mistake(*_EQUAL_WIDTH)
def evened_density(storage: Records, storage_total: float) -> Floats:
    return storage.counts / (storage_total * np.diff(_evened(storage)))


@c.mean_storage_life.mistake(*_EQUAL_WIDTH)
def evened_mean(storage: Records, storage_total: float) -> float:
    return c.total(storage, evened_midpoints(storage)) / storage_total


@c.mean_life.mistake(
    "survivors-left-out", _("The items that never failed are left out. Each adds the whole time θ.")
)
def without_survivors(time_total: float, items: int, failure_total: float) -> list[float]:
    return [time_total / items, time_total / failure_total]


@c.gamma_life.mistake(*_OVER_ITEMS)
def life_over_items(mean_life: float, gamma: float, items: int) -> list[float]:
    return [sign * mean_life * math.log(gamma / items) for sign in (1, -1)]


@c.gamma_storage_life.mistake(*_OVER_ITEMS)
def storage_over_items(
    mean_storage_life: float, gamma: float, items: int, storage_total: float
) -> list[float]:
    counts = (items, round(storage_total))
    return [one for count in counts for one in life_over_items(mean_storage_life, gamma, count)]


@c.gamma_life.mistake(*_DECIMAL_LOG)
def life_by_decimal_log(mean_life: float, gamma: float) -> float:
    return -mean_life * math.log10(gamma / 100)


@c.gamma_storage_life.mistake(*_DECIMAL_LOG)
def storage_by_decimal_log(mean_storage_life: float, gamma: float) -> float:
    return life_by_decimal_log(mean_storage_life, gamma)


def _with_limit_scaled(solution: Evaluation) -> Evaluation:
    scale = solution["repair_widths"][0] / FIRST_REPAIR_WIDTH
    return solution.what_if(repair_limit=solution["repair_limit"] * scale)


for _quantity in (c.repairs_counted, c.repair_probability):
    _quantity.follows_mistake(*_LIMIT, _with_limit_scaled)
for _quantity in (c.mtbf, c.repairs_counted, c.repair_probability):
    _quantity.follows_mistake(*_OTHER, with_other_convention)
