"""The curves P, Q, f and λ of a life law, with the given time and the γ-percent life marked."""

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators.core import LifeLaw
from calculators.core.arrays import Floats
from calculators.rendering.document import Chart, Guide, Series
from calculators.rendering.life_plots import capped, life_span
from calculators.rendering.plots import area, points
from calculators.sheets import RATE, TIME, Evaluation, Sheet, Step
from calculators.sheets.per_time import Values


def add_curves(sheet: Sheet) -> Step:
    """For a sheet with the quantities of `life_indicators.Indicators`."""
    step = sheet.step("curves", _("The curves of the law"))
    step.helper()(span)
    step.figure(_("Probabilities of no failure and of failure"))(chances)
    step.figure(_("Failure density; the shaded area is Q(t)"))(density_curve)
    step.figure(_("Failure rate against operating time"))(hazard_curve)
    return step


def span(life: LifeLaw, at: Values) -> Floats:
    return life_span(life, float(np.min(at)), float(np.max(at)))


def _marks(solution: Evaluation, values: Values) -> tuple[Series, ...]:
    given = points(_("Given time"), np.atleast_1d(solution["at"]), np.atleast_1d(values))
    if solution["gamma"] is None or not 0 <= solution["gamma_life"] <= solution["span"][-1]:
        return (given,)
    return given, Guide(str(_("γ-percent life")), solution["gamma_life"])


def chances(solution: Evaluation, life: LifeLaw, span: Floats, reliability: Values) -> Chart:
    series = (
        points("P(t)", span, life.reliability(span), "line"),
        points("Q(t)", span, life.unreliability(span), "line"),
        *_marks(solution, reliability),
    )
    return Chart(solution.with_unit("t", TIME), "P(t), Q(t)", series, y_max=1.04)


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


def hazard_curve(solution: Evaluation, life: LifeLaw, span: Floats, hazard: Values) -> Chart:
    heights = life.hazard(span)
    series = (points("λ(t)", span, heights, "line"), *_marks(solution, hazard))
    axes = solution.with_unit("t", TIME), solution.with_unit("λ(t)", RATE)
    return Chart(*axes, series, y_max=capped(heights, hazard))
