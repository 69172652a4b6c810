"""The product of dependent events, each conditional on those before it."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.chances import chance_list
from calculators.catalogue.probability.event_probability.independent import add_events
from calculators.core.arrays import Floats, floats
from calculators.sheets import Data, Dice, Example, Kind, Role, Sheet

sheet = Sheet(
    "chain",
    _("A chain of dependent events"),
    _("Each event has a probability that holds if all those before it have occurred."),
    inputs=[
        chance_list(
            "probabilities",
            _("Conditional probabilities, in order"),
            "p_i",
            _("P(A₁), then P(A₂ | A₁), then P(A₃ | A₁A₂), and so on."),
        )
    ],
    examples=[
        Example("start-up", _("Start, run-up and load"), {"probabilities": [0.98, 0.95, 0.9]})
    ],
    task=_(
        "An item goes through several stages. Each is passed with the given probability if all "
        "before it were. Find the probabilities that it passes them all, and that it does not."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {"probabilities": [dice.whole(75, 98) / 100 for _stage in range(dice.whole(3, 5))]}


step = sheet.step("product", _("Products of the probabilities"))
add_events(step)


@step.quantity(
    _("Probability that the chain breaks"), "Q", "1 - @every", kind=Kind.PROBABILITY, headline=True
)
def not_all(every: float) -> float:
    return 1 - every


@step.quantity(
    _("Probability that it breaks at this event"),
    "Q_i",
    r"p_1 \cdots p_{i-1} \cdot (1 - p_i)",
    kind=Kind.PROBABILITY,
    over="events",
    role=Role.SHOWN,
)
def breaks(probabilities: Floats) -> Floats:
    return floats(np.append(1, probabilities[:-1]).cumprod() * (1 - probabilities))
