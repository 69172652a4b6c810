"""What work by hand makes of each quantity: readings of printed tables, and typical mistakes."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _
from numpy.typing import ArrayLike

from calculators import core
from calculators.catalogue.common.printed_tables import phi_readings
from calculators.catalogue.practicals.moments_fit import calculation as c
from calculators.core import Exponential, LifeLaw, Normal, Weibull
from calculators.core.arrays import Floats, floats, significant
from calculators.core.moments import weibull_cv

# Three significant digits leave a value uncertain by up to this share of it.
_THREE_DIGITS = 0.005


def _hand_reliabilities(law: LifeLaw, t: ArrayLike) -> list[Floats]:
    """P(t) as it may come out by hand: with a Φ table, or with values cut to 3 or 4 digits."""
    if isinstance(law, Normal):
        return [law.reliability(t), *phi_readings(-law.z(t))]
    assert isinstance(law, Exponential | Weibull)
    scale, shape = (1 / law.rate, 1.0) if isinstance(law, Exponential) else (law.scale, law.shape)
    ratio = np.maximum(floats(t), 0) / scale
    values = []
    for digits in (3, 4):
        powers = [ratio**shape, significant(ratio, digits) ** shape]
        for power in (*powers, *(significant(power, digits) for power in powers)):
            exact = np.exp(-power)
            small = significant(np.minimum(exact, 1 - exact), digits)
            values += [exact, np.where(exact < 0.5, small, 1 - small)]
    return values


@c.shape.reading
def shape_from_table(cv: float) -> list[float]:
    """The nearest tenth, or the row of the table whose v is nearest."""
    exact = core.weibull_shape(cv)
    rows = [max(1, math.floor(exact * 10)) / 10, math.ceil(exact * 10) / 10]
    distances = [abs(weibull_cv(row) - cv) for row in rows]
    # The table prints v to four decimals, so a near tie can be read either way.
    nearest = [row for row, d in zip(rows, distances, strict=True) if d <= min(distances) + 1e-4]
    return [round(exact, 1), *nearest]


@c.probabilities.reading
def probabilities_from_table(fitted: LifeLaw, test_edges: Floats) -> list[Floats]:
    return [-np.diff(values) for values in _hand_reliabilities(fitted, test_edges)]


@c.reliability.reading
def reliability_from_table(fitted: LifeLaw, at: float) -> list[Floats]:
    values = _hand_reliabilities(fitted, at)
    beyond_table = isinstance(fitted, Normal) and fitted.reliability(at) < 1e-4
    return [*values, floats(0.0)] if beyond_table else values


@c.chi2_critical.reading
def critical_from_table(alpha: float, dof: int) -> list[float]:
    return [round(core.chi2_critical(alpha, dof), 1)]


@c.deviations.allowance
def deviation_allowance(expected: Floats) -> Floats:
    return _THREE_DIGITS * expected


@c.squared_deviations.allowance
def square_allowance(deviations: Floats, expected: Floats) -> Floats:
    error = deviation_allowance(expected)
    return error * (2 * np.abs(deviations) + error)


@c.chi2_terms.allowance
def term_allowance(deviations: Floats, expected: Floats) -> Floats:
    return square_allowance(deviations, expected) / expected


_OTHER_SIDE = _("A time lying on an edge went to the other interval than the one you chose for it.")
_TO_END = _("Count the failures before the interval starts, not up to its end.")
_NO_WIDTH = _("The width of the interval, Δt, is missing from the denominator.")
_DIVISOR = _("The sum of squares is divided by N − 1. The method of moments divides by N.")
_LAPLACE = _("The Laplace function Φ − 0.5 is used in place of the distribution function Φ.")


@c.counts.mistake("edge-side", _OTHER_SIDE)
def counts_on_other_side(times: Floats, edges: Floats, closed: str) -> Floats:
    return core.count_in_intervals(times, edges, "left" if closed == "right" else "right")


@c.failed_before.mistake("counted-to-end", _TO_END)
def failed_by_end(counts: Floats) -> Floats:
    return floats(np.cumsum(counts))


@c.survival.mistake("counted-to-end", _TO_END)
def survival_at_end(counts: Floats, size: int) -> Floats:
    return (size - failed_by_end(counts)) / size


@c.hazard.mistake("counted-to-end", _TO_END)
def hazard_per_survivor_at_end(counts: Floats, size: int, widths: Floats) -> Floats:
    return counts / ((size - failed_by_end(counts)) * widths)


@c.density.mistake("width-left-out", _NO_WIDTH)
def density_without_width(counts: Floats, size: int) -> Floats:
    return counts / size


@c.hazard.mistake("width-left-out", _NO_WIDTH)
def hazard_without_width(counts: Floats, size: int, failed_before: Floats) -> Floats:
    return counts / (size - failed_before)


@c.hazard.mistake(
    "hazard-over-all",
    _("This is the density. The failure rate divides by the items still working, not by all N."),
)
def hazard_over_all(counts: Floats, size: int, widths: Floats) -> Floats:
    return counts / (size * widths)


@c.variance.mistake("divisor-n-minus-1", _DIVISOR)
def unbiased_variance(times: Floats, mean: float) -> float:
    return float(np.sum((times - mean) ** 2) / (times.size - 1))


@c.sd.mistake("divisor-n-minus-1", _DIVISOR)
def unbiased_sd(times: Floats, mean: float) -> float:
    return math.sqrt(unbiased_variance(times, mean))


@c.sd.mistake("variance-for-sd", _("This is the variance. Take its square root."))
def variance_for_sd(variance: float) -> float:
    return variance


@c.probabilities.mistake("laplace-for-phi", _LAPLACE)
def laplace_probabilities(fitted: LifeLaw, test_edges: Floats) -> list[Floats]:
    """Differences of Φ − 0.5 are right, except where 0 or 1 stands for a stretched edge."""
    if not isinstance(fitted, Normal):
        return []
    shift = np.where(np.isfinite(test_edges), 0.5, 0)
    signed = [-np.diff(values + shift) for values in _hand_reliabilities(fitted, test_edges)]
    return [*signed, *map(np.abs, signed)]


@c.chi2_terms.mistake(
    "term-over-observed", _("Divide by the expected number of failures, not by the observed one.")
)
def term_over_observed(squared_deviations: Floats, counts: Floats) -> Floats:
    return squared_deviations / counts


@c.dof.mistake(
    "dof-ignores-parameters",
    _("Each parameter estimated from the sample takes away one more degree of freedom."),
)
def dof_without_parameters(interval_count: int) -> int:
    return interval_count - 1


@c.chi2_critical.mistake(
    "lower-tail",
    _("This value cuts off the lower tail. The test needs the one exceeded with probability α."),
)
def lower_tail(alpha: float, dof: int) -> float:
    return core.chi2_critical(1 - alpha, dof)


@c.reliability.mistake("f-for-p", _("This is F(t), the probability of failure. P(t) = 1 − F(t)."))
def unreliability_for_reliability(fitted: LifeLaw, at: float) -> list[Floats]:
    return [fitted.unreliability(at), *(1 - value for value in _hand_reliabilities(fitted, at))]


@c.reliability.mistake("laplace-for-phi", _LAPLACE)
def laplace_reliability(fitted: LifeLaw, at: float) -> list[Floats]:
    values = _hand_reliabilities(fitted, at) if isinstance(fitted, Normal) else []
    return [value + 0.5 for value in values]
