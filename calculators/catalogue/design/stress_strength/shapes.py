"""A round rod in tension and a solid shaft in torsion: their inputs, stresses and charts."""

import math
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common import margins
from calculators.catalogue.common.margins import MEGAPASCALS, MILLIMETRES, NEWTON_METRES, NEWTONS
from calculators.catalogue.design.stress_strength.target import LOAD_CV, STRENGTH_CV
from calculators.core.arrays import Floats, floats
from calculators.core.margins import margin_quantile
from calculators.rendering.document import Chart
from calculators.sheets import (
    Choice,
    Data,
    Dice,
    Evaluation,
    Kind,
    NumberInput,
    ProbabilityInput,
    Sheet,
    Step,
)
from calculators.sheets.inputs import Input
from calculators.sheets.operands import taking

ROD, SHAFT = "rod-tension", "shaft-torsion"


@dataclass(frozen=True)
class Shape:
    """The mean stress is `coefficient` times the load over the radius to the `power`."""

    load: str
    coefficient: float
    power: int
    stress_formula: str
    radius_formula: str
    cv_formula: str

    def stress_cv(self, load_cv: float, tolerance: Floats | float) -> Floats:
        return floats(np.hypot(load_cv, self.power * tolerance / 3))


SHAPES = {
    ROD: Shape(
        "force",
        1 / math.pi,
        2,
        r"\frac{@force}{\pi \cdot @radius^2}",
        r"\sqrt{\frac{@force}{\pi \cdot @stress}}",
        r"\sqrt{@load_cv^2 + \frac{4}{9} \cdot @tolerance^2}",
    ),
    SHAFT: Shape(
        "torque",
        2000 / math.pi,  # With the torque in N·m and the radius in mm.
        3,
        r"\frac{2 \cdot 10^3 \cdot @torque}{\pi \cdot @radius^3}",
        r"\sqrt[3]{\frac{2 \cdot 10^3 \cdot @torque}{\pi \cdot @stress}}",
        r"\sqrt{@load_cv^2 + @tolerance^2}",
    ),
}

_ROD, _SHAFT = {"shape": (ROD,)}, {"shape": (SHAFT,)}
INPUTS: list[Input] = [
    Choice(
        "shape",
        _("Kind of part"),
        options={ROD: _("round rod in tension"), SHAFT: _("solid shaft in torsion")},
        implied_by={"force": ROD, "torque": SHAFT},
        required=False,
        default=ROD,
    ),
    NumberInput("force", _("Mean force"), symbol="F", unit=NEWTONS, positive=True, when=_ROD),
    NumberInput(
        "force_sd",
        _("Standard deviation of the force"),
        symbol=r"\sigma_F",
        unit=NEWTONS,
        when=_ROD,
    ),
    NumberInput(
        "torque", _("Mean torque"), symbol="M", unit=NEWTON_METRES, positive=True, when=_SHAFT
    ),
    NumberInput(
        "torque_sd",
        _("Standard deviation of the torque"),
        symbol=r"\sigma_M",
        unit=NEWTON_METRES,
        when=_SHAFT,
    ),
    NumberInput("strength_mean", _("Mean strength"), symbol="S", unit=MEGAPASCALS, positive=True),
    NumberInput(
        "strength_sd",
        _("Standard deviation of the strength"),
        symbol=r"\sigma_S",
        unit=MEGAPASCALS,
        positive=True,
    ),
]
TOLERANCE = ProbabilityInput(
    "tolerance",
    _("Tolerance of the radius"),
    _("A share of the radius, taken as three standard deviations."),
    symbol=r"\alpha",
    maximum=0.3,
)
RADIUS = NumberInput("radius", _("Mean radius"), symbol="r", unit=MILLIMETRES, positive=True)

EXAMPLE_ROD = {"force": 17800, "force_sd": 445, "strength_mean": 690, "strength_sd": 34.5}
EXAMPLE_SHAFT = {"torque": 11300, "torque_sd": 1130, "strength_mean": 345, "strength_sd": 34.5}


def any_part(dice: Dice) -> Data:
    shape, strength = dice.pick(ROD, SHAFT), dice.whole(250, 700, 10)
    load = dice.spread(8000, 90000) if shape == ROD else dice.spread(400, 12000)
    return {
        "shape": shape,
        SHAPES[shape].load: load,
        f"{SHAPES[shape].load}_sd": dice.between(0.05 * load, 0.12 * load),
        "strength_mean": strength,
        "strength_sd": dice.between(0.05 * strength, 0.1 * strength),
        "tolerance": dice.pick(0.02, 0.03, 0.04, 0.05),
    }


def scatter_step(sheet: Sheet) -> Step:
    """Declare `form`, `unit_stress` (the stress at a radius of 1 mm), and the scatter."""
    step = sheet.step(
        "scatter",
        _("Scatter of the stress"),
        _(
            "The load, the radius and the strength are normal and "
            "independent; the stress is linearised."
        ),
    )

    @step.helper()
    def form(shape: str) -> Shape:
        return SHAPES[shape]

    @step.helper()
    def unit_stress(solution: Evaluation, form: Shape) -> float:
        return form.coefficient * float(solution[form.load])

    for key, one in SHAPES.items():
        step.quantity(
            LOAD_CV.label,
            "v_L",
            rf"\frac{{@{one.load}_sd}}{{@{one.load}}}",
            name="load_cv",
            kind=Kind.MAGNITUDE,
            when={"shape": key},
        )(taking(f"{one.load}_sd", one.load)(lambda sd, mean: sd / mean))

    @step.quantity(
        STRENGTH_CV.label, "v_S", r"\frac{@strength_sd}{@strength_mean}", kind=Kind.MAGNITUDE
    )
    def strength_cv(strength_sd: float, strength_mean: float) -> float:
        return strength_sd / strength_mean

    return step


def add_stress_cv(step: Step, over: str = "") -> None:
    def shaped(values: Floats) -> Floats | float:
        return values if over else float(values)

    @step.quantity(
        _("Coefficient of variation of the stress"),
        "v",
        lambda form: form.cv_formula,
        kind=Kind.MAGNITUDE,
        over=over,
    )
    def stress_cv(form: Shape, load_cv: float, tolerance: Floats | float) -> Floats | float:
        return shaped(form.stress_cv(load_cv, tolerance))

    @stress_cv.mistake("tolerance-as-sd", _("The tolerance is three standard deviations, not one."))
    def tolerance_as_sd(form: Shape, load_cv: float, tolerance: Floats | float) -> Floats | float:
        return shaped(form.stress_cv(load_cv, 3 * tolerance))


def add_charts(step: Step) -> None:
    """About the sheet's radius and tolerance; the first, if there are several."""

    @step.figure(_("Densities of the stress and the strength"))
    def densities(solution: Evaluation, strength_mean: float, strength_sd: float) -> Chart:
        stress, cv = _first(solution, "stress"), _first(solution, "stress_cv")
        axis = solution.with_unit("s", MEGAPASCALS)
        return margins.densities_chart(axis, (stress, cv * stress), (strength_mean, strength_sd))

    @step.figure(_("Probability of failure against the radius"))
    def by_radius(solution: Evaluation) -> Chart:
        given = np.atleast_1d(solution["radius"])
        radii = floats(np.linspace(0.9 * given.min(), 1.08 * given.max(), 60))
        risks = {"": _risk(solution, radius=radii)}
        return margins.risk_chart(
            solution.with_unit("r", MILLIMETRES), radii, risks, float(given[0])
        )

    @step.figure(_("Probability of failure if the tolerance or the strength's scatter is changed"))
    def by_scatter(solution: Evaluation, strength_cv: float) -> Chart:
        times = floats(np.linspace(0.25, 3, 60))
        risks = {
            str(TOLERANCE.label): _risk(solution, tolerance=times * _first(solution, "tolerance")),
            str(_("Scatter of the strength")): _risk(solution, strength_cv=times * strength_cv),
        }
        return margins.risk_chart(str(_("Times the given value")), times, risks, 1.0)


def _first(solution: Evaluation, name: str) -> float:
    return float(np.ravel(solution[name])[0])


def _risk(solution: Evaluation, **varied: Floats) -> Floats:
    radius, tolerance, strength_cv = (
        varied.get(name, _first(solution, name)) for name in ("radius", "tolerance", "strength_cv")
    )
    form: Shape = solution["form"]
    factor = solution["strength_mean"] * np.power(radius, form.power) / solution["unit_stress"]
    stress_cv = form.stress_cv(solution["load_cv"], tolerance)
    return floats(special.ndtr(-margin_quantile(factor, strength_cv, stress_cv)))
