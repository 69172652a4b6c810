"""The laws whose P(t) is 1 − Φ(z): the normal and the lognormal."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import law_data
from calculators.catalogue.common.printed_tables import (
    normal_density_readings,
    phi_readings,
    u_readings,
)
from calculators.catalogue.probability.life_law.chapter import Chapter, question
from calculators.core import LifeLaw, Lognormal, Normal
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, Math, table
from calculators.rendering.numbers import fixed, show
from calculators.sheets import Data, Dice, Role, Sheet
from calculators.sheets.per_time import Values, per_time

STANDARD = Normal(0, 1)

_LAPLACE = _("The Laplace function Φ − 0.5 is used in place of the distribution function Φ.")
_ABOVE = _("Most items must outlast this time, so it lies below the median. Check the sign.")
_CUSTOMARY = (50, 80, 90, 95, 99, 99.9, 99.99)


def add_z(chapter: Chapter) -> None:
    @per_time(chapter.at_time, _("Standardised time"), "z", r"\frac{@at - @law_mean}{@law_sd}")
    def z(at: Values, law_mean: float, law_sd: float) -> Values:
        return (at - law_mean) / law_sd


def _add_chances(chapter: Chapter) -> None:
    @chapter.reliability(r"1 - \Phi(@z)")
    def reliability(z: Values) -> Floats:
        return STANDARD.reliability(z)

    reliability.reading(lambda z: phi_readings(-z))

    @reliability.mistake("laplace-for-phi", _LAPLACE)
    def laplace_for_phi(z: Values) -> list[Floats]:
        values = [STANDARD.reliability(z), *phi_readings(-z)]
        return [value + shift for value in values for shift in (0.5, -0.5)]

    @chapter.unreliability
    def unreliability(z: Values) -> Floats:
        return STANDARD.unreliability(z)

    unreliability.reading(phi_readings)
    chapter.at_time.remark(
        _(
            "$\\Phi$ is the normal distribution function and $\\varphi$ its density. With a table "
            "of the Laplace function $\\Phi_0 = \\Phi - 0.5$, take $P = 0.5 - \\Phi_0(z)$."
        )
    )


def _add_quantile(chapter: Chapter) -> None:
    @chapter.quantile.quantity(_("Normal quantile"), r"u_\gamma", r"\Phi^{-1}(@gamma / 100)")
    def quantile(gamma: float) -> float:
        return float(special.ndtri(gamma / 100))

    quantile.reading(lambda gamma: u_readings(gamma / 100))

    @quantile.mistake("opposite-sign", _("Some tables give this quantile with the opposite sign."))
    def opposite_sign(gamma: float) -> float:
        return -float(special.ndtri(gamma / 100))

    @chapter.quantile.comment
    def customary_quantiles() -> list[Block]:
        quantiles = (fixed(special.ndtri(gamma / 100), 3) for gamma in _CUSTOMARY)
        header = ["γ, %", *map(show, _CUSTOMARY)]
        return [table(_("Customary quantiles"), header, [[Math(r"u_\gamma"), *quantiles]])]


def add_normal(sheet: Sheet) -> None:
    text = _(
        "$P(t) = 1 - \\Phi((t - m)/S)$. The law suits steady wear, as long as $S$ is under a "
        "third of $m$."
    )
    chapter = Chapter(sheet, "normal", text)

    @sheet.variant
    def variant(dice: Dice) -> Data:
        mean = dice.whole(2000, 15000, 100)
        life = Normal(mean, dice.between(0.1 * mean, 0.3 * mean))
        return law_data(life) | question(dice, life)

    @chapter.law.helper()
    def life(law_mean: float, law_sd: float) -> LifeLaw:
        return Normal(law_mean, law_sd)

    add_z(chapter)
    _add_chances(chapter)

    @chapter.density(r"\frac{\varphi(@z)}{@law_sd}")
    def density(z: Values, law_sd: float) -> Floats:
        return STANDARD.density(z) / law_sd

    density.reading(lambda z, law_sd: [value / law_sd for value in normal_density_readings(z)])

    @chapter.hazard_as_ratio
    def hazard(z: Values, law_sd: float) -> Floats:
        return STANDARD.hazard(z) / law_sd

    @chapter.mean("@law_mean", role=Role.SHOWN)
    def mean(law_mean: float) -> float:
        return law_mean

    @chapter.sd("@law_sd", role=Role.SHOWN)
    def sd(law_sd: float) -> float:
        return law_sd

    chapter.add_cv_and_median()
    _add_quantile(chapter)

    @chapter.gamma_life(r"@law_mean - @quantile \cdot @law_sd")
    def gamma_life(law_mean: float, quantile: float, law_sd: float) -> float:
        return law_mean - quantile * law_sd

    @gamma_life.mistake("quantile-added", _ABOVE)
    def quantile_added(law_mean: float, quantile: float, law_sd: float) -> float:
        return law_mean + quantile * law_sd


def add_lognormal(sheet: Sheet) -> None:
    text = _(
        "The logarithm of the life is normal: $P(t) = 1 - \\Phi((\\ln t - \\mu)/\\sigma)$. "
        "The law suits fatigue."
    )
    chapter = Chapter(sheet, "lognormal", text)
    _add_logarithmic_parameters(chapter)

    @sheet.variant
    def variant(dice: Dice) -> Data:
        life = Lognormal(dice.between(6.5, 9.5), dice.between(0.3, 0.9))
        return law_data(life) | question(dice, life)

    @per_time(chapter.at_time, _("Standardised time"), "z", r"\frac{\ln @at - @mu}{@sigma}")
    def z(at: Values, mu: float, sigma: float) -> Floats:
        return floats((np.log(at) - mu) / sigma)

    _add_chances(chapter)

    @chapter.density(r"\frac{\varphi(@z)}{@sigma \cdot @at}")
    def density(z: Values, sigma: float, at: Values) -> Floats:
        return floats(STANDARD.density(z) / (sigma * np.where(at > 0, at, 1)))

    density.reading(
        lambda z, sigma, at: [value / (sigma * at) for value in normal_density_readings(z)]
    )

    @chapter.hazard_as_ratio
    def hazard(z: Values, sigma: float, at: Values) -> Floats:
        return floats(STANDARD.hazard(z) / (sigma * np.where(at > 0, at, 1)))

    @chapter.mean(r"\exp\left(@mu + \frac{@sigma^2}{2}\right)")
    def mean(life: LifeLaw) -> float:
        return life.mean_life

    @mean.mistake("median-for-mean", _("This is the median. The mean life is longer."))
    def median_for_mean(mu: float) -> float:
        return math.exp(mu)

    @chapter.sd(r"@mean \cdot \sqrt{\exp(@sigma^2) - 1}")
    def sd(mean: float, sigma: float) -> float:
        return mean * float(np.sqrt(np.expm1(sigma**2)))

    chapter.add_cv_and_median()
    chapter.moments.remark(
        _(
            "Forms in circulation give $\\mu$ as the mean life and $\\mu - u_\\gamma \\sigma$ as "
            "the γ-percent life; both are on the scale of logarithms."
        )
    )
    _add_quantile(chapter)

    @chapter.gamma_life(r"\exp(@mu - @quantile \cdot @sigma)")
    def gamma_life(mu: float, quantile: float, sigma: float) -> float:
        return float(np.exp(mu - quantile * sigma))

    @gamma_life.mistake("quantile-added", _ABOVE)
    def quantile_added(mu: float, quantile: float, sigma: float) -> float:
        return math.exp(mu + quantile * sigma)

    @gamma_life.mistake("logarithm-for-life", _("This is the logarithm of the life."))
    def logarithm_for_life(mu: float, quantile: float, sigma: float) -> float:
        return mu - quantile * sigma


def _add_logarithmic_parameters(chapter: Chapter) -> None:
    chapter.parameter("mu")
    chapter.parameter("sigma")

    @chapter.converted("lognormal-decimal", "mu", r"@law_lg_mean \cdot \ln 10")
    def natural_mean(law_lg_mean: float) -> float:
        return law_lg_mean * math.log(10)

    @chapter.converted("lognormal-decimal", "sigma", r"@law_lg_sd \cdot \ln 10")
    def natural_sd(law_lg_sd: float) -> float:
        return law_lg_sd * math.log(10)

    @natural_sd.mistake("sd-unconverted", _("Both parameters are multiplied by ln 10."))
    def sd_unconverted(law_lg_sd: float) -> float:
        return law_lg_sd

    @chapter.law.helper()
    def life(mu: float, sigma: float) -> LifeLaw:
        return Lognormal(mu, sigma)
