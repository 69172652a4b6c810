"""What follows from P(t), whichever curve it came from."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.life_curves import add_curves
from calculators.catalogue.common.life_indicators import Indicators
from calculators.catalogue.common.survival import DURATION
from calculators.catalogue.vocabulary import AT, GAMMA
from calculators.core import LifeLaw
from calculators.core.survival import hazard_integral
from calculators.sheets import TIME_SQUARED, Kind, Role, Sheet, time_unit_input

QUESTIONS = (
    AT,
    replace(
        DURATION,
        symbol=r"\Delta t",
        help=_("To find the chance of lasting it too."),
        required=False,
    ),
    GAMMA,
    time_unit_input(),
)
MEAN_LIFE = r"\int_0^\infty P(t) \, dt"


def add_the_rest(sheet: Sheet, indicators: Indicators) -> None:
    """For a sheet with `QUESTIONS` that has got as far as the mean life."""

    @indicators.moments.quantity(
        _("Variance"),
        "D",
        r"2 \int_0^\infty t \cdot P(t) \, dt - T^2",
        unit=TIME_SQUARED,
        role=Role.SHOWN,
    )
    def variance(life: LifeLaw) -> float:
        return life.sd_life**2

    @indicators.sd(r"\sqrt{@variance}", role=Role.SHOWN)
    def sd(variance: float) -> float:
        return math.sqrt(variance)

    indicators.add_cv_and_median()
    indicators.quantile.text = _(
        "It solves $P(t_\\gamma) = \\gamma / 100$. A storage life and its mean are found alike."
    )

    @indicators.gamma_life("", role=Role.SHOWN)
    def gamma_life(life: LifeLaw, gamma: float) -> float:
        return life.gamma_life(gamma)

    further = sheet.step(
        "further", _("An item that has already run"), only_if=lambda duration: duration is not None
    )

    @further.quantity(
        _("Probability that a new item lasts both times"),
        r"P(t + \Delta t)",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
    )
    def end_reliability(life: LifeLaw, at: float, duration: float) -> float:
        return float(life.reliability(at + duration))

    @further.quantity(
        _("Conditional probability of no failure"),
        r"P(t + \Delta t | t)",
        r"\frac{@end_reliability}{@reliability}",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
        headline=True,
    )
    def conditional_reliability(life: LifeLaw, at: float, duration: float) -> float:
        return math.exp(-hazard_integral(life, at, duration))

    add_curves(sheet)
