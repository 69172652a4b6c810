"""The sum of events of which at most one can occur."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.chances import SLACK
from calculators.catalogue.probability.event_probability.independent import PROBABILITIES
from calculators.core.arrays import Floats
from calculators.rendering.numbers import show
from calculators.sheets import Data, Dice, Example, InputError, Kind, Role, Sheet
from calculators.text import fill

sheet = Sheet(
    "exclusive",
    _("Exclusive events"),
    _("No two of the events can occur together, so their probabilities add up."),
    inputs=[PROBABILITIES],
    examples=[
        Example("failure-modes", _("Open, short or drift"), {"probabilities": [0.04, 0.015, 0.025]})
    ],
    task=_(
        "An element can fail in only one of several ways, with the given probabilities. Find "
        "the probabilities that it fails in some way and that it does not fail."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {"probabilities": [dice.whole(2, 19) / 100 for _event in range(dice.whole(3, 4))]}


@sheet.check
def room_for_all(probabilities: Floats) -> None:
    if (total := math.fsum(probabilities)) > 1 + SLACK:
        message = _("The sum is {total}. Events whose sum is over 1 cannot be exclusive.")
        raise InputError({"probabilities": fill(message, total=show(total))})


step = sheet.step(
    "sum",
    _("Sum of the probabilities"),
    _("Exclusive events are not independent: if one occurs, the others cannot."),
)


@step.quantity(
    _("Probability that one of them occurs"),
    "P",
    "@sum[@probabilities]",
    kind=Kind.PROBABILITY,
    headline=True,
)
def at_least_one(probabilities: Floats) -> float:
    total = math.fsum(probabilities)
    return 1.0 if total > 1 - 1e-15 else total


@at_least_one.mistake("taken-as-independent", _("These events are exclusive, not independent."))
def taken_as_independent(probabilities: Floats) -> float:
    return 1 - float((1 - probabilities).prod())


@step.quantity(
    _("Probability that none occurs"),
    "P_0",
    "1 - @at_least_one",
    kind=Kind.PROBABILITY,
    headline=True,
)
def none(at_least_one: float) -> float:
    return 1 - at_least_one


@step.quantity(
    _("The events form a complete group"),
    "",
    kind=Kind.VERDICT,
    answers=(_("yes"), _("no")),
    role=Role.SHOWN,
)
def complete(none: float) -> bool:
    return none == 0
