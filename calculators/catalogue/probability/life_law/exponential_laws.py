"""The laws whose P(t) is exp(−H): the exponential and the Weibull."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import law_data
from calculators.catalogue.probability.life_law.chapter import Chapter, question
from calculators.core import Exponential, LifeLaw, Weibull, moments
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, paragraph
from calculators.rendering.numbers import latex
from calculators.sheets import TIME, Data, Dice, Kind, Quantity, Role, Sheet
from calculators.sheets.per_time import Values, per_time
from calculators.sheets.quantities import Function
from calculators.sheets.variants import rounded

_SHARE_FAILED = _("γ is the share of items that outlast this time, not of those that fail.")


def _add_chances(chapter: Chapter, formula: str, exponent: Function) -> Quantity:
    """H, which is returned, and P and Q from it."""
    declare = per_time(
        chapter.at_time,
        _("Cumulative hazard"),
        "H",
        formula,
        name="cumulative_hazard",
        kind=Kind.MAGNITUDE,
    )
    cumulative_hazard = declare(exponent)

    @chapter.reliability(r"\exp(-@cumulative_hazard)")
    def reliability(cumulative_hazard: Values) -> Floats:
        return floats(np.exp(-cumulative_hazard))

    @chapter.unreliability
    def unreliability(cumulative_hazard: Values) -> Floats:
        return floats(-np.expm1(-cumulative_hazard))

    return cumulative_hazard


def _for_failed_share(life: LifeLaw, gamma: float) -> float:
    return life.gamma_life(100 - gamma)


def add_exponential(sheet: Sheet) -> None:
    text = _(
        "$P(t) = \\exp(-\\lambda t)$. The law suits sudden failures in the period of normal use, "
        "when an item does not age."
    )
    chapter = Chapter(sheet, "exponential", text)
    chapter.parameter("rate")

    @sheet.variant
    def variant(dice: Dice) -> Data:
        life = Exponential(dice.spread(2e-5, 9e-4))
        return law_data(life) | question(dice, life)

    @chapter.converted("exponential-mean", "rate", r"\frac{1}{@law_mean_life}")
    def rate_from_mean(law_mean_life: float) -> float:
        return 1 / law_mean_life

    @chapter.law.helper()
    def life(rate: float) -> LifeLaw:
        return Exponential(rate)

    _add_chances(chapter, r"@rate \cdot @at", lambda rate, at: rate * at)

    @chapter.density(r"@rate \cdot @reliability")
    def density(rate: float, reliability: Values) -> Values:
        return rate * reliability

    @chapter.hazard("@rate", role=Role.SHOWN)
    def hazard(life: LifeLaw, at: Values) -> Floats:
        return life.hazard(at)

    @chapter.mean(r"\frac{1}{@rate}")
    def mean(rate: float) -> float:
        return 1 / rate

    @chapter.sd("@mean", role=Role.SHOWN)
    def sd(mean: float) -> float:
        return mean

    chapter.add_cv_and_median()
    chapter.moments.remark(_("Only 36.8 % of the items reach the mean life, not half of them."))

    @chapter.gamma_life(r"-\frac{\ln(@gamma / 100)}{@rate}")
    def gamma_life(life: LifeLaw, gamma: float) -> float:
        return life.gamma_life(gamma)

    gamma_life.route(lambda mean, gamma: -mean * math.log(gamma / 100))
    gamma_life.mistake("share-failed", _SHARE_FAILED)(_for_failed_share)


def add_weibull(sheet: Sheet) -> None:
    text = _(
        "$P(t) = \\exp(-(t/a)^b)$. A shape $b < 1$ describes running-in, $b = 1$ is the "
        "exponential law and $b > 1$ describes ageing; $b = 2$ is Rayleigh's law, and near "
        "$b = 3.3$ the law is almost normal."
    )
    chapter = Chapter(sheet, "weibull", text)
    _add_weibull_scale(chapter)

    @sheet.variant
    def variant(dice: Dice) -> Data:
        life = Weibull(dice.between(1.3, 3.4), dice.whole(800, 9000, 100))
        divisor = {"shape": life.shape, "t0": rounded(life.scale**life.shape)}
        law = dice.pick(law_data(life), {"law": "weibull-t0", "parameters": divisor})
        return law | question(dice, life)

    exponent = _add_chances(
        chapter,
        r"{\left(\frac{@at}{@scale}\right)}^{@law_shape}",
        lambda at, scale, law_shape: np.power(at / scale, law_shape),
    )

    @exponent.mistake("shape-as-factor", _("The shape b is a power of t/a, not a factor."))
    def shape_as_factor(at: Values, scale: float, law_shape: float) -> Values:
        return law_shape * at / scale

    @chapter.hazard(
        r"\frac{@law_shape}{@scale} \cdot {\left(\frac{@at}{@scale}\right)}^{@law_shape - 1}"
    )
    def hazard(life: LifeLaw, at: Values) -> Floats:
        return life.hazard(at)

    hazard.route(lambda law_shape, cumulative_hazard, at: law_shape * cumulative_hazard / at)

    @chapter.density(r"@hazard \cdot @reliability")
    def density(hazard: Values, reliability: Values) -> Floats:
        return floats(np.where(reliability > 0, hazard, 0) * reliability)

    _add_weibull_moments(chapter)

    @chapter.gamma_life(r"@scale \cdot {\left(-\ln\frac{@gamma}{100}\right)}^{1 / @law_shape}")
    def gamma_life(life: LifeLaw, gamma: float) -> float:
        return life.gamma_life(gamma)

    gamma_life.mistake("share-failed", _SHARE_FAILED)(_for_failed_share)
    chapter.quantile.remark(
        _("A form in circulation has $\\ln \\lambda$ in place of $\\ln(\\gamma / 100)$.")
    )


def _add_weibull_scale(chapter: Chapter) -> None:
    chapter.parameter("scale")

    @chapter.converted("weibull-t0", "scale", "@law_t0^{1 / @law_shape}")
    def scale_from_divisor(law_t0: float, law_shape: float) -> float:
        return math.pow(law_t0, 1 / law_shape)

    @scale_from_divisor.mistake("t0-for-scale", _("t₀ is the scale raised to the power b."))
    def divisor_for_scale(law_t0: float) -> float:
        return law_t0

    @chapter.converted("weibull-coefficient", "scale", "@law_coefficient^{-1 / @law_shape}")
    def scale_from_factor(law_coefficient: float, law_shape: float) -> float:
        return math.pow(law_coefficient, -1 / law_shape)

    @scale_from_factor.mistake("power-of-product", _("Only t is raised to the power b, not λ₀·t."))
    def power_of_product(law_coefficient: float) -> float:
        return 1 / law_coefficient

    @chapter.law.helper()
    def life(law_shape: float, scale: float) -> LifeLaw:
        return Weibull(law_shape, scale)

    @chapter.law.comment
    def other_forms(law_shape: float, scale: float) -> list[Block]:
        divisor = float(np.power(scale, law_shape))
        if not 1e-300 < divisor < 1e300:
            return []
        text = _(
            "Machine-design courses write the same law as $\\exp(-t^b/t_0)$ or "
            "$\\exp(-\\lambda_0 t^b)$, where $t_0 = a^b = {divisor}$ and "
            "$\\lambda_0 = 1/t_0 = {factor}$. Here $\\lambda_0$ is not a failure rate, and "
            "$t_0$ is not the mode, though a form in circulation calls it so."
        )
        return [paragraph(text.format(divisor=latex(divisor), factor=latex(1 / divisor)), "note")]


def _add_weibull_moments(chapter: Chapter) -> None:
    step = chapter.moments

    @step.quantity(
        _("Coefficient of the mean"), "K_b", r"\Gamma(1 + 1 / @law_shape)", kind=Kind.MAGNITUDE
    )
    def mean_factor(law_shape: float) -> float:
        return moments.weibull_mean_factor(law_shape)

    @mean_factor.mistake("gamma-as-factorial", _("Γ(x) is (x − 1)!, not x!."))
    def gamma_as_factorial(law_shape: float) -> float:
        return math.gamma(2 + 1 / law_shape)

    @step.quantity(
        _("Coefficient of the deviation"),
        "C_b",
        r"\sqrt{\Gamma(1 + 2 / @law_shape) - @mean_factor^2}",
        kind=Kind.MAGNITUDE,
    )
    def sd_factor(law_shape: float) -> float:
        return moments.weibull_sd_factor(law_shape)

    sd_factor.route(
        lambda law_shape, mean_factor: math.sqrt(math.gamma(1 + 2 / law_shape) - mean_factor**2)
    )

    @chapter.mean(r"@scale \cdot @mean_factor")
    def mean(scale: float, mean_factor: float) -> float:
        return scale * mean_factor

    @chapter.sd(r"@scale \cdot @sd_factor")
    def sd(scale: float, sd_factor: float) -> float:
        return scale * sd_factor

    chapter.add_cv_and_median()

    @step.quantity(
        _("Mode, the likeliest life"),
        "Mo",
        r"@scale \cdot {\left(1 - \frac{1}{@law_shape}\right)}^{1 / @law_shape}",
        unit=TIME,
        role=Role.SHOWN,
        only_if=lambda law_shape: law_shape > 1,
    )
    def mode(scale: float, law_shape: float) -> float:
        return scale * math.pow(1 - 1 / law_shape, 1 / law_shape)
