"""Typical mistakes, and the ways from a student's own entries to each value."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.redundancy import calculation as c
from calculators.core.redundancy import System
from calculators.sheets import Evaluation


def _one_spare_fewer(solution: Evaluation) -> Evaluation:
    spares = solution["spares"]
    return solution.what_if(spares=None if spares is None else np.maximum(spares - 1, 0))


def _scope_exchanged(solution: Evaluation) -> Evaluation:
    scope, dash, kind = solution["method"].partition("-")
    other = {"general": "separate", "separate": "general"}.get(scope, scope)
    spares = solution["spares"]
    return solution.what_if(
        method=other + dash + kind, spares=None if spares is None else spares[:1]
    )


for _quantity in (c.reliability, c.unreliability, c.mttf):
    _quantity.follows_mistake(
        "spares-as-copies", _("With m spares there are m + 1 copies in all."), _one_spare_fewer
    )
    _quantity.follows_mistake(
        "scope-exchanged",
        _("Redundancy of the whole chain and of each element are exchanged."),
        _scope_exchanged,
    )


@c.mttf.mistake(
    "lives-added", _("Lives add up only for unloaded spares; loaded ones age as they wait.")
)
def lives_added(solution: Evaluation, method: str) -> list[float]:
    if method not in ("general-hot", "general-warm"):
        return []
    return [(solution["spare_counts"][0] + 1) / solution["chain_rate"]]


@c.unreliability.route
def complement(reliability: float) -> float:
    return 1 - reliability


@c.reliability.route
def from_own_entries(own_reliability: float) -> float:
    return own_reliability


@c.density.route
def own_density(own_system: System, mission: float) -> float:
    return own_system.hazard(mission) * float(own_system.reliability(mission))


@c.hazard.route
def ratio(density: float, reliability: float) -> float:
    return density / reliability


@c.gain_unreliability.route
def over_the_chain(unreliability: float, chain_reliability: float) -> float:
    return unreliability / (1 - chain_reliability)
