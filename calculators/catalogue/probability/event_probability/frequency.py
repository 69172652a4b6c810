"""The relative frequency of an event, or its probability among equally likely outcomes."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.rendering.document import Block, Chart, Figure, Guide
from calculators.rendering.plots import points
from calculators.sheets import CountInput, Data, Dice, Example, InputError, Kind, Link, Sheet
from calculators.text import Text

sheet = Sheet(
    "frequency",
    _("Relative frequency"),
    _("The share of trials, or of equally likely outcomes, in which the event occurs."),
    inputs=[
        CountInput("trials", _("Number of trials"), symbol="n", positive=True),
        CountInput("occurrences", _("Trials in which the event occurred"), symbol="m"),
    ],
    examples=[
        Example("mech-event-01", _("450 successes of 500"), {"trials": 500, "occurrences": 450})
    ],
    task=_("Estimate the probabilities of the event and of the opposite event."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    trials = dice.whole(120, 900, 10)
    return {"trials": trials, "occurrences": round(trials * dice.between(0.6, 0.95))}


@sheet.check
def no_more_than_the_trials(trials: int, occurrences: int) -> None:
    if occurrences > trials:
        raise InputError({"occurrences": _("This cannot be more than the number of trials.")})


@sheet.warning
def proves_nothing(trials: int, occurrences: int) -> Text | None:
    if occurrences in (0, trials):
        return _("A frequency of 0 or 1 proves no certainty. Find its confidence bounds.")
    return None


@sheet.link
def to_the_bounds(trials: int, occurrences: int) -> Link:
    inputs = {"trials": trials, "successes": occurrences, "confidence": 0.9}
    return Link(_("Confidence bounds of the probability"), "binomial-bounds", inputs)


step = sheet.step("frequency", _("Relative frequency"))


@step.quantity(
    _("Frequency of the event"),
    "P^*",
    r"\frac{@occurrences}{@trials}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def frequency(occurrences: int, trials: int) -> float:
    return occurrences / trials


@step.quantity(
    _("Frequency of the opposite event"),
    "Q^*",
    "1 - @frequency",
    kind=Kind.PROBABILITY,
    headline=True,
)
def opposite(frequency: float, occurrences: int, trials: int) -> float:
    return 1 - frequency if frequency < 0.9999 else (trials - occurrences) / trials


@step.comment
def settling(frequency: float, trials: int) -> list[Block]:
    sizes = np.unique(np.linspace(1, max(trials, 100), 300).round()).astype(np.int64)
    events = np.random.default_rng(1).binomial(np.diff(sizes, prepend=0), frequency).cumsum()
    series = (
        points(_("Simulated frequency"), sizes.astype(float), events / sizes, "line"),
        Guide(str(_("Probability")), frequency, "y"),
    )
    chart = Chart(str(_("Number of trials")), "P*", series, y_min=None)
    return [Figure(str(_("The frequency settles as simulated trials go on")), chart)]
