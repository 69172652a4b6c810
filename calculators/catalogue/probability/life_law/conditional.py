"""The reliability of an item that has already run for some time."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.laws import add_life, law_data, law_inputs, negative_lives
from calculators.catalogue.common.survival import AGE, DURATION, add_survival, used_item
from calculators.core import LifeLaw, Normal, Weibull
from calculators.core.survival import LEAST_DIVISOR
from calculators.rendering.document import Chart
from calculators.rendering.life_plots import life_span
from calculators.rendering.plots import points
from calculators.sheets import RATE, TIME, Evaluation, Example, Kind, Role, Sheet, time_unit_input

_WEAR = law_data(Normal(6000, 1000))

sheet = Sheet(
    "conditional",
    _("An item that has already run"),
    _("The chance of lasting a further time, given that there has been no failure so far."),
    inputs=[*law_inputs(), AGE, DURATION, time_unit_input()],
    examples=[
        Example("rail-cond-02", _("Late in life"), _WEAR | {"age": 8000, "duration": 1000}),
        Example("rail-cond-01", _("Early in life"), _WEAR | {"age": 3000, "duration": 1000}),
        Example(
            "after-running-in",
            _("After running-in"),
            law_data(Weibull(0.6, 20000)) | {"age": 500, "duration": 200},
        ),
    ],
    keywords=_("conditional reliability, mission, interval, age"),
    task=_(
        "An item has run for $t_0$ without a failure. Find the probabilities that it lasts and "
        "that it fails in the further time $t$, and the probability that a new item fails in "
        "the same interval."
    ),
)
sheet.variant(used_item)
sheet.warning(negative_lives)

lasting = sheet.step(
    "reliability",
    _("Conditional probability of no failure"),
    _("Only under the exponential law is it the same at every age."),
)
add_life(lasting)
add_survival(lasting)
lasting.remark(_("Divide with all the digits: late in life, three decimals ruin the ratio."))


@lasting.figure(_("A new item, and one that has reached t₀"))
def new_and_used(
    solution: Evaluation,
    life: LifeLaw,
    age: float,
    end: float,
    start_reliability: float,
    conditional_reliability: float,
) -> Chart:
    t = life_span(life, age, end)
    later = t[t >= age]
    series = (
        points("P(t)", t, life.reliability(t), "line"),
        points("P(t | t₀)", later, life.reliability(later) / start_reliability, "line"),
        points("P(t₁ | t₀)", np.array([end]), [conditional_reliability]),
    )
    return Chart(solution.with_unit("t", TIME), "P", series, y_max=1.04)


failing = sheet.step(
    "failure",
    _("Failure in the interval"),
    _("The chance for a new item and that for a survivor differ greatly late in life."),
)


@failing.quantity(
    _("Probability that a new item fails between $t_0$ and $t_1$"),
    "Q(t_0; t_1)",
    "@start_reliability - @end_reliability",
    kind=Kind.PROBABILITY,
    headline=True,
)
def interval_probability(life: LifeLaw, age: float, further_hazard: float) -> float:
    return float(life.reliability(age)) * -math.expm1(-further_hazard)


@interval_probability.route
def by_difference(start_reliability: float, end_reliability: float) -> float:
    return start_reliability - end_reliability


@failing.quantity(
    _("Conditional probability of failure"),
    "Q(t_1 | t_0)",
    r"\frac{@interval_probability}{@start_reliability}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def conditional_unreliability(
    interval_probability: float, start_reliability: float, further_hazard: float
) -> float:
    if interval_probability < LEAST_DIVISOR:
        return -math.expm1(-further_hazard)
    return interval_probability / start_reliability


@conditional_unreliability.route
def by_complement(conditional_reliability: float) -> float:
    return 1 - conditional_reliability


@conditional_unreliability.mistake(
    "unconditional", _("This is the chance for a new item, not for one that has reached t₀.")
)
def unconditional(interval_probability: float) -> float:
    return interval_probability


@failing.quantity(_("Failure rate at $t_0$"), r"\lambda(t_0)", unit=RATE, role=Role.SHOWN)
def hazard(life: LifeLaw, age: float) -> float:
    return float(life.hazard(age))


@failing.quantity(
    _("A product that is near $Q(t_1 | t_0)$ only if the interval is short"),
    "H^*",
    r"@hazard \cdot @duration",
    role=Role.SHOWN,
)
def linear_unreliability(hazard: float, duration: float) -> float:
    return hazard * duration
