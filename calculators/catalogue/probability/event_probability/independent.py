"""All, none, at least one and exactly one of several independent events."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.chances import chance_list, exactly_one_latex, product_latex
from calculators.core.arrays import Floats
from calculators.core.trials import count_chances
from calculators.rendering.document import Block, Chart, Figure
from calculators.rendering.plots import columns
from calculators.sheets import Data, Dice, Example, Kind, Sheet, Step

PROBABILITIES = chance_list("probabilities", _("Probabilities of the events"), "p_i")

sheet = Sheet(
    "independent",
    _("Independent events"),
    _("No event changes the probability of any other, and several may occur together."),
    inputs=[PROBABILITIES],
    examples=[
        Example("three-faults", _("Three kinds of fault"), {"probabilities": [0.05, 0.1, 0.2]}),
        Example("sys-events-01", _("Two events"), {"probabilities": [0.15, 0.25]}),
    ],
    task=_(
        "The events are independent. Find the probabilities that all of them occur, that none "
        "does, that at least one does and that exactly one does."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {"probabilities": [dice.whole(5, 40) / 100 for _event in range(dice.whole(3, 4))]}


def add_events(step: Step) -> None:
    """Headings for a row over the `probabilities`, and their product."""

    @step.columns(_("Event"), _("The events one by one"), fixed=True)
    def events(probabilities: Floats) -> list[str]:
        return [str(number) for number in range(1, probabilities.size + 1)]

    @step.quantity(
        _("Probability that all occur"),
        r"P(A_1 \dots A_n)",
        r"\prod p_i",
        numbers=lambda probabilities: product_latex(probabilities),
        key="all",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def every(probabilities: Floats) -> float:
        return float(probabilities.prod())


step = sheet.step("products", _("Products of the probabilities"))
add_events(step)


@step.quantity(
    _("Probability of the opposite event"),
    "q_i",
    "1 - @probabilities",
    kind=Kind.PROBABILITY,
    over="events",
)
def opposites(probabilities: Floats) -> Floats:
    return 1 - probabilities


@step.quantity(
    _("Probability that none occurs"),
    "P_0",
    r"\prod q_i",
    numbers=lambda opposites: product_latex(opposites),
    kind=Kind.PROBABILITY,
    headline=True,
)
def none(opposites: Floats) -> float:
    return float(opposites.prod())


@none.mistake(
    "not-all-for-none", _("This is “not all”. For “none”, each event must fail to occur.")
)
def not_all(every: float) -> float:
    return 1 - every


@step.quantity(
    _("Probability that at least one occurs"),
    r"P_{\ge 1}",
    "1 - @none",
    kind=Kind.PROBABILITY,
    headline=True,
)
def at_least_one(probabilities: Floats) -> float:
    return abs(float(np.expm1(np.log1p(-probabilities).sum())))


at_least_one.route(lambda none: 1 - none)


@at_least_one.mistake(
    "added-as-exclusive", _("Probabilities add up only for events that cannot occur together.")
)
def added_as_exclusive(probabilities: Floats) -> float:
    return float(probabilities.sum())


@step.quantity(
    _("Probability that exactly one occurs"),
    "P_1",
    r"\sum p_i \prod_{j \ne i} q_j",
    numbers=lambda probabilities, opposites: exactly_one_latex(probabilities, opposites),
    kind=Kind.PROBABILITY,
    headline=True,
)
def exactly_one(probabilities: Floats, opposites: Floats) -> float:
    return float(count_chances(probabilities, opposites)[1])


@step.helper(key="by_count")
def by_count(probabilities: Floats, opposites: Floats) -> Floats:
    return count_chances(probabilities, opposites)


@step.comment
def distribution(by_count: Floats) -> list[Block]:
    counts = np.arange(by_count.size)
    series = columns("", counts, by_count, counts > 0)
    chart = Chart(str(_("Number of events")), str(_("Probability")), (series,))
    return [Figure(str(_("How many of the events occur; “at least one” is shaded")), chart)]
