"""Typical mistakes, and other right ways to a value."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.field_data import calculation as c
from calculators.catalogue.practicals.field_data.histories import History
from calculators.catalogue.vocabulary import OTHER_CONVENTION, with_other_convention
from calculators.core.arrays import Floats, floats
from calculators.core.censoring import count_above
from calculators.sheets import Evaluation

_HOURS = (
    "aircraft-hours",
    _("These are the aircraft's hours. A unit's life is counted from the moment it was fitted."),
)
_DROPPED = (
    "suspensions-dropped",
    _("Suspended lives are left out. They are at risk until they end."),
)
_AS_FAILURES = ("suspensions-as-failures", _("Suspended lives are counted as failures."))
_NOT_REDUCED = (
    "never-reduced",
    _("The number at risk must fall by every life that has ended, in failure or in suspension."),
)


@c.unit_lives.mistake(*_HOURS)
def hours_at_failure(histories: list[History]) -> list[Floats]:
    """As the card gives them, or since observation began."""
    return [
        floats([hours - since * one.start for one in histories for hours in one.failures])
        for since in (0, 1)
    ]


@c.last_lives.mistake(*_HOURS)
def hours_at_end(histories: list[History]) -> list[Floats]:
    return [floats([one.end - since * one.start for one in histories]) for since in (0, 1)]


def _with_aircraft_hours(solution: Evaluation) -> Evaluation:
    other = solution.what_if()
    other.values["edges"] = solution["edges"]
    if c.has_histories(solution["source"]):
        other.values["unit_lives"] = hours_at_failure(solution["histories"])[1]
        other.values["last_lives"] = hours_at_end(solution["histories"])[1]
    return other


@c.last_lives.route
def rest_of_observation(histories: list[History], unit_lives: Floats) -> Floats:
    ends = np.cumsum([len(history.failures) for history in histories])
    each = zip(histories, np.split(unit_lives, ends[:-1]), strict=True)
    return floats([history.end - history.start - lives.sum() for history, lives in each])


@c.at_risk.mistake(*_DROPPED)
def failures_at_risk(failure_times: Floats, edges: Floats) -> Floats:
    return count_above(failure_times, edges[:-1])


@c.at_risk.mistake(*_NOT_REDUCED)
def all_at_risk(failure_times: Floats, suspension_times: Floats, edges: Floats) -> list[Floats]:
    """Never reduced at all, or by the failures alone."""
    by_failures = failures_at_risk(failure_times, edges) + suspension_times.size
    return [np.full_like(by_failures, by_failures[0]), by_failures]


@c.counts.mistake(*_AS_FAILURES)
def ended_lives(failure_times: Floats, suspension_times: Floats, edges: Floats) -> Floats:
    return -np.diff(count_above(np.append(failure_times, suspension_times), edges))


for _quantity in (c.failure_times, c.suspension_times, c.at_risk, c.counts):
    _quantity.follows_mistake(*_HOURS, _with_aircraft_hours)
for _quantity in (c.survival, c.handout_survival):
    _quantity.follows_mistake("other-convention", OTHER_CONVENTION, with_other_convention)
