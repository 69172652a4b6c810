"""The coefficients that give a Weibull law's mean and standard deviation from its scale."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators import limits
from calculators.catalogue.common.laws import PARAMETERS
from calculators.catalogue.probability.statistical_tables.whole import TABLES, add_whole_tables
from calculators.core import moments
from calculators.core.arrays import Floats, floats
from calculators.rendering.numbers import show
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Example,
    Kind,
    NumberInput,
    Role,
    Sheet,
    ShortList,
    time_unit_input,
)

sheet = Sheet(
    "weibull",
    _("Weibull coefficients"),
    _("The mean and the standard deviation over the scale, and the coefficient of variation."),
    inputs=[
        ShortList(
            "shapes",
            _("Shape parameters"),
            symbol="b",
            item=NumberInput("", "", minimum=0.02),
            most=limits.TERMS,
        ),
        NumberInput(
            "sample_cv",
            _("Coefficient of variation of a sample"),
            _("To find the shape that has it."),
            symbol="v^*",
            positive=True,
            required=False,
        ),
        replace(PARAMETERS["scale"], required=False),
        TABLES,
        time_unit_input(),
    ],
    examples=[
        Example(
            "sys-tables-01", _("Seven shapes"), {"shapes": [0.4, 0.5, 0.625, 1.2, 1.6, 2, 2.5]}
        ),
        Example("shape-from-cv", _("The shape of a sample"), {"shapes": [2.3], "sample_cv": 0.45}),
    ],
    task=_(
        "For each shape, find the Weibull coefficients, the mean life and its standard deviation."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    shapes = [dice.whole(*span) / 10 for span in ((5, 8), (13, 25), (26, 50))]
    return {"shapes": shapes, "scale": dice.whole(500, 9000, 100)}


step = sheet.step(
    "values",
    _("Values on request"),
    _("The mean life is $a K_b$ and the standard deviation $a C_b$; other names are $b_m$, $c_m$."),
)
_ROW = {"kind": Kind.MAGNITUDE, "over": "columns", "headline": True}


@step.columns("b", _("Coefficients of the given shapes"), fixed=True)
def columns(shapes: Floats) -> list[str]:
    return list(map(show, shapes))


@step.quantity(_("Coefficient of the mean"), "K_b", r"\Gamma(1 + 1 / @shapes)", **_ROW)
def mean_factor(shapes: Floats) -> Floats:
    return floats([moments.weibull_mean_factor(shape) for shape in shapes])


@step.quantity(
    _("Coefficient of the deviation"),
    "C_b",
    r"\sqrt{\Gamma(1 + 2 / @shapes) - @mean_factor^2}",
    **_ROW,
)
def sd_factor(shapes: Floats) -> Floats:
    return floats([moments.weibull_sd_factor(shape) for shape in shapes])


@sd_factor.route
def from_the_mean(shapes: Floats, mean_factor: Floats) -> Floats:
    return floats(np.sqrt(special.gamma(1 + 2 / shapes) - mean_factor**2))


@step.quantity(_("Coefficient of variation"), "v", r"\frac{@sd_factor}{@mean_factor}", **_ROW)
def cv(sd_factor: Floats, mean_factor: Floats) -> Floats:
    return sd_factor / mean_factor


_LIFE = {"unit": TIME, "only_if": lambda scale: scale is not None, **_ROW}


@step.quantity(_("Mean time to failure"), "T", r"@scale \cdot @mean_factor", **_LIFE)
def mean(scale: float, mean_factor: Floats) -> Floats:
    return scale * mean_factor


@step.quantity(_("Standard deviation"), r"\sigma_t", r"@scale \cdot @sd_factor", **_LIFE)
def sd(scale: float, sd_factor: Floats) -> Floats:
    return scale * sd_factor


@step.quantity(
    _("Shape that has the sample's coefficient of variation"),
    "b^*",
    role=Role.SHOWN,
    only_if=lambda sample_cv: sample_cv is not None,
    headline=True,
)
def shape(sample_cv: float) -> float:
    return moments.weibull_shape(sample_cv)


step.remark(
    _("A table in circulation swaps $K_b$ at $b = 2$, which is 0.886, and at 2.5, which is 0.887.")
)
add_whole_tables(sheet)
