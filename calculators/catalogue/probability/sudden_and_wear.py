"""Sudden and gradual failures acting together."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common.laws import (
    LAW_TITLES,
    add_life,
    law_data,
    law_inputs,
    negative_lives,
)
from calculators.catalogue.common.survival import AGE, DURATION, add_survival, used_item
from calculators.core import LifeLaw, Normal, Weibull
from calculators.core.arrays import floats
from calculators.core.survival import hazard_integral
from calculators.rendering.document import Chart
from calculators.rendering.plots import points
from calculators.sheets import (
    RATE,
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    Link,
    NumberInput,
    Role,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded

_LAW, *_PARAMETERS = law_inputs([law for law in LAW_TITLES if law != "exponential"])

sheet = Sheet(
    "sudden-and-wear",
    _("Sudden and gradual failures"),
    _("The reliability of an item that may fail suddenly while it also wears out."),
    inputs=[
        NumberInput("rate", _("Rate of sudden failures"), symbol=r"\lambda", unit=RATE),
        replace(_LAW, label=_("Law of the wear life")),
        *_PARAMETERS,
        replace(AGE, required=False, default=0.0),
        replace(DURATION, key="at", alias="duration"),
        time_unit_input(),
    ],
    examples=[
        Example(
            "sys-wear-01",
            _("A worn item"),
            law_data(Normal(8000, 1000)) | {"rate": 2e-5, "age": 6000, "at": 1000},
        ),
        Example(
            "new-bearing",
            _("A new bearing"),
            law_data(Weibull(4, 9000)) | {"rate": 4e-5, "at": 5000},
        ),
    ],
    keywords=_("wear-out, ageing, random failures, competing risks, combined"),
    task=_(
        "An item fails suddenly at a constant rate, and also wears out. It has run for $t_0$ "
        "without a failure. Find the probability that it lasts the further time $t$."
    ),
)
sheet.warning(negative_lives)


@sheet.variant
def variant(dice: Dice) -> Data:
    data = used_item(dice)
    at = data.pop("duration")
    return data | {"at": at, "rate": rounded(dice.between(0.05, 0.25) / at)}


@sheet.link
def to_the_wear_law(life: LifeLaw, end: float, unit: str) -> Link:
    inputs = law_data(life) | {"at": end, "unit": unit}
    return Link(_("Indicators of the wear law alone"), "life-law", inputs)


shocks = sheet.step(
    "sudden",
    _("Sudden failures"),
    _("Their rate is constant, so the time already run does not count."),
)


@shocks.quantity(
    _("Probability of no sudden failure"),
    pgettext_lazy("symbol", r"P_{\text{sudden}}(t)"),
    r"\exp(-@rate \cdot @duration)",
    kind=Kind.PROBABILITY,
    headline=True,
)
def sudden(rate: float, duration: float) -> float:
    return math.exp(-rate * duration)


@sudden.mistake("age-in-exponent", _("Sudden failures do not depend on the time already run."))
def age_in_exponent(rate: float, age: float, duration: float) -> float:
    return math.exp(-rate * (age + duration))


wearing = sheet.step(
    "wear", _("Gradual failures"), _("Here the probabilities are those of the wear law alone.")
)
add_life(wearing)
add_survival(
    wearing,
    pgettext_lazy("symbol", r"P_{\text{wear}}"),
    key="wear",
    label=_("Probability of no gradual failure in the further time"),
)
together = sheet.step(
    "together",
    _("Both kinds together"),
    _("The two kinds are independent: their probabilities multiply and their rates add."),
)


@together.quantity(
    _("Probability of no failure"),
    "P(t)",
    r"@sudden \cdot @conditional_reliability",
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability(sudden: float, conditional_reliability: float) -> float:
    return sudden * conditional_reliability


@together.quantity(_("Probability of failure"), "Q(t)", "1 - @reliability", kind=Kind.PROBABILITY)
def unreliability(rate: float, duration: float, further_hazard: float) -> float:
    return -math.expm1(-rate * duration - further_hazard)


unreliability.route(lambda reliability: 1 - reliability)


@together.quantity(
    _("Rate of gradual failures at the end"),
    pgettext_lazy("symbol", r"\lambda_{\text{wear}}(t_1)"),
    unit=RATE,
    role=Role.SHOWN,
)
def wear_hazard(life: LifeLaw, end: float) -> float:
    return float(life.hazard(end))


@together.quantity(
    _("Total failure rate at the end"),
    r"\lambda_\Sigma",
    "@rate + @wear_hazard",
    unit=RATE,
    role=Role.SHOWN,
)
def hazard(rate: float, wear_hazard: float) -> float:
    return rate + wear_hazard


@together.figure(_("The two factors of the reliability, and their product"))
def factors(
    solution: Evaluation,
    rate: float,
    life: LifeLaw,
    age: float,
    duration: float,
    reliability: float,
) -> Chart:
    worn_out = min(life.gamma_life(1) - age, 6 * duration or math.inf, 1e30)
    t = floats(np.linspace(0, max(1.5 * duration, worn_out) or 1, 60))
    by_chance = np.exp(-rate * t)
    by_wear = np.exp([-hazard_integral(life, age, further) for further in t])
    series = (
        points(_("Both kinds"), t, by_chance * by_wear, "line"),
        points(_("Sudden"), t, by_chance, "line"),
        points(_("Gradual"), t, by_wear, "line"),
        points("", floats([duration]), [reliability]),
    )
    return Chart(solution.with_unit("t", TIME), "P(t)", series, y_max=1.04)
