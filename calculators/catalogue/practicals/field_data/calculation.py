"""From histories to lives, and from lives to the interval table."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import limits
from calculators.catalogue.lives import times_in_state
from calculators.catalogue.practicals.field_data.examples import EXAMPLES
from calculators.catalogue.practicals.field_data.histories import History, from_cards, from_fleet
from calculators.catalogue.practicals.field_data.inputs import INPUTS
from calculators.catalogue.vocabulary import add_failed_before, interval_names
from calculators.core import censoring
from calculators.core.arrays import Floats, floats
from calculators.core.censoring import KaplanMeier, count_above
from calculators.core.grouping import round_edges
from calculators.rendering.numbers import show
from calculators.sheets import TIME, InputError, Kind, Role, Sheet
from calculators.sheets.cell_inputs import FAILURE, SUSPENSION
from calculators.sheets.table_inputs import Record
from calculators.text import fill

sheet = Sheet(
    "field-data",
    _("Reliability from field data"),
    _(
        "Time diagrams and P(t) from a fleet's failure cards or any sample with suspended lives, "
        "beside the Kaplan-Meier curve."
    ),
    inputs=INPUTS,
    examples=EXAMPLES,
    keywords=_(
        "censored, suspensions, aircraft, service records, ranked diagram, NRT, Kaplan-Meier"
    ),
    task=_(
        "One unit of each aircraft was observed, and replaced whenever it failed. Find the "
        "complete and the suspended lives, and from them the "
        "reliability at the end of each interval."
    ),
)


def has_histories(source: str) -> bool:
    return source in ("cards", "fleet")


def has_lives(source: str) -> bool:
    return not has_histories(source)


@sheet.check
def sample_is_usable(source: str, failure_times: Floats, suspension_times: Floats) -> None:
    field = "failures" if source == "lists" else source
    if not failure_times.size:
        raise InputError({field: _("There is no failure, so P(t) cannot be estimated this way.")})
    if failure_times.size + suspension_times.size > limits.OBSERVATIONS:
        message = _("Too many values; at most {limit} are accepted.")
        raise InputError({field: fill(message, limit=limits.OBSERVATIONS)})


@sheet.check
def edges_cover_failures(edges: Floats, failure_times: Floats) -> None:
    if edges[0] != 0:
        raise InputError({"edges": _("The first edge must be 0.")})
    if edges[-1] < failure_times[-1]:
        raise InputError(
            {"edges": _("The edges must reach the longest life that ended in failure.")}
        )


splitting = sheet.step(
    "lives",
    _("Lives of the units"),
    _(
        "A failed unit is replaced, so a unit's life runs from the start of observation, or from "
        "the aircraft's previous failure, to its own. The unit still working at the end has a "
        "suspended life."
    ),
    only_if=has_histories,
)
_LIVES = {"kind": Kind.MAGNITUDE, "unit": TIME, "role": Role.WORKING, "from_data": True}


@splitting.helper()
def histories(
    source: str,
    fleet: list[Record],
    aircraft: list[Record],
    cards: list[Record],
    part: str | None,
) -> list[History]:
    return from_fleet(fleet) if source == "fleet" else from_cards(aircraft, cards, part)


@splitting.columns(_("Aircraft: hours at failure"), _("Lives that ended in failure"))
def failure_cards(histories: list[History]) -> list[str]:
    return [f"{one.aircraft}: {show(hours)}" for one in histories for hours in one.failures]


@splitting.quantity(_("Life of the failed unit"), "t_j", over="failure_cards", **_LIVES)
def unit_lives(histories: list[History]) -> Floats:
    return np.concatenate([history.lives[:-1] for history in histories])


@splitting.columns(_("Tail number"), _("Suspended lives"))
def tail_numbers(histories: list[History]) -> list[str]:
    return [history.aircraft for history in histories]


@splitting.quantity(_("Life of the unit left working"), r"\tau_j", over="tail_numbers", **_LIVES)
def last_lives(histories: list[History]) -> Floats:
    return floats([history.lives[-1] for history in histories])


ranking = sheet.step(
    "ranking",
    _("Ranked sample"),
    _("The diagram has the complete lives from the shortest, then the suspended from the longest."),
)
_RANKED = {"kind": Kind.MAGNITUDE, "unit": TIME, "role": Role.DERIVED}
_FAILURES = {"name": "failure_times", "over": "failure_ranks", **_RANKED}
_SUSPENSIONS = {"name": "suspension_times", "over": "suspension_ranks", **_RANKED}
_COUNT = {"kind": Kind.COUNT, "role": Role.DERIVED}


@ranking.quantity(_("Complete lives"), "t_j", only_if=has_histories, **_FAILURES)
def failure_times(unit_lives: Floats) -> Floats:
    return np.sort(unit_lives)


@ranking.quantity(_("Complete lives"), "t_j", only_if=has_lives, from_data=True, **_FAILURES)
def given_failures(lives: list[Record] | None, failures: Floats) -> Floats:
    return np.sort(times_in_state(lives, FAILURE) if lives else failures)


@ranking.quantity(_("Suspended lives"), r"\tau_j", only_if=has_histories, **_SUSPENSIONS)
def suspension_times(last_lives: Floats) -> Floats:
    """A failure in the last hour observed leaves a life of no length, which tells nothing."""
    return np.sort(last_lives[last_lives != 0])


@ranking.quantity(
    _("Suspended lives"), r"\tau_j", only_if=has_lives, from_data=True, **_SUSPENSIONS
)
def given_suspensions(lives: list[Record] | None, suspensions: Floats | None) -> Floats:
    times = times_in_state(lives, SUSPENSION) if lives else suspensions
    return floats([]) if times is None else np.sort(times[times != 0])


@ranking.columns(_("Rank"), _("Complete lives in order"))
def failure_ranks(failure_times: Floats) -> list[str]:
    return list(map(str, range(1, failure_times.size + 1)))


@ranking.columns(_("Rank"), _("Suspended lives in order"))
def suspension_ranks(suspension_times: Floats) -> list[str]:
    return list(map(str, range(1, suspension_times.size + 1)))


@ranking.quantity(_("Number of failures"), "d", **_COUNT)
def failure_count(failure_times: Floats) -> int:
    return failure_times.size


@ranking.quantity(_("Number of suspensions"), "c", **_COUNT)
def suspension_count(suspension_times: Floats) -> int:
    return suspension_times.size


@ranking.quantity(_("Size of the sample"), "N", "@failure_count + @suspension_count", **_COUNT)
def total(failure_count: int, suspension_count: int) -> int:
    return failure_count + suspension_count


tabulating = sheet.step(
    "table",
    _("Reliability by intervals"),
    _(
        "A life is at risk in an interval if it is longer than the "
        "interval's start, however it ended."
    ),
)


def sturges(failures: int) -> float:
    return 1 + 3.3 * math.log10(failures)


@tabulating.helper(key="edges", fixed=True)
def edges(chosen_edges: Floats | None, failure_times: Floats) -> Floats:
    if chosen_edges is not None:
        return chosen_edges
    return round_edges(failure_times[-1], sturges(failure_times.size))


@tabulating.columns(_("Interval"), _("The interval table"), unit=TIME)
def intervals(edges: Floats) -> list[str]:
    return interval_names(edges)


@tabulating.quantity(_("Lives at risk"), "N_i", kind=Kind.COUNT, over="intervals")
def at_risk(failure_times: Floats, suspension_times: Floats, edges: Floats) -> Floats:
    return count_above(np.append(failure_times, suspension_times), edges[:-1])


@tabulating.quantity(
    _("Failures in the interval"), r"\Delta n_i", kind=Kind.COUNT, over="intervals"
)
def counts(failure_times: Floats, edges: Floats) -> Floats:
    return 0 - np.diff(count_above(failure_times, edges))


failed_before = add_failed_before(tabulating)


@tabulating.quantity(
    _("Chance of passing the interval"),
    "p_i",
    r"1 - \frac{@counts}{@at_risk}",
    kind=Kind.PROBABILITY,
    over="intervals",
)
def interval_survival(counts: Floats, at_risk: Floats) -> Floats:
    return (at_risk - counts) / at_risk


@tabulating.helper(symbol="N_1")
def first_at_risk(at_risk: Floats) -> float:
    return float(at_risk[0])


_SURVIVAL = {"name": "survival", "kind": Kind.PROBABILITY, "over": "intervals"}


@tabulating.quantity(
    _("Reliability at the interval's end"),
    "P_i",
    r"p_1 \cdot p_2 \cdots p_i",
    when={"convention": "standard"},
    **_SURVIVAL,
)
def survival(interval_survival: Floats) -> Floats:
    return floats(np.cumprod(interval_survival))


@tabulating.quantity(
    _("Reliability at the interval's end"),
    "P_i",
    r"1 - \frac{@failed_before + @counts}{@first_at_risk}",
    when={"convention": "handout"},
    **_SURVIVAL,
)
def handout_survival(failed_before: Floats, counts: Floats, first_at_risk: float) -> Floats:
    return (first_at_risk - failed_before - counts) / first_at_risk


@tabulating.helper()
def product_limit(failure_times: Floats, suspension_times: Floats) -> KaplanMeier:
    return censoring.kaplan_meier(failure_times, suspension_times)


@tabulating.quantity(
    _("Kaplan-Meier estimate"),
    _(r"P_{\text{KM}}"),
    kind=Kind.PROBABILITY,
    over="intervals",
    role=Role.DERIVED,
)
def kaplan_meier(product_limit: KaplanMeier, edges: Floats) -> Floats:
    return product_limit.at(edges[1:])
