"""The reliability of a rod or a shaft of a given size."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common import margins
from calculators.catalogue.common.margins import MEGAPASCALS, MILLIMETRES
from calculators.catalogue.common.printed_tables import phi_readings
from calculators.catalogue.design.stress_strength import shapes
from calculators.catalogue.design.stress_strength.shapes import RADIUS, SHAPES, TOLERANCE, Shape
from calculators.core.arrays import Floats, floats
from calculators.sheets import Data, Dice, Example, InputError, Kind, Role, Sheet, ShortList
from calculators.sheets.operands import taking
from calculators.sheets.variants import rounded

_MOST = 20
_SEVERAL = _("One value, or several to compare.")

sheet = Sheet(
    "part",
    _("A given rod or shaft"),
    _("Its reliability, for one or several radii or tolerances."),
    inputs=[
        *shapes.INPUTS,
        ShortList(
            "radius",
            RADIUS.label,
            _SEVERAL,
            unit=MILLIMETRES,
            item=RADIUS,
            most=_MOST,
            alias="radii",
        ),
        ShortList(
            "tolerance",
            TOLERANCE.label,
            TOLERANCE.help,
            item=TOLERANCE,
            most=_MOST,
            alias="tolerances",
        ),
    ],
    examples=[
        Example(
            "sys-strength-04",
            _("A shaft at four radii"),
            shapes.EXAMPLE_SHAFT | {"radius": [30.48, 32.131, 35.56, 40.64], "tolerance": [0.03]},
        ),
        Example(
            "sys-strength-02",
            _("A rod at four tolerances"),
            shapes.EXAMPLE_ROD | {"radius": [3.21], "tolerance": [0.015, 0.03, 0.05, 0.07]},
        ),
    ],
    task=_("Find the mean stress, the margin and the reliability of the part at each radius."),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    part = shapes.any_part(dice)
    form = SHAPES[part["shape"]]
    needed = form.coefficient * part[form.load] / part["strength_mean"]
    factors = dice.between(1.15, 1.22, 3), dice.between(1.3, 1.4, 3)
    radii = [rounded(math.pow(needed * factor, 1 / form.power), 3) for factor in factors]
    return part | {"radius": radii, "tolerance": [part["tolerance"]]}


@sheet.check
def the_lists_pair_up(radii: Floats, tolerances: Floats) -> None:
    if radii.size != tolerances.size and 1 not in (radii.size, tolerances.size):
        raise InputError({"tolerance": _("Give one tolerance, or one for each radius.")})


shapes.scatter_step(sheet)
step = sheet.step("margin", _("The margin of strength"))


@step.columns(_("Design option"), _("Reliability of each design"), fixed=True)
def designs(radii: Floats, tolerances: Floats) -> list[str]:
    return [str(number + 1) for number in range(max(radii.size, tolerances.size))]


_GIVEN = {"over": "designs", "role": Role.GIVEN, "headline": True}


@step.quantity(RADIUS.label, RADIUS.symbol, unit=MILLIMETRES, **_GIVEN)
def radius(radii: Floats, designs: list[str]) -> Floats:
    return np.resize(radii, len(designs))


@step.quantity(TOLERANCE.label, TOLERANCE.symbol, **_GIVEN)
def tolerance(tolerances: Floats, designs: list[str]) -> Floats:
    return np.resize(tolerances, len(designs))


shapes.add_stress_cv(step, "designs")


@step.quantity(
    _("Mean stress"),
    "s",
    lambda form: form.stress_formula,
    kind=Kind.MAGNITUDE,
    unit=MEGAPASCALS,
    over="designs",
)
def stress(form: Shape, unit_stress: float, radius: Floats) -> Floats:
    return unit_stress / radius**form.power


@step.quantity(
    margins.SAFETY_FACTOR, "n", r"\frac{@strength_mean}{@stress}", over="designs", role=Role.SHOWN
)
def safety_factor(strength_mean: float, stress: Floats) -> Floats:
    return strength_mean / stress


@step.quantity(
    margins.QUANTILE,
    "U",
    r"\frac{@strength_mean - @stress}{\sqrt{@strength_sd^2 + (@stress_cv \cdot @stress)^2}}",
    over="designs",
)
def quantile(strength_mean: float, strength_sd: float, stress: Floats, stress_cv: Floats) -> Floats:
    return floats((strength_mean - stress) / np.hypot(strength_sd, stress_cv * stress))


@quantile.mistake("scatter-added", margins.SCATTER_ADDED)
def scatter_added(
    strength_mean: float, strength_sd: float, stress: Floats, stress_cv: Floats
) -> Floats:
    return (strength_mean - stress) / (strength_sd + stress_cv * stress)


_CHANCE = {"kind": Kind.PROBABILITY, "over": "designs", "headline": True}


@step.quantity(_("Probability of no failure"), "P", r"\Phi(@quantile)", **_CHANCE)
def reliability(quantile: Floats) -> Floats:
    return floats(special.ndtr(quantile))


reliability.reading(taking("quantile")(phi_readings))


@step.quantity(_("Probability of failure"), "Q", r"\Phi(-@quantile)", role=Role.SHOWN, **_CHANCE)
def unreliability(quantile: Floats) -> Floats:
    return floats(special.ndtr(-quantile))


shapes.add_charts(step)
step.remark(_("The figures are drawn about the first design."))
