"""The fatigue of a welded joint."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import margins
from calculators.catalogue.common.margins import MEGAPASCALS, SOLE, cv_input
from calculators.catalogue.design.machine_element.criteria import (
    ENDURANCE,
    ENDURANCE_CV,
    some_cv,
    stress_input,
)
from calculators.rendering.document import Chart
from calculators.sheets import Data, Dice, Evaluation, Example, Sheet

sheet = Sheet(
    "weld",
    _("Fatigue of a weld"),
    _("The stress amplitude must stay below the endurance limit of the joint."),
    inputs=[
        replace(ENDURANCE, help=_("That of the joint itself; a smooth specimen's is much higher.")),
        ENDURANCE_CV,
        stress_input("stress_amplitude", _("Mean stress amplitude"), r"\sigma_a"),
        cv_input("load_cv", _("Coefficient of variation of the load"), "v_a"),
    ],
    examples=[
        Example(
            "mech-element-04",
            _("A welded joint"),
            {"endurance_limit": 75, "endurance_cv": 0.1, "stress_amplitude": 50, "load_cv": 0.12},
        )
    ],
    task=_("Find the probability that the welded joint does not fail by fatigue."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    limit = dice.whole(45, 110, 5)
    return {
        "endurance_limit": limit,
        "endurance_cv": some_cv(dice, 9, 14),
        "stress_amplitude": dice.between(0.65 * limit, 0.78 * limit),
        "load_cv": some_cv(dice, 10, 18),
    }


step = sheet.step("fatigue", _("Fatigue strength"), _("The limit and the amplitude are normal."))


@SOLE.safety_factor(step, r"\frac{@endurance_limit}{@stress_amplitude}")
def safety_factor(endurance_limit: float, stress_amplitude: float) -> float:
    return endurance_limit / stress_amplitude


SOLE.add_margin(sheet, step, "endurance_cv", "load_cv")


@step.figure(_("Densities of the stress and the strength"))
def densities(solution: Evaluation, endurance_limit: float, stress_amplitude: float) -> Chart:
    return margins.densities_chart(
        solution.with_unit("σ", MEGAPASCALS),
        (stress_amplitude, stress_amplitude * solution["load_cv"]),
        (endurance_limit, endurance_limit * solution["endurance_cv"]),
    )
