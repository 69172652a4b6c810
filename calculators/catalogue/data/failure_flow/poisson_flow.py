"""How many failures a steady flow brings in a given time."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.poisson import add_poisson_chances
from calculators.catalogue.vocabulary import AT
from calculators.sheets import (
    RATE,
    CountInput,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded

sheet = Sheet(
    "poisson",
    _("Poisson flow"),
    _("The number of failures in a flow that is stationary, ordinary and without after-effect."),
    inputs=[
        NumberInput(
            "rate", _("Failure flow parameter"), symbol=r"\omega", unit=RATE, positive=True
        ),
        AT,
        CountInput("count", _("Number of failures"), symbol="m"),
        time_unit_input(),
    ],
    examples=[
        Example("sys-flow-02", _("Two failures in 750 h"), {"rate": 0.002, "at": 750, "count": 2})
    ],
    task=_(
        "Failures form a Poisson flow. Find the probabilities of none, of exactly $m$, "
        "of at most $m$ and of at least $m$ failures in the given time."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    at = dice.whole(200, 3000, 50)
    return {"rate": rounded(dice.between(0.8, 4) / at), "at": at, "count": dice.whole(2, 4)}


step = sheet.step("counts", _("The number of failures"))


@step.quantity(_("Expected number of failures"), "a", r"@rate \cdot @at", kind=Kind.MAGNITUDE)
def expected(rate: float, at: float) -> float:
    return rate * at


@expected.mistake("rate-unscaled", _("The mean count is the rate times the length of the period."))
def rate_unscaled(rate: float) -> float:
    return rate


add_poisson_chances(step, _("Number of failures"))
