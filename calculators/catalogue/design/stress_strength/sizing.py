"""The radius at which a rod or a shaft has a required reliability."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.margins import MEGAPASCALS, MILLIMETRES
from calculators.catalogue.design.stress_strength import shapes
from calculators.catalogue.design.stress_strength.shapes import RADIUS, TOLERANCE, Shape
from calculators.catalogue.design.stress_strength.target import FALSE_ROOT, TARGET, add_factor
from calculators.core.margins import required_factor
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, Link, Role, Sheet
from calculators.sheets.variants import rounded

sheet = Sheet(
    "sizing",
    _("Size of a rod or a shaft"),
    _("The radius that gives a required reliability."),
    inputs=[*shapes.INPUTS, TOLERANCE, TARGET],
    examples=[
        Example(
            "sys-strength-01",
            _("A rod in tension"),
            shapes.EXAMPLE_ROD | {"tolerance": 0.015, "target": 0.9999},
        ),
        Example(
            "sys-strength-03",
            _("A shaft in torsion"),
            shapes.EXAMPLE_SHAFT | {"tolerance": 0.03, "target": 0.999},
        ),
    ],
    task=_(
        "Find the safety factor, the mean stress and the radius at which the part has the "
        "required reliability."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return shapes.any_part(dice) | {"target": dice.pick(0.99, 0.995, 0.999, 0.9995, 0.9999)}


shapes.add_stress_cv(shapes.scatter_step(sheet))
add_factor(sheet, "stress_cv")
size = sheet.step("radius", _("The radius"))


@size.quantity(
    _("Mean stress"),
    "s",
    r"\frac{@strength_mean}{@safety_factor}",
    kind=Kind.MAGNITUDE,
    unit=MEGAPASCALS,
    headline=True,
)
def stress(strength_mean: float, safety_factor: float) -> float:
    return strength_mean / safety_factor


@size.quantity(
    RADIUS.label,
    RADIUS.symbol,
    lambda form: form.radius_formula,
    kind=Kind.MAGNITUDE,
    unit=MILLIMETRES,
    headline=True,
)
def radius(form: Shape, unit_stress: float, stress: float) -> float:
    return math.pow(unit_stress / stress, 1 / form.power)


@size.quantity(
    _("The false root that squaring adds; its reliability is $1 - P$"),
    "r^*",
    unit=MILLIMETRES,
    role=Role.SHOWN,
)
def false_root(
    form: Shape,
    unit_stress: float,
    strength_mean: float,
    quantile: float,
    strength_cv: float,
    stress_cv: float,
) -> float:
    """0 where the second root is not a radius at all."""
    factor = max(0.0, required_factor(-quantile, strength_cv, stress_cv))
    return math.pow(unit_stress * factor / strength_mean, 1 / form.power)


radius.mistake("false-root", FALSE_ROOT)(false_root.compute)
shapes.add_charts(size)


@sheet.link
def to_nearby_sizes(solution: Evaluation, radius: float, tolerance: float) -> Link:
    given = {item.key: solution[item.name] for item in shapes.INPUTS}
    radii = [rounded(radius * times, 3) for times in (1, 0.95, 1.05)]
    inputs = {key: value for key, value in given.items() if value is not None}
    inputs |= {"radius": radii, "tolerance": [tolerance]}
    return Link(_("Reliability at nearby sizes"), "stress-strength", inputs)
