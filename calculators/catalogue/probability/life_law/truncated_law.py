"""The normal law cut off at 0, or at any two limits."""

import math
from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import law_data
from calculators.catalogue.common.printed_tables import normal_density_readings, phi_readings
from calculators.catalogue.probability.life_law.chapter import Chapter, question
from calculators.catalogue.probability.life_law.normal_laws import STANDARD, add_z
from calculators.core import LifeLaw, TruncatedNormal
from calculators.core.arrays import Floats
from calculators.core.truncation import NormalBetween
from calculators.sheets import Data, Dice, InputError, Kind, Role, Sheet
from calculators.sheets.per_time import Values
from calculators.text import Text


def _by_limits(open_ended: str, closed: str) -> Callable[[float | None], str]:
    return lambda law_upper: open_ended if law_upper is None else closed


def add_truncated(sheet: Sheet) -> None:
    text = _(
        "The part of a normal law that lies outside the limits is cut off, and the rest is "
        "raised by the factor $c$. The law suits wear with a wide scatter."
    )
    chapter = Chapter(sheet, "truncated-normal", text)

    @sheet.variant
    def variant(dice: Dice) -> Data:
        mean = dice.whole(800, 6000, 100)
        life = TruncatedNormal(mean, dice.between(0.6 * mean, 0.95 * mean))
        return law_data(life) | question(dice, life)

    @sheet.check
    def limits_are_in_order(law_lower: float, law_upper: float | None) -> None:
        if law_upper is not None and law_upper <= law_lower:
            raise InputError({"parameters.upper": _("It must be above the lower limit.")})

    @sheet.warning
    def outside_the_limits(law_lower: float, law_upper: float | None, at: Values) -> Text | None:
        if np.min(at) < law_lower or np.max(at) > (law_upper or math.inf):
            return _(
                "The formulas hold between the limits. Before the lower one P = 1 and f = 0; "
                "after the upper one P = 0 and f = 0."
            )
        return None

    _add_factor(chapter)
    _add_indicators(chapter)
    _add_moments(chapter)

    @chapter.quantile.quantity(
        _("Standardised γ-percent life"),
        r"z_\gamma",
        _by_limits(
            r"\Phi^{-1}\left(1 - \frac{@gamma}{100 \cdot @factor}\right)",
            r"\Phi^{-1}\left(\Phi(@upper_z) - \frac{@gamma}{100 \cdot @factor}\right)",
        ),
    )
    def gamma_z(life: NormalBetween, gamma: float) -> float:
        return (life.gamma_life(gamma) - life.mean) / life.sd

    @gamma_z.route
    def from_the_factor(upper_z: float, gamma: float, factor: float) -> float:
        return float(special.ndtri(special.ndtr(upper_z) - gamma / (100 * factor)))

    @chapter.gamma_life(r"@law_mean + @gamma_z \cdot @law_sd")
    def gamma_life(life: LifeLaw, gamma: float) -> float:
        return life.gamma_life(gamma)

    gamma_life.route(lambda law_mean, gamma_z, law_sd: law_mean + gamma_z * law_sd)


def _add_factor(chapter: Chapter) -> None:
    step = chapter.law

    @step.helper()
    def life(law_mean: float, law_sd: float, law_lower: float, law_upper: float | None) -> LifeLaw:
        return NormalBetween(law_mean, law_sd, law_lower, law_upper or math.inf)

    @step.quantity(_("Standardised lower limit"), "z_1", r"\frac{@law_lower - @law_mean}{@law_sd}")
    def lower_z(law_lower: float, law_mean: float, law_sd: float) -> float:
        return (law_lower - law_mean) / law_sd

    @step.quantity(
        _("Standardised upper limit"),
        "z_2",
        r"\frac{@law_upper - @law_mean}{@law_sd}",
        only_if=lambda law_upper: law_upper is not None,
    )
    def upper_z(law_upper: float, law_mean: float, law_sd: float) -> float:
        return (law_upper - law_mean) / law_sd

    @step.helper(name="upper_z", only_if=lambda law_upper: law_upper is None)
    def no_upper_z() -> float:
        return math.inf

    @step.quantity(
        _("Normalising factor"),
        "c",
        _by_limits(r"\frac{1}{1 - \Phi(@lower_z)}", r"\frac{1}{\Phi(@upper_z) - \Phi(@lower_z)}"),
        kind=Kind.MAGNITUDE,
    )
    def factor(lower_z: float, upper_z: float) -> float:
        return NormalBetween(0, 1, lower_z, upper_z).factor


def _add_indicators(chapter: Chapter) -> None:
    add_z(chapter)

    @chapter.reliability(
        _by_limits(r"@factor \cdot (1 - \Phi(@z))", r"@factor \cdot (\Phi(@upper_z) - \Phi(@z))")
    )
    def reliability(life: LifeLaw, at: Values) -> Floats:
        return life.reliability(at)

    @reliability.route
    def from_the_factor(factor: float, upper_z: float, z: Values) -> list[Floats]:
        beyond = float(STANDARD.reliability(upper_z))
        return [factor * (one - beyond) for one in (STANDARD.reliability(z), *phi_readings(-z))]

    @reliability.mistake("factor-left-out", _("This is P(t) of the law before truncation."))
    def factor_left_out(z: Values) -> Floats:
        return STANDARD.reliability(z)

    @chapter.unreliability
    def unreliability(life: LifeLaw, at: Values) -> Floats:
        return life.unreliability(at)

    @chapter.density(r"\frac{@factor \cdot \varphi(@z)}{@law_sd}")
    def density(life: LifeLaw, at: Values) -> Floats:
        return life.density(at)

    @density.route
    def raised(factor: float, z: Values, law_sd: float) -> list[Floats]:
        heights = STANDARD.density(z), *normal_density_readings(z)
        return [factor * height / law_sd for height in heights]

    @chapter.hazard_as_ratio
    def hazard(life: LifeLaw, at: Values) -> Floats:
        return life.hazard(at)


def _add_moments(chapter: Chapter) -> None:
    @chapter.moments.quantity(
        _("Shift of the mean, in standard deviations"),
        "h",
        _by_limits(
            r"@factor \cdot \varphi(@lower_z)",
            r"@factor \cdot (\varphi(@lower_z) - \varphi(@upper_z))",
        ),
    )
    def shift(factor: float, lower_z: float, upper_z: float) -> float:
        return factor * float(STANDARD.density(lower_z) - STANDARD.density(upper_z))

    @chapter.mean(r"@law_mean + @shift \cdot @law_sd")
    def mean(life: LifeLaw) -> float:
        return life.mean_life

    mean.route(lambda law_mean, shift, law_sd: law_mean + shift * law_sd)

    @mean.mistake("parent-mean", _("This is the mean of the law before truncation."))
    def parent_mean(law_mean: float) -> float:
        return law_mean

    @chapter.sd(
        _by_limits(
            r"@law_sd \cdot \sqrt{1 + @lower_z \cdot @shift - @shift^2}",
            r"@law_sd \cdot \sqrt{1 + @factor \cdot (@lower_z \cdot \varphi(@lower_z) "
            r"- @upper_z \cdot \varphi(@upper_z)) - @shift^2}",
        ),
        role=Role.SHOWN,
    )
    def sd(life: LifeLaw) -> float:
        return life.sd_life

    chapter.add_cv_and_median()
