"""The normal distribution function, Laplace's function and the density."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators import limits
from calculators.catalogue.common.printed_tables import normal_density_readings, phi_readings
from calculators.catalogue.probability.statistical_tables.whole import TABLES, add_whole_tables
from calculators.core import Normal
from calculators.core.arrays import Floats, floats
from calculators.rendering.numbers import show
from calculators.sheets import Data, Dice, Example, Kind, NumberInput, Sheet, ShortList

sheet = Sheet(
    "normal",
    _("Normal distribution function"),
    _("Φ(z), its upper tail, the Laplace function and the density at any z."),
    inputs=[
        ShortList(
            "z",
            _("Values of the argument"),
            symbol="z",
            item=NumberInput("", "", signed=True),
            most=limits.TERMS,
        ),
        TABLES,
    ],
    examples=[
        Example("normal-values", _("Four values"), {"z": [-1.5, 0.67, 1.96, 3]}),
        Example("normal-tail", _("Beyond the printed tables"), {"z": [4.5, 6, 10]}),
        Example("all-tables", _("All the tables for a handout"), {"z": [1], "tables": "all"}),
    ],
    task=_(
        "From the tables, find the normal distribution function, its upper tail, the Laplace "
        "function and the density at each value of $z$."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    return {"z": [dice.whole(*span) / 100 for span in ((-220, -110), (-99, -20), (20, 220))]}


step = sheet.step("values", _("Values on request"))


@step.columns("z", _("The normal law at the given points"), fixed=True)
def places(z: Floats) -> list[str]:
    return list(map(show, z))


_CHANCE = {"kind": Kind.PROBABILITY, "over": "places", "headline": True}


@step.quantity(
    _("Distribution function"),
    r"\Phi(z)",
    r"\int_{-\infty}^{@z} \varphi(x) \, dx",
    **_CHANCE,
)
def distribution(z: Floats) -> Floats:
    return floats(special.ndtr(z))


distribution.reading(phi_readings)


@distribution.mistake("sign-ignored", _("For a negative z the table gives 1 − Φ(z)."))
def sign_ignored(z: Floats) -> Floats:
    return floats(special.ndtr(np.abs(z)))


@step.quantity(_("Upper tail"), r"\Phi(-z)", "1 - @distribution", **_CHANCE)
def upper_tail(z: Floats, distribution: Floats) -> Floats:
    return floats(np.where(z > 4, special.ndtr(-z), 1 - distribution))


upper_tail.reading(lambda z: phi_readings(-z))


@step.quantity(
    _("Laplace function"), r"\Phi_0(z)", "@distribution - 0.5", over="places", headline=True
)
def laplace(z: Floats, distribution: Floats) -> Floats:
    return floats(np.where(np.abs(z) < 1e-4, special.erf(z / math.sqrt(2)) / 2, distribution - 0.5))


@step.quantity(
    _("Normal density"),
    r"\varphi(z)",
    r"\frac{\exp(-@z^2 / 2)}{\sqrt{2 \pi}}",
    kind=Kind.MAGNITUDE,
    over="places",
    headline=True,
)
def density(z: Floats) -> Floats:
    return Normal(0, 1).density(z)


density.reading(normal_density_readings)
step.remark(
    _(
        "Courses use one letter for both functions. Look at $z = 0$: the distribution function, "
        "also written $\\Phi^*$ or $F_0$, is 0.5 there, and the Laplace function is 0. A printed "
        "column $\\Delta$ only holds the step to the next row."
    )
)
add_whole_tables(sheet)
