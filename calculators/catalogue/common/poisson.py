"""The chances of a count that follows the Poisson law."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from scipy import special

from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Chart
from calculators.rendering.plots import columns, thinned
from calculators.sheets import Kind, Role, Step
from calculators.text import Text

_MOST_BARS = 60


def poisson_terms(counts: Floats | int, mean: float) -> Floats:
    return floats(np.exp(special.xlogy(counts, mean) - mean - special.gammaln(counts + 1)))


def likely_counts(mean: float, sd: float) -> Floats:
    """Whole numbers that cover nearly all of a count's distribution, few enough to draw."""
    first, last = max(0, math.floor(mean - 4 * sd)), math.ceil(mean + 4 * sd) + 1
    return floats(first + thinned(min(last - first + 1, 2**53), _MOST_BARS).astype(float))


def add_poisson_chances(step: Step, counted: Text) -> None:
    """For a sheet that has the mean `expected` and the input `count`. `counted` names the axis."""

    @step.quantity(_("Probability of none"), "P_0", r"\exp(-@expected)", kind=Kind.PROBABILITY)
    def none(expected: float) -> float:
        return math.exp(-expected)

    @step.quantity(
        _("Probability of exactly $m$"),
        "P_m",
        r"\frac{{@expected}^{@count}}{@count !} \cdot \exp(-@expected)",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def exactly(expected: float, count: int) -> float:
        return float(poisson_terms(count, expected))

    @step.quantity(
        _("Probability of at most $m$"),
        r"P(X \le m)",
        r"P_0 + \dots + P_m",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def at_most(expected: float, count: int) -> float:
        return float(special.gammaincc(count + 1, expected))

    @step.quantity(
        _("Probability of fewer than $m$"),
        "P(X < m)",
        r"@at_most - @exactly",
        kind=Kind.PROBABILITY,
        role=Role.SHOWN,
    )
    def fewer(expected: float, count: int) -> float:
        return float(special.gammaincc(count, expected)) if count else 0.0

    @step.quantity(
        _("Probability of at least $m$"),
        r"P(X \ge m)",
        "1 - @fewer",
        kind=Kind.PROBABILITY,
        headline=True,
    )
    def at_least(expected: float, count: int) -> float:
        return float(special.gammainc(count, expected)) if count else 1.0

    @at_least.route
    def from_the_sum(at_most: float, exactly: float) -> float:
        return 1 - at_most + exactly

    @at_least.mistake("count-left-out", _("“At least m” includes the term for exactly m."))
    def count_left_out(at_most: float) -> float:
        return 1 - at_most

    @step.figure(_("The Poisson law; the terms up to m are shaded"))
    def bars(expected: float, count: int) -> Chart:
        counts = likely_counts(expected, math.sqrt(expected))
        terms = columns("", counts, poisson_terms(counts, expected), counts <= count)
        return Chart(str(counted), str(_("Probability")), (terms,))
