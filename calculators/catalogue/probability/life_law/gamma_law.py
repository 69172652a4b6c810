"""The gamma law, and Erlang's law for a whole shape."""

import math

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import law_data
from calculators.catalogue.common.printed_tables import chi2_readings
from calculators.catalogue.probability.life_law.chapter import Chapter, question
from calculators.core import Gamma, LifeLaw
from calculators.core.arrays import Floats
from calculators.sheets import Data, Dice, Kind, Sheet
from calculators.sheets.per_time import Values, per_time

_MOST_TERMS = 6


def _reliability_formula(law_shape: float) -> str:
    if law_shape not in range(1, _MOST_TERMS + 1):
        return r"\frac{\Gamma(@law_shape; @scaled_time)}{\Gamma(@law_shape)}"
    powers = [rf"\frac{{@scaled_time^{i}}}{{{i}!}}" for i in range(2, _MOST_TERMS)]
    terms = " + ".join(["1", "@scaled_time", *powers][: int(law_shape)])
    return rf"\exp(-@scaled_time) \cdot \left({terms}\right)"


def add_gamma(sheet: Sheet) -> None:
    text = _(
        "The item fails at the $b$-th of a series of damages that come every $a$ on average. "
        "The law also suits standby systems and repair times. For a whole $b$ it is Erlang's law, "
        "and $P(t)$ is a finite sum; otherwise it is the incomplete gamma function "
        "$\\Gamma(b; t/a)$ over $\\Gamma(b)$."
    )
    chapter = Chapter(sheet, "gamma", text)
    chapter.parameter("scale")

    @sheet.variant
    def variant(dice: Dice) -> Data:
        life = Gamma(dice.whole(2, 4), dice.whole(200, 2500, 50))
        return law_data(life) | question(dice, life)

    @chapter.converted("gamma-rate", "scale", r"\frac{1}{@law_damage_rate}")
    def scale_from_rate(law_damage_rate: float) -> float:
        return 1 / law_damage_rate

    @chapter.law.helper()
    def life(law_shape: float, scale: float) -> LifeLaw:
        return Gamma(law_shape, scale)

    _add_indicators(chapter)

    @chapter.mean(r"@scale \cdot @law_shape")
    def mean(scale: float, law_shape: float) -> float:
        return scale * law_shape

    @chapter.sd(r"@scale \cdot \sqrt{@law_shape}")
    def sd(scale: float, law_shape: float) -> float:
        return scale * math.sqrt(law_shape)

    chapter.add_cv_and_median()

    @chapter.quantile.quantity(
        _("Quantile of $\\chi^2$ with $2b$ degrees of freedom"),
        r"\chi^2",
        r"\chi^2(1 - @gamma / 100; 2 \cdot @law_shape)",
        kind=Kind.MAGNITUDE,
    )
    def chi2(law_shape: float, gamma: float) -> float:
        return float(special.chdtri(2 * law_shape, gamma / 100))

    chi2.reading(lambda law_shape, gamma: chi2_readings(1 - gamma / 100, 2 * law_shape))

    @chapter.gamma_life(r"\frac{@scale \cdot @chi2}{2}")
    def gamma_life(scale: float, chi2: float) -> float:
        return scale * chi2 / 2

    chapter.quantile.remark(
        _("$\\chi^2$ is a gamma law with the scale 2; a form in circulation gives it as 1/2.")
    )


def _add_indicators(chapter: Chapter) -> None:
    @per_time(
        chapter.at_time, _("Time over the scale"), "x", r"\frac{@at}{@scale}", kind=Kind.MAGNITUDE
    )
    def scaled_time(at: Values, scale: float) -> Values:
        return at / scale

    @chapter.reliability(_reliability_formula)
    def reliability(law_shape: float, scaled_time: Values) -> Floats:
        return Gamma(law_shape, 1).reliability(scaled_time)

    @chapter.unreliability
    def unreliability(law_shape: float, scaled_time: Values) -> Floats:
        return Gamma(law_shape, 1).unreliability(scaled_time)

    @chapter.density(
        r"\frac{@scaled_time^{@law_shape - 1} \cdot \exp(-@scaled_time)}"
        r"{@scale \cdot \Gamma(@law_shape)}"
    )
    def density(law_shape: float, scaled_time: Values, scale: float) -> Floats:
        return Gamma(law_shape, 1).density(scaled_time) / scale

    @density.mistake("gamma-as-factorial", _("Γ(x) is (x − 1)!, not x!."))
    def gamma_as_factorial(law_shape: float, scaled_time: Values, scale: float) -> Floats:
        return Gamma(law_shape, 1).density(scaled_time) / (scale * law_shape)

    @chapter.hazard_as_ratio
    def hazard(law_shape: float, scaled_time: Values, scale: float) -> Floats:
        return Gamma(law_shape, 1).hazard(scaled_time) / scale
