"""The interval by which an allowed share of the parts has failed."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.catalogue.common.laws import law_data, law_inputs
from calculators.catalogue.common.planned_life import (
    add_planned_life,
    density_chart,
    drawn_span,
    narrow_normal,
    wearing_weibull,
)
from calculators.catalogue.common.printed_tables import u_readings
from calculators.core import LifeLaw, Normal, Weibull
from calculators.core.arrays import floats
from calculators.core.replacement import age_at
from calculators.rendering.document import Chart, Guide
from calculators.rendering.plots import area
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    InputError,
    Kind,
    ProbabilityInput,
    Sheet,
    time_unit_input,
)

sheet = Sheet(
    "allowed-probability",
    _("From an allowed probability of failure"),
    _("For parts whose failure is dangerous: repair before more than a set share has failed."),
    inputs=[
        *law_inputs(),
        ProbabilityInput(
            "failure_probability",
            _("Allowed probability of failure before the repair"),
            symbol=r"\alpha",
            strict=True,
        ),
        time_unit_input(),
    ],
    examples=[
        Example(
            "one-in-twenty",
            _("One failure in twenty"),
            law_data(Weibull(shape=3, scale=4000)) | {"failure_probability": 0.05},
        ),
        Example(
            "rail-interval-01",
            _("Until three quarters have failed"),
            law_data(Normal(mean=300, sd=50))
            | {"failure_probability": 0.75, "unit": "thousand-km"},
        ),
    ],
    task=_(
        "Find the interval between repairs at which the probability of a failure before the "
        "repair equals the allowed one."
    ),
    teaching_model=True,
)


@sheet.variant
def variant(dice: Dice) -> Data:
    allowed = dice.pick(0.005, 0.01, 0.02, 0.03, 0.05, 0.08, 0.1, 0.15)
    return dice.pick(wearing_weibull, narrow_normal)(dice) | {"failure_probability": allowed}


step = sheet.step(
    "interval",
    _("Interval between repairs"),
    _(
        r"The interval solves $F(T) = \alpha$. It is the γ-percent life "
        r"for $\gamma = 100 \cdot (1 - \alpha)$."
    ),
)
add_planned_life(sheet, step)


@sheet.check
def interval_is_positive(life: LifeLaw, failure_probability: float) -> None:
    if not age_at(life, failure_probability) > 0:
        message = _("Under this law such a share has failed at the very start. Allow a larger one.")
        raise InputError({"failure_probability": message})


@step.quantity(
    _("Quantile of the normal law"),
    r"u_\alpha",
    r"\Phi^{-1}(@failure_probability)",
    only_if=lambda law: law in ("normal", "lognormal"),
)
def quantile(failure_probability: float) -> float:
    return float(special.ndtri(failure_probability))


quantile.reading(lambda failure_probability: u_readings(failure_probability))


@quantile.mistake(
    "other-tail", _("This quantile has the probability α above it. It must have α below it.")
)
def other_tail(failure_probability: float) -> float:
    return -float(special.ndtri(failure_probability))


@quantile.mistake("two-sided", _("Only early failures count, so the quantile is one-sided."))
def two_sided(failure_probability: float) -> list[float]:
    shares = failure_probability / 2, (1 + failure_probability) / 2
    return [float(special.ndtri(share)) for share in shares]


@step.quantity(
    _("Cumulative hazard at the repair"),
    "H",
    r"-\ln(1 - @failure_probability)",
    kind=Kind.MAGNITUDE,
    only_if=lambda law: law in ("exponential", "weibull"),
)
def cumulative_hazard(failure_probability: float) -> float:
    return -math.log1p(-failure_probability)


@cumulative_hazard.mistake(
    "survival-for-failure",
    _("α is the probability of failure; the logarithm is of its complement."),
)
def survival_for_failure(failure_probability: float) -> float:
    return -math.log(failure_probability)


_INTERVAL = _("Interval between repairs"), "T"
_AS_ANSWER = {"name": "interval", "kind": Kind.MAGNITUDE, "unit": TIME, "headline": True}


@step.quantity(
    *_INTERVAL, r"@law_mean + @quantile \cdot @law_sd", when={"law": "normal"}, **_AS_ANSWER
)
def normal_interval(law_mean: float, law_sd: float, quantile: float) -> float:
    return law_mean + quantile * law_sd


@step.quantity(
    *_INTERVAL,
    r"\exp(@law_mu + @quantile \cdot @law_sigma)",
    when={"law": "lognormal"},
    **_AS_ANSWER,
)
def lognormal_interval(law_mu: float, law_sigma: float, quantile: float) -> float:
    return math.exp(law_mu + quantile * law_sigma)


@step.quantity(
    *_INTERVAL, r"\frac{@cumulative_hazard}{@law_rate}", when={"law": "exponential"}, **_AS_ANSWER
)
def exponential_interval(law_rate: float, cumulative_hazard: float) -> float:
    return cumulative_hazard / law_rate


@step.quantity(
    *_INTERVAL,
    r"@law_scale \cdot {@cumulative_hazard}^{1 / @law_shape}",
    when={"law": "weibull"},
    **_AS_ANSWER,
)
def weibull_interval(law_scale: float, law_shape: float, cumulative_hazard: float) -> float:
    return law_scale * math.pow(cumulative_hazard, 1 / law_shape)


@step.quantity(
    *_INTERVAL,
    "F^{-1}(@failure_probability)",
    only_if=lambda law: law in ("truncated-normal", "gamma"),
    **_AS_ANSWER,
)
def other_interval(life: LifeLaw, failure_probability: float) -> float:
    return age_at(life, failure_probability)


@step.figure(_("The allowed probability under the density of the life"))
def shaded_density(solution: Evaluation, life: LifeLaw, interval: float) -> Chart:
    before = floats(np.linspace(min(drawn_span(life)[0], interval), interval, 60))
    shaded = area("α", before, 0, life.density(before))
    return density_chart(solution, interval, shaded, Guide("T", interval))


step.remark(
    _(
        r"Some texts call $m + 1.15 S$ the rational interval and say that three quarters of the "
        r"parts fail before it. Three quarters fail by $m + 0.674 S$, and 87.5 % by $m + 1.15 S$."
    )
)


@sheet.warning
def most_fail_first(failure_probability: float) -> str | None:
    if failure_probability <= 0.5:
        return None
    return str(_("Most of the parts will fail before such a repair, so it prevents little."))
