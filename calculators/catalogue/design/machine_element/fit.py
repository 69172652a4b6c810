"""An interference fit, which must neither slip nor yield."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.margins import NEWTON_METRES, Criterion, cv_input
from calculators.catalogue.design.machine_element.criteria import (
    YIELD,
    YIELD_CV,
    add_product,
    some_cv,
    stress_input,
)
from calculators.sheets import Data, Dice, Example, NumberInput, Sheet

GRIP = Criterion("grip", _("No slipping"), 1)
STRENGTH = Criterion("strength", _("Strength of the parts"), 2)

sheet = Sheet(
    "fit",
    _("Interference fit"),
    _("The fit must hold the torque, and its pressure must not make the parts yield."),
    inputs=[
        NumberInput(
            "limit_torque",
            _("Mean torque at which the fit slips"),
            symbol=pgettext_lazy("symbol", r"M_{\text{lim}}"),
            unit=NEWTON_METRES,
            positive=True,
        ),
        cv_input(
            "limit_torque_cv",
            _("Coefficient of variation of the slip torque"),
            pgettext_lazy("symbol", r"v_{\text{lim}}"),
        ),
        NumberInput("torque", _("Mean torque"), symbol="M", unit=NEWTON_METRES, positive=True),
        cv_input("torque_cv", _("Coefficient of variation of the torque"), "v_M"),
        YIELD,
        YIELD_CV,
        stress_input(
            "equivalent_stress",
            _("Mean equivalent stress"),
            pgettext_lazy("symbol", r"\sigma_{\text{eq}}"),
        ),
        cv_input("pressure_cv", _("Coefficient of variation of the contact pressure"), "v_p"),
    ],
    examples=[
        Example(
            "mech-element-03",
            _("A pressed-on hub"),
            {"limit_torque": 2000, "limit_torque_cv": 0.15, "torque": 1100, "torque_cv": 0.12}
            | {
                "yield_stress": 560,
                "yield_cv": 0.06,
                "equivalent_stress": 400,
                "pressure_cv": 0.11,
            },
        )
    ],
    task=_("Find the reliability of the fit against slipping, against yielding, and against both."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    torque, strength = dice.whole(400, 3000, 50), dice.whole(340, 700, 20)
    return {
        "limit_torque": dice.between(1.45 * torque, 1.8 * torque),
        "limit_torque_cv": some_cv(dice, 14, 18),
        "torque": torque,
        "torque_cv": some_cv(dice, 8, 15),
        "yield_stress": strength,
        "yield_cv": some_cv(dice, 5, 8),
        "equivalent_stress": dice.between(0.72 * strength, 0.8 * strength),
        "pressure_cv": some_cv(dice, 10, 14),
    }


grip = sheet.step(GRIP.key, GRIP.title)


@GRIP.safety_factor(grip, r"\frac{@limit_torque}{@torque}")
def against_slipping(limit_torque: float, torque: float) -> float:
    return limit_torque / torque


GRIP.add_margin(sheet, grip, "limit_torque_cv", "torque_cv")
strength = sheet.step(STRENGTH.key, STRENGTH.title)


@STRENGTH.safety_factor(strength, r"\frac{@yield_stress}{@equivalent_stress}")
def against_yielding(yield_stress: float, equivalent_stress: float) -> float:
    return yield_stress / equivalent_stress


STRENGTH.add_margin(sheet, strength, "yield_cv", "pressure_cv")
add_product(sheet, (GRIP, STRENGTH)).remark(
    _("More interference helps the first criterion and harms the second.")
)
