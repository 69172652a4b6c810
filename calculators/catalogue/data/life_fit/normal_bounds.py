"""Bounds on the mean, the γ-percent life and P(t) of a normal law."""

import math
from dataclasses import replace

from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import negative_lives
from calculators.catalogue.common.printed_tables import phi_readings, student_readings, u_readings
from calculators.catalogue.common.samples import OPTIONAL_AT
from calculators.catalogue.data.life_fit import fitted, summaries
from calculators.catalogue.data.life_fit.bounds import add_sides
from calculators.catalogue.vocabulary import GAMMA, ONE_SIDED, has_at, has_gamma
from calculators.core import LifeLaw, Normal
from calculators.core.arrays import Floats, floats
from calculators.core.fitting.by_hand import tolerance_factor
from calculators.sheets import TIME, Data, Dice, Example, Kind, Role, Sheet, time_unit_input
from calculators.sheets.variants import rounded

_SIGNS = floats([-1, 1])

sheet = Sheet(
    "normal-bounds",
    _("Bounds for a normal law"),
    _("One-sided bounds on the mean, the γ-percent life and P(t), from the mean and the scatter."),
    inputs=[
        summaries.MEAN,
        replace(summaries.SD, help=_("With the divisor r − 1.")),
        summaries.SIZE,
        replace(ONE_SIDED, minimum=0.5),
        GAMMA,
        OPTIONAL_AT,
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-bounds-02",
            _("Twenty lives"),
            {"size": 20, "mean": 420, "sd": 105, "confidence": 0.9, "gamma": 90, "at": 250},
        )
    ],
    task=_(
        "A complete sample follows the normal law. Find the one-sided confidence bounds on "
        "the mean life, the γ-percent life and the probability of no failure."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    data = summaries.summary(dice, 8, 30)
    at = rounded(data["mean"] - data["sd"] * dice.between(0.8, 1.7), 3)
    return data | {"confidence": dice.pick(0.9, 0.95), "gamma": dice.pick(80, 90, 95), "at": at}


centre = sheet.step(
    "mean",
    _("Mean life"),
    _(
        "Each bound is one-sided. For a complete sample those on the mean and the γ-percent life "
        "are exact; under censoring all are approximate."
    ),
)
add_sides(centre)


@centre.helper()
def life(mean: float, sd: float) -> LifeLaw:
    return Normal(mean, sd)


@centre.quantity(_("Student's quantile"), "t_q", "t(@confidence; @size - 1)", kind=Kind.MAGNITUDE)
def student(confidence: float, size: int) -> float:
    return float(special.stdtrit(size - 1, confidence))


student.reading(lambda confidence, size: student_readings(confidence, size - 1))


@centre.quantity(
    _("Bounds on the mean life"),
    "T",
    r"@mean \mp \frac{@student \cdot @sd}{\sqrt{@size}}",
    numbers=r"@mean + \frac{@student \cdot @sd}{\sqrt{@size}}",
    unit=TIME,
    over="sides",
    headline=True,
)
def mean_bounds(mean: float, student: float, sd: float, size: int) -> Floats:
    return mean + _SIGNS * student * sd / math.sqrt(size)


percent = sheet.step(
    "gamma-life",
    _("γ-percent life"),
    _(
        "The tolerance factor $K_p$ comes from the noncentral Student distribution, "
        "with $p = q$ for the lower bound and $p = 1 - q$ for the upper."
    ),
    only_if=has_gamma,
)


@percent.helper(symbol=r"u_{\gamma}")
def gamma_quantile(gamma: float) -> float:
    return float(special.ndtri(gamma / 100))


@percent.quantity(
    _("γ-percent life"), r"t_{\gamma}", r"@mean - @gamma_quantile \cdot @sd", unit=TIME
)
def gamma_life(life: LifeLaw, gamma: float) -> float:
    return life.gamma_life(gamma)


gamma_life.reading(lambda mean, sd, gamma: [mean - u * sd for u in u_readings(gamma / 100)])


@percent.quantity(
    _("Tolerance factor"),
    "K_p",
    r"\frac{t'_p(r - 1; u_{\gamma} \sqrt{r})}{\sqrt{r}}",
    over="sides",
    role=Role.GIVEN,
)
def factors(size: int, gamma: float, confidence: float) -> Floats:
    return floats([tolerance_factor(size, gamma, p) for p in (confidence, 1 - confidence)])


@percent.quantity(
    _("Bounds on the γ-percent life"),
    r"t_{\gamma}",
    r"@mean - @factors \cdot @sd",
    unit=TIME,
    over="sides",
    headline=True,
)
def gamma_life_bounds(mean: float, factors: Floats, sd: float) -> Floats:
    return mean - factors * sd


@gamma_life_bounds.mistake("opposite-tail", _("Both bounds subtract K·s from the mean."))
def opposite_tail(mean: float, factors: Floats, sd: float) -> list[Floats]:
    return [mean + _SIGNS * factors * sd, mean + _SIGNS * factors[0] * sd]


percent.remark(
    _("A form in circulation adds $K s$ for the upper bound, which bounds the opposite tail.")
)

chance = sheet.step("reliability", _("Probability of no failure"), only_if=has_at)
summaries.add_normal_reliability(chance)
summaries.add_quantile(chance, two_sided=False)


@chance.quantity(
    _("Bounds on the margin"),
    "z_q",
    r"@margin \mp @quantile \cdot \sqrt{\frac{1 + @margin^2 / 2}{@size}}",
    numbers=r"@margin + @quantile \cdot \sqrt{\frac{1 + @margin^2 / 2}{@size}}",
    over="sides",
)
def margin_bounds(margin: float, quantile: float, size: int) -> Floats:
    return margin + _SIGNS * quantile * math.sqrt((1 + margin**2 / 2) / size)


@chance.quantity(
    _("Bounds on P(t)"),
    "P(t)",
    r"\Phi(@margin_bounds)",
    kind=Kind.PROBABILITY,
    over="sides",
    headline=True,
)
def reliability_bounds(margin_bounds: Floats) -> Floats:
    return floats(special.ndtr(margin_bounds))


reliability_bounds.reading(lambda margin_bounds: phi_readings(margin_bounds))
sheet.warning(negative_lives)
sheet.link(fitted.open_law)
