"""The theorems of de Moivre and Laplace, beside the exact binomial values."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.printed_tables import normal_density_readings, phi_readings
from calculators.catalogue.probability.repeated_trials import bernoulli
from calculators.core import Normal
from calculators.core import trials as law
from calculators.core.arrays import Floats
from calculators.rendering.document import Block, Curve
from calculators.rendering.numbers import show
from calculators.rendering.plots import curve
from calculators.sheets import Data, Dice, Example, Kind, Role, Sheet
from calculators.text import Text, fill

_STANDARD = Normal(0, 1)

sheet = Sheet(
    "normal",
    _("Normal approximation"),
    _("The theorems of de Moivre and Laplace for many trials, beside the exact values."),
    inputs=[bernoulli.TRIALS, replace(bernoulli.PROBABILITY, strict=True), bernoulli.COUNT],
    examples=[
        Example(
            "mech-trials-02",
            _("At most 25 failures in 200 cycles"),
            {"trials": 200, "probability": 0.1, "count": 25},
        ),
        Example(
            "sys-trials-02",
            _("Exactly 85 failures of 400"),
            {"trials": 400, "probability": 0.2, "count": 85},
        ),
    ],
    task=_(
        "Each of $n$ independent items fails with the probability $p$. By the normal "
        "approximation, find the probabilities of exactly $m$ failures and of at most $m$, the "
        "latter without and with the correction for continuity."
    ),
)


@sheet.variant
def variant(dice: Dice) -> Data:
    trials, percent = dice.whole(200, 800, 50), dice.whole(8, 30)
    count = trials * percent // 100 + dice.pick(-1, 1) * dice.whole(3, 7)
    return {"trials": trials, "probability": percent / 100, "count": count}


@sheet.warning
def too_few_trials(variance: float) -> Text | None:
    message = _("npq is only {value}. Under 9 the approximation is poor: use the exact values.")
    return fill(message, value=show(variance)) if variance < 9 else None


@sheet.warning
def far_in_a_tail(z: float) -> Text | None:
    if abs(z) > 2:
        return _("m is over two standard deviations from the mean, where the relative error grows.")
    return None


bernoulli.add_moments(sheet)
step = sheet.step("approximation", _("Normal approximation"))


@step.quantity(_("Standardised count"), "z", r"\frac{@count - @mean}{@sd}")
def z(count: int, mean: float, sd: float) -> float:
    return (count - mean) / sd


@z.mistake("variance-for-sd", _("Divide by the standard deviation, not by the variance."))
def variance_for_sd(count: int, mean: float, variance: float) -> float:
    return (count - mean) / variance


@step.quantity(
    _("Exactly $m$, by the local theorem"),
    "P^*_n(m)",
    r"\frac{\varphi(@z)}{@sd}",
    kind=Kind.MAGNITUDE,
    headline=True,
)
def local_normal_approximation(z: float, sd: float) -> float:
    return float(_STANDARD.density(z)) / sd


local_normal_approximation.reading(lambda z, sd: [one / sd for one in normal_density_readings(z)])


@step.quantity(
    _("At most $m$, by the integral theorem"), r"P^*(X \le m)", r"\Phi(@z)", kind=Kind.PROBABILITY
)
def normal_approximation(z: float) -> float:
    return float(_STANDARD.unreliability(z))


normal_approximation.reading(phi_readings)


@step.quantity(
    _("Standardised count, with the correction for continuity"),
    "z^*",
    r"\frac{@count + 0.5 - @mean}{@sd}",
)
def corrected_z(count: int, mean: float, sd: float) -> float:
    return (count + 0.5 - mean) / sd


@step.quantity(
    _("At most $m$, with the correction for continuity"),
    r"P^*_{0.5}(X \le m)",
    r"\Phi(@corrected_z)",
    kind=Kind.PROBABILITY,
    headline=True,
)
def normal_with_continuity(corrected_z: float) -> float:
    return float(_STANDARD.unreliability(corrected_z))


normal_with_continuity.reading(lambda corrected_z: phi_readings(corrected_z))

exact = sheet.step("exact", _("The exact values"))
_SHOWN = {"kind": Kind.PROBABILITY, "role": Role.SHOWN}


@exact.quantity(*bernoulli.EXACTLY, headline=True, **_SHOWN)
def exactly(trials: int, probability: float, count: int) -> float:
    return float(law.binomial_terms(count, trials, probability))


@exact.quantity(*bernoulli.AT_MOST, r"P_n(0) + \dots + P_n(m)", headline=True, **_SHOWN)
def at_most(count: int, trials: int, probability: float) -> float:
    return law.binomial_at_most(count, trials, probability)


@exact.quantity(*bernoulli.AT_LEAST, r"P_n(m) + \dots + P_n(n)", **_SHOWN)
def at_least(count: int, trials: int, probability: float) -> float:
    return law.binomial_at_least(count, trials, probability)


@exact.comment
def bars(trials: int, probability: float, count: int, mean: float, sd: float) -> list[Block]:
    def bell(counts: Floats) -> Curve:
        return curve(_("Normal law"), Normal(mean, sd).density, counts[0], counts[-1])

    return bernoulli.binomial_figure(trials, probability, count, bell)
