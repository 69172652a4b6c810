"""Every indicator of a given law, with its curves."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.catalogue.laws import law_data, negative_lives
from calculators.catalogue.probability.life_law.examples import EXAMPLES
from calculators.catalogue.probability.life_law.exponential_laws import add_exponential, add_weibull
from calculators.catalogue.probability.life_law.gamma_law import add_gamma
from calculators.catalogue.probability.life_law.inputs import INPUTS
from calculators.catalogue.probability.life_law.normal_laws import add_lognormal, add_normal
from calculators.catalogue.probability.life_law.truncated_law import add_truncated
from calculators.core import LifeLaw, TruncatedNormal
from calculators.core.arrays import Floats
from calculators.core.truncation import NormalBetween
from calculators.rendering.document import Chart, Guide, Series
from calculators.rendering.life_plots import capped, life_span
from calculators.rendering.plots import area, points
from calculators.sheets import RATE, TIME, Evaluation, Link, Sheet
from calculators.sheets.per_time import Values
from calculators.sheets.variants import rounded

sheet = Sheet(
    "indicators",
    _("Indicators of a law"),
    _("P, Q, f and λ at one or several operating times, the mean life and the γ-percent life."),
    inputs=INPUTS,
    examples=EXAMPLES,
    task=_(
        "The life of an item follows the given law. Find the probabilities of no failure and of "
        "failure, the density and the failure rate at the given time, then the mean life and "
        "the γ-percent life."
    ),
)
for add_law in (add_exponential, add_normal, add_truncated, add_lognormal, add_weibull, add_gamma):
    add_law(sheet)
sheet.warning(negative_lives)


@sheet.link
def to_a_used_item(life: LifeLaw, at: Values, unit: str) -> Link | None:
    if isinstance(life, NormalBetween):
        if (life.lower, life.upper) != (0, np.inf):
            return None
        life = TruncatedNormal(life.mean, life.sd)
    age = float(np.max(at))
    inputs = {"method": "conditional", "age": age, "duration": rounded(age / 4), "unit": unit}
    return Link(_("An item that has run this long"), "life-law", law_data(life) | inputs)


curves = sheet.step("curves", _("The curves of the law"))


@curves.helper()
def span(life: LifeLaw, at: Values) -> Floats:
    return life_span(life, float(np.min(at)), float(np.max(at)))


def _marks(solution: Evaluation, values: Values) -> tuple[Series, ...]:
    given = points(_("Given time"), np.atleast_1d(solution["at"]), np.atleast_1d(values))
    if solution["gamma"] is None or not 0 <= solution["gamma_life"] <= solution["span"][-1]:
        return (given,)
    return given, Guide(str(_("γ-percent life")), solution["gamma_life"])


@curves.figure(_("Probabilities of no failure and of failure"))
def chances(solution: Evaluation, life: LifeLaw, span: Floats, reliability: Values) -> Chart:
    series = (
        points("P(t)", span, life.reliability(span), "line"),
        points("Q(t)", span, life.unreliability(span), "line"),
        *_marks(solution, reliability),
    )
    return Chart(solution.with_unit("t", TIME), "P(t), Q(t)", series, y_max=1.04)


@curves.figure(_("Failure density; the shaded area is Q(t)"))
def density_curve(
    solution: Evaluation, life: LifeLaw, span: Floats, at: Values, density: Values
) -> Chart:
    heights, failed = life.density(span), span <= np.max(at)
    series = (
        area("", span[failed], 0, heights[failed]),
        points("f(t)", span, heights, "line"),
        *_marks(solution, density),
    )
    axes = solution.with_unit("t", TIME), solution.with_unit("f(t)", RATE)
    return Chart(*axes, series, y_max=capped(heights, density))


@curves.figure(_("Failure rate against operating time"))
def hazard_curve(solution: Evaluation, life: LifeLaw, span: Floats, hazard: Values) -> Chart:
    heights = life.hazard(span)
    series = (points("λ(t)", span, heights, "line"), *_marks(solution, hazard))
    axes = solution.with_unit("t", TIME), solution.with_unit("λ(t)", RATE)
    return Chart(*axes, series, y_max=capped(heights, hazard))
