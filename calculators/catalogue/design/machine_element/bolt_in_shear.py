"""A preloaded bolt that holds a shear force by friction."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.margins import MEGAPASCALS, NEWTONS, SOLE, Criterion, cv_input
from calculators.catalogue.design.machine_element import bolts
from calculators.catalogue.design.machine_element.bolts import STATIC
from calculators.catalogue.design.machine_element.criteria import (
    YIELD,
    YIELD_CV,
    add_product,
    some_cv,
)
from calculators.rendering.document import Chart
from calculators.sheets import (
    Choice,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    NumberInput,
    Sheet,
    Step,
)
from calculators.sheets.variants import rounded

SLIP = Criterion("slip", _("No slipping"), 1)
_BOTH = {"criteria": ("both",)}
_JOINT = {"shear_force": 1500, "force_cv": 0.15, "preload": 20000, "preload_cv": 0.09}
_JOINT |= {"friction": 0.15, "friction_cv": 0.12, "relaxation_factor": 1.1}

sheet = Sheet(
    "bolt-in-shear",
    _("Bolt holding by friction"),
    _("The preload must press the parts together so that a shear force does not move them."),
    inputs=[
        NumberInput("shear_force", _("Mean shear force"), symbol="F", unit=NEWTONS, positive=True),
        bolts.FORCE_CV,
        *bolts.TIGHTENING,
        NumberInput(
            "friction", _("Mean coefficient of friction"), symbol="f", positive=True, maximum=2
        ),
        cv_input("friction_cv", _("Coefficient of variation of the friction"), "v_f"),
        Choice(
            "criteria",
            _("What to check"),
            options={"slip": _("slipping only"), "both": _("slipping and the bolt's strength")},
            implied_by={"diameter": "both"},
            required=False,
            default="slip",
        ),
        *(replace(item, when=_BOTH) for item in (bolts.DIAMETER, bolts.TORSION, YIELD, YIELD_CV)),
    ],
    examples=[
        Example("mech-bolt-02", _("A joint that must not slip"), _JOINT),
        Example(
            "slip-and-yield",
            _("The same, with the bolt's strength"),
            _JOINT | {"diameter": 10.2, "yield_stress": 420, "yield_cv": 0.05},
        ),
    ],
    task=_(
        "A preloaded bolt holds a shear force by friction. Find its reliability against slipping, "
        "against yielding, and against both."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    diameter, strength = dice.pick(8.5, 10.2, 12, 14, 17.5), dice.pick(320, 400, 480, 640)
    preload = rounded(diameter**2 * strength * dice.between(0.46, 0.51))
    friction = dice.pick(0.12, 0.15, 0.18, 0.2)
    return {
        "shear_force": rounded(friction * preload / dice.between(1.65, 2)),
        "force_cv": some_cv(dice, 12, 20),
        "preload": preload,
        "preload_cv": some_cv(dice, 8, 10),
        "relaxation_factor": 1.1,
        "friction": friction,
        "friction_cv": some_cv(dice, 10, 15),
        "criteria": "both",
        "diameter": diameter,
        "torsion_factor": 1.3,
        "yield_stress": strength,
        "yield_cv": some_cv(dice, 5, 7),
    }


def _both(criteria: str) -> bool:
    return criteria == "both"


def _add_slip(step: Step, criterion: Criterion) -> None:
    @step.quantity(
        _("Coefficient of variation of the friction force"),
        "v",
        r"\sqrt{@preload_cv^2 + @friction_cv^2}",
        kind=Kind.MAGNITUDE,
    )
    def capacity_cv(preload_cv: float, friction_cv: float) -> float:
        return math.hypot(preload_cv, friction_cv)

    @criterion.safety_factor(
        step, r"\frac{@friction \cdot @preload}{@relaxation_factor \cdot @shear_force}"
    )
    def against_slipping(
        friction: float, preload: float, relaxation_factor: float, shear_force: float
    ) -> float:
        return friction * preload / (relaxation_factor * shear_force)

    criterion.add_margin(sheet, step, "capacity_cv", "force_cv")


# On its own the criterion is the whole answer, and so has the plain names.
alone = sheet.step("slip-alone", SLIP.title, only_if=lambda criteria: not _both(criteria))
_add_slip(alone, SOLE)
_add_slip(sheet.step(SLIP.key, SLIP.title, only_if=_both), SLIP)

static = sheet.step(
    STATIC.key, STATIC.title, _("The bolt carries its preload alone."), only_if=_both
)
bolts.add_area(static)


@static.quantity(
    _("Mean design stress"),
    r"\sigma",
    r"\frac{@torsion_factor \cdot @preload}{@area}",
    kind=Kind.MAGNITUDE,
    unit=MEGAPASCALS,
)
def static_stress(torsion_factor: float, preload: float, area: float) -> float:
    return torsion_factor * preload / area


bolts.add_static_margin(sheet, static)
together = add_product(sheet, (SLIP, STATIC), only_if=_both)


@alone.figure(_("Probability of failure against the preload"))
@together.figure(_("Probability of failure against the preload"))
def by_preload(solution: Evaluation, criteria: str) -> Chart:
    return bolts.preload_chart(solution, (SLIP, STATIC) if _both(criteria) else (SOLE,))
