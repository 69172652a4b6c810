"""Items for a gamma-percent life, with no law assumed."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.planning import (
    ALLOWED_FAILURES,
    CONFIDENCE,
    accept_preferred_number,
    refuse_endless,
)
from calculators.catalogue.common.success_run import add_success_run
from calculators.catalogue.testing.sample_size.mean_life import ITEMS
from calculators.catalogue.vocabulary import GAMMA
from calculators.sheets import Data, Dice, Example, Kind, Role, Sheet

sheet = Sheet(
    "gamma-life",
    _("Gamma-percent life, any law"),
    _("Items are run for the life that is to be shown, and only so many of them may fail."),
    inputs=[replace(GAMMA, required=True), CONFIDENCE, ALLOWED_FAILURES],
    examples=[
        Example(
            "rail-size-08",
            _("A 90 % life with ten failures allowed"),
            {"gamma": 90, "confidence": 0.9, "failures": 10},
        )
    ],
    task=_(
        "The life law is unknown. Find the fewest items that confirm the gamma-percent life "
        "if at most $m$ of them fail before it, and the confidence that this number gives."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "gamma": dice.whole(75, 98),
        "confidence": dice.pick(0.8, 0.85, 0.9, 0.95, 0.99),
        "failures": dice.pick(0, 0, 1, 2),
    }


refuse_endless(sheet, "needed", "gamma")
level = sheet.step("level", _("What is to be shown"))


@level.quantity(
    _("Probability of outlasting the life"),
    "P",
    r"\frac{@gamma}{100}",
    kind=Kind.PROBABILITY,
    role=Role.GIVEN,
    key="reliability",
)
def required(gamma: float) -> float:
    return gamma / 100


for count in add_success_run(sheet, ITEMS):
    accept_preferred_number(count)
