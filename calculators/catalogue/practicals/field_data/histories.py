"""From tables to each aircraft's history of failures, with every inconsistency named by its row."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from django.utils.translation import gettext_lazy as _

from calculators.core.arrays import Floats, floats, significant
from calculators.reading.notation import folded
from calculators.reading.tables import in_row
from calculators.rendering.numbers import show
from calculators.sheets import InputError
from calculators.sheets.table_inputs import ROW, Record
from calculators.text import Text, fill


@dataclass(frozen=True)
class History:
    """All in the aircraft's own hours. A unit is taken to be new at the start."""

    aircraft: str
    start: float
    end: float
    failures: list[float]

    @cached_property
    def lives(self) -> Floats:
        """Those that ended in failure, then the one that was suspended."""
        marks = [self.start, *self.failures, self.end]
        # Rounded, so that 1500.3 − 1000.3 lies on the edge 500 and not a hair past it.
        return significant(floats([later - earlier for earlier, later in pairwise(marks)]), 11)


def from_fleet(fleet: list[Record]) -> list[History]:
    histories = []
    for row in _each_once("fleet", fleet).values():
        failures = [] if row["failures"] is None else row["failures"].tolist()
        if any(later <= earlier for earlier, later in pairwise(failures)):
            raise _bad("fleet", row, _("the times of failures must increase."))
        if failures and failures[-1] > row["observed"]:
            raise _bad("fleet", row, _past_the_end(failures[-1], row["observed"]))
        histories.append(History(row["aircraft"], 0, row["observed"], failures))
    return histories


def from_cards(aircraft: list[Record], cards: list[Record], part: str | None) -> list[History]:
    fleet = _each_once("aircraft", aircraft)
    for row in fleet.values():
        if row["end"] <= row["start"]:
            raise _bad("aircraft", row, _("the hours at the end must exceed those at the start."))
    by_aircraft: dict[str, list[Record]] = {key: [] for key in fleet}
    for card in _for_one_unit(cards, part):
        key = _key(card)
        if key not in fleet:
            message = _("aircraft {name} is not in the fleet table.")
            raise _bad("cards", card, fill(message, name=card["aircraft"]))
        for problem in _outside_observation(card, fleet[key]):
            raise _bad("cards", card, problem)
        by_aircraft[key].append(card)
    return [
        History(row["aircraft"], row["start"], row["end"], _in_order(by_aircraft[key]))
        for key, row in fleet.items()
    ]


def _key(row: Record) -> str:
    """Programs write "007" as 7 or 7.0, and people type RA-1 and ra 1 alike."""
    return "".join(filter(str.isalnum, folded(row["aircraft"]).removesuffix(".0"))).lstrip("0")


def _each_once(field: str, rows: list[Record]) -> dict[str, Record]:
    found: dict[str, Record] = {}
    for row in rows:
        first = found.setdefault(_key(row), row)
        if first is not row:
            raise _bad(
                field, row, fill(_("this aircraft is already in row {row}."), row=first[ROW])
            )
    return found


def _for_one_unit(cards: list[Record], part: str | None) -> list[Record]:
    units = {folded(card["part"]): card["part"] for card in cards if card["part"]}
    if part is None and len(units) <= 1:
        return cards
    if part is None or folded(part) not in units:
        message = _("Name one of the units that the cards are for: {units}.")
        raise InputError({"part": fill(message, units=", ".join(list(units.values())[:10]))})
    return [card for card in cards if folded(card["part"] or "") == folded(part)]


def _outside_observation(card: Record, aircraft: Record) -> Iterator[Text]:
    if card["hours"] > aircraft["end"]:
        yield _past_the_end(card["hours"], aircraft["end"])
    if card["hours"] <= aircraft["start"]:
        problem = _("the failure at {hours} is not after the start of observation, {start}.")
        yield fill(problem, hours=show(card["hours"]), start=show(aircraft["start"]))
    if card["date"] and aircraft["end_date"] and card["date"] > aircraft["end_date"]:
        yield _("the card is dated after the end of observation.")
    if card["date"] and aircraft["start_date"] and card["date"] < aircraft["start_date"]:
        yield _("the card is dated before the start of observation.")


def _in_order(cards: list[Record]) -> list[float]:
    ordered = sorted(cards, key=lambda card: card["hours"])
    for earlier, later in pairwise(ordered):
        if earlier["hours"] == later["hours"]:
            raise _bad("cards", later, fill(_("this card repeats row {row}."), row=earlier[ROW]))
    for earlier, later in pairwise(card for card in ordered if card["date"]):
        if later["date"] < earlier["date"]:
            problem = _(
                "the card is dated out of order: it has more hours than "
                "row {row}, but an earlier date."
            )
            raise _bad("cards", later, fill(problem, row=earlier[ROW]))
    return [card["hours"] for card in ordered]


def _past_the_end(hours: float, end: float) -> Text:
    problem = _("the failure at {hours} is past the end of observation, {end}.")
    return fill(problem, hours=show(hours), end=show(end))


def _bad(field: str, row: Record, problem: Text) -> InputError:
    return InputError({field: in_row(row[ROW], problem).message})
