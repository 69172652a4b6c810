"""The mean safety factor that gives a required reliability."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import margins
from calculators.catalogue.design.stress_strength.target import (
    LOAD_CV,
    STRENGTH_CV,
    TARGET,
    add_factor,
)
from calculators.rendering.document import Chart
from calculators.sheets import Data, Dice, Example, InputError, Sheet

sheet = Sheet(
    "safety-factor",
    _("Safety factor for a target"),
    _("How many times the mean strength must exceed the mean load."),
    inputs=[TARGET, STRENGTH_CV, LOAD_CV],
    examples=[
        Example(
            "mech-strength-02",
            _("Reliability 0.999"),
            {"target": 0.999, "strength_cv": 0.16, "load_cv": 0.2},
        )
    ],
    task=_(
        "The load and the strength are normal and independent. Find the mean safety factor that "
        "gives the required reliability."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {
        "target": dice.pick(0.95, 0.98, 0.99, 0.995, 0.999, 0.9995, 0.9999),
        "strength_cv": dice.whole(5, 16) / 100,
        "load_cv": dice.whole(10, 30) / 100,
    }


@sheet.check
def has_scatter(strength_cv: float, load_cv: float) -> None:
    if not (strength_cv or load_cv):
        raise InputError({"load_cv": margins.NO_SCATTER})


@add_factor(sheet, "load_cv").figure(_("Probability of failure against the safety factor"))
def by_factor(safety_factor: float, strength_cv: float, load_cv: float) -> Chart:
    return margins.risk_by_factor(safety_factor, strength_cv, load_cv)
