"""A variable whose density is known up to a constant."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.curve_inputs import (
    add_density,
    as_points,
    curve_inputs,
    points_input,
    with_curve,
)
from calculators.catalogue.probability.random_variable import characteristics as shared
from calculators.core.arrays import Floats
from calculators.core.curves import DensityCurve, Outline
from calculators.rendering.document import Block, Chart, Figure, Guide, Series
from calculators.rendering.plots import area, points
from calculators.sheets import Data, Dice, Evaluation, Example, Kind, NumberInput, Sheet
from calculators.sheets.quantities import Function

sheet = Sheet(
    "density",
    _("A density"),
    _("A continuous variable whose density is given, perhaps only up to a constant factor."),
    inputs=[
        *curve_inputs(
            points_input(
                NumberInput("", _("Value"), symbol="x", signed=True),
                NumberInput("", _("Height of the curve"), symbol="g(x)", headings=("f", "g")),
                _("The points are joined by straight lines."),
            ),
            NumberInput("lower", _("Least value"), symbol="x_1", signed=True),
            NumberInput("upper", _("Greatest value"), symbol="x_2", signed=True),
        ),
        *shared.QUESTIONS,
    ],
    examples=[
        Example(
            "sys-variable-02",
            _("The density 2x and an interval"),
            {"coefficients": [0, 2], "lower": 0, "upper": 1, "start": 0.5, "end": 1},
        ),
        Example(
            "mech-moments-01",
            _("The density a·x"),
            {"coefficients": [0, 1], "lower": 0, "upper": 1},
        ),
        Example(
            "triangular",
            _("A triangular law"),
            as_points((2, 0), (3, 1), (8, 0)) | {"start": 2.5, "end": 5, "level": 0.9},
        ),
    ],
    task=_(
        "The density of a variable is a constant times the given polynomial between the limits, "
        "and 0 elsewhere. Find the constant, the mean, variance, standard deviation and "
        "coefficient of variation, and the probability of the interval."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    upper, free, slope = dice.whole(4, 9), dice.whole(1, 5), dice.whole(1, 4)
    coefficients = dice.pick([free, slope], [upper + free, -1], [free, 0, 1], [0, upper, -1])
    interval = {"start": dice.whole(1, 2), "end": dice.whole(3, upper - 1)}
    return {"coefficients": coefficients, "lower": 0, "upper": upper, **interval}


add_density(sheet, "x")
step = sheet.step("moments", _("Mean and variance"))


@step.quantity(
    *shared.MEAN,
    with_curve(r"@constant \cdot \int_{@first}^{@last} x \cdot g(x) \, dx", "x"),
    headline=True,
)
def mean(constant: float, outline: Outline) -> float:
    moment = outline.area(weight=lambda x: x)
    return constant * moment if abs(moment) > 1e-14 * outline.area(weight=np.abs) else 0.0


@mean.mistake("constant-left-out", _("The normalising constant is missing."))
def constant_left_out(outline: Outline) -> float:
    return outline.area(weight=lambda x: x)


@step.quantity(
    *shared.SECOND_MOMENT,
    with_curve(r"@constant \cdot \int_{@first}^{@last} x^2 \cdot g(x) \, dx", "x"),
    kind=Kind.MAGNITUDE,
)
def second_moment(constant: float, outline: Outline) -> float:
    return constant * outline.area(weight=np.square)


@step.helper()
def central_moment(life: DensityCurve) -> float:
    return life.sd_life**2


@step.helper()
def modes(outline: Outline) -> Floats:
    return outline.peaks()


@step.helper()
def quantile_of(life: DensityCurve) -> shared.Quantile:
    return life.quantile


shared.add_scatter(step)
shared.add_places(
    sheet, _("The mode is the peak of the density, and the quantile solves $F(x_p) = p$.")
)
interval = shared.interval_step(sheet)


@interval.helper(symbol=r"\alpha")
def near(bounds: tuple[float, float], first: float, last: float) -> float:
    return min(max(bounds[0], first), last)


@interval.helper(symbol=r"\beta")
def far(bounds: tuple[float, float], first: float, last: float) -> float:
    return min(max(bounds[1], first), last)


def _up_to(end: str) -> Function:
    return with_curve(r"@constant \cdot \int_{@first}^{END} g(x) \, dx".replace("END", end), "x")


@interval.quantity(
    _("Distribution function at the start"), r"F(\alpha)", _up_to("@near"), kind=Kind.PROBABILITY
)
def below_start(life: DensityCurve, near: float) -> float:
    return float(life.unreliability(near))


below_start.route(lambda constant, outline, near: constant * outline.area(end=near))


@interval.quantity(
    _("Distribution function at the end"), r"F(\beta)", _up_to("@far"), kind=Kind.PROBABILITY
)
def below_end(life: DensityCurve, far: float) -> float:
    return float(life.unreliability(far))


below_end.route(lambda constant, outline, far: constant * outline.area(end=far))


@interval.quantity(
    *shared.INSIDE, "@below_end - @below_start", kind=Kind.PROBABILITY, headline=True
)
def inside(life: DensityCurve, near: float, far: float) -> float:
    return float(life.probability_between(near, far))


inside.route(lambda below_end, below_start: below_end - below_start)


@interval.helper()
def tails(life: DensityCurve, near: float, far: float) -> float:
    return float(life.unreliability(near) + life.reliability(far))


shared.add_outside(interval)
pictures = sheet.step("curves", _("The curves of the law"))


@pictures.comment
def curves(solution: Evaluation, life: DensityCurve, first: float, last: float) -> list[Block]:
    x = np.union1d(np.linspace(first, last, 120), life.knots)
    names = {"mean": _("Mean"), "median": _("Median"), "mode": _("Mode of the law")}
    guides = [Guide(str(label), solution[name]) for name, label in names.items()]
    shaded: list[Series] = []
    if "inside" in solution.quantities:
        part = np.linspace(solution["near"], solution["far"], 120)
        shaded.append(area(_("Interval"), part, 0, life.density(part)))
    density: tuple[Series, ...] = (*shaded, points("", x, life.density(x), "line"), *guides)
    function: tuple[Series, ...] = (points("", x, life.unreliability(x), "line"), *guides)
    return [
        Figure(str(_("The density")), Chart("x", "f(x)", density)),
        Figure(str(_("Distribution function")), Chart("x", "F(x)", function, y_max=1.04)),
    ]
