"""A test without replacement: straight lines through the empirical distribution function."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculators.catalogue.common import bounding, samples
from calculators.catalogue.data.distribution_free.reach import ROUNDING, check_reach
from calculators.catalogue.vocabulary import GAMMA, ONE_SIDED, has_at, has_gamma
from calculators.core import Weibull
from calculators.core.arrays import Floats, floats
from calculators.core.bounds import binomial_limits
from calculators.rendering.document import Block, Chart, Figure
from calculators.rendering.plots import band, points, thinned
from calculators.sheets import (
    TIME,
    Data,
    Dice,
    Evaluation,
    Example,
    Kind,
    Sheet,
    time_unit_input,
)
from calculators.sheets.variants import rounded
from calculators.text import Text

_FEW_FAILURES = 5

sheet = Sheet(
    "interpolated",
    _("A test without replacement"),
    _("Plans NUN, NUr and NUT: all the items start together, and the survivors stop together."),
    inputs=[
        replace(samples.TESTED, help=_("Leave empty if all of them failed."), required=False),
        replace(samples.FAILURE_TIMES, required=True),
        replace(
            samples.DURATION, help=_("Leave empty if it ended at the last failure."), required=False
        ),
        samples.OPTIONAL_AT,
        GAMMA,
        ONE_SIDED,
        time_unit_input(),
    ],
    examples=[
        Example(
            "rail-free-01",
            _("Eight failures among 25 parts"),
            {
                "size": 25,
                "failure_times": [31, 58, 74, 92, 118, 141, 166, 189],
                "duration": 200,
                "at": 100,
                "gamma": 90,
                "unit": "thousand-km",
            },
        ),
        Example(
            "mech-censored-01",
            _("A short test of 100 items"),
            {"size": 100, "failure_times": [50, 80, 90, 100, 150], "duration": 200},
        ),
    ],
    task=_(
        "Items were tested without replacement. Assuming no law, estimate the mean "
        "life, the reliability at the given time with its one-sided "
        "bounds, and the γ-percent life."
    ),
)
sheet.check(samples.check_unreplaced_test)
sheet.warning(bounding.low_confidence)
sheet.link(lambda solution: samples.unreplaced_test_link(solution))


@sheet.variant
def variant(dice: Dice) -> Data:
    size, failures = dice.pick(18, 22, 24, 25, 26, 28, 32, 35, 36), dice.whole(7, 9)
    law = Weibull(dice.between(1.2, 2.5), dice.spread(300, 3000))
    times = sorted(map(round, dice.lives(law, size)))[:failures]
    return {
        "size": size,
        "failure_times": times,
        "duration": rounded(1.08 * times[-1]),
        "at": dice.between(times[2], times[-2]),
        "gamma": dice.pick(85, 90),
        "confidence": dice.pick(0.8, 0.9, 0.95),
    }


@sheet.check
def within_the_data(
    at: float | None, gamma: float | None, end: float, size: int, failures: int
) -> None:
    check_reach(at, gamma, end, (size - failures) / size)


@sheet.warning
def few_failures(failures: int) -> Text | None:
    if failures > _FEW_FAILURES:
        return None
    return _("With five failures or fewer, point estimates are unreliable: rely on lower bounds.")


def is_complete(given_size: int | None, given_times: Floats) -> bool:
    return given_size in (None, given_times.size)


def has_survivors(given_size: int | None, given_times: Floats) -> bool:
    return not is_complete(given_size, given_times)


means = sheet.step("mean", _("Mean life"))
samples.add_unreplaced_test(means)
_LIFE = {"kind": Kind.MAGNITUDE, "unit": TIME}


@means.quantity(
    _("Mean time to failure"),
    "T^*",
    r"\frac{@total_time}{@size}",
    only_if=is_complete,
    headline=True,
    **_LIFE,
)
def mean(total_time: float, size: int) -> float:
    return total_time / size


restricted_mean = means.quantity(
    samples.RESTRICTED_MEAN,
    samples.RESTRICTED_SYMBOL,
    mean.formula,
    name="restricted_mean",
    only_if=has_survivors,
    headline=True,
    **_LIFE,
)(mean.compute)


@means.quantity(
    _("Mean life if the failure rate is constant"),
    pgettext_lazy("symbol", r"T_{\text{exp}}"),
    r"\frac{@total_time}{@failures}",
    only_if=has_survivors,
    **_LIFE,
)
def exponential_mttf(total_time: float, failures: int) -> float:
    return total_time / failures


_OTHER_DIVISOR = _("One estimate divides by the items and the other by the failures.")
restricted_mean.mistake("divisors-swapped", _OTHER_DIVISOR)(exponential_mttf.compute)
exponential_mttf.mistake("divisors-swapped", _OTHER_DIVISOR)(mean.compute)


@means.quantity(
    _("Reliability at the end of the test"),
    pgettext_lazy("symbol", r"P_{\text{end}}"),
    r"1 - \frac{@failures}{@size}",
    kind=Kind.PROBABILITY,
    only_if=has_survivors,
)
def reliability_at_end(failures: int, size: int) -> float:
    return (size - failures) / size


means.remark(
    _(
        "Courses offer both $S/N$ and $S/r$ as the mean life. While some items survive, $S/N$ is "
        "only a lower limit, and $S/r$ holds only at a constant rate: it overstates the life of "
        "wearing parts."
    )
)


@means.comment
def broken_line(
    solution: Evaluation, failure_times: Floats, size: int, end: float, confidence: float
) -> Iterator[Block]:
    """A comment, since on a worksheet it would give the reliability away."""
    kept = thinned(failure_times.size + 1, 300)
    times = floats([*np.append(0, failure_times)[kept], end])
    working = size - floats(np.append(kept, failure_times.size))
    series = (
        band(_("Between the bounds"), times, *binomial_limits(working, size, confidence)),
        points(_("Point estimate"), times, working / size, "line"),
    )
    chart = Chart(solution.with_unit("t", TIME), "P(t)", series, y_min=None)
    yield Figure(str(_("The empirical reliability and its bounds")), chart)


def _neighbours(failure_times: Floats, count: float) -> Floats:
    """The times of the failure with this number and of the next: 0 before all, ∞ after all."""
    if not 0 <= count <= failure_times.size:
        raise ValueError(f"there are not {count} failures")
    return floats(np.concatenate([[0], failure_times, [np.inf]])[int(count) : int(count) + 2])


mission = sheet.step(
    "reliability",
    _("Reliability and its bounds"),
    _(
        "The estimate falls by $1/N$ from each failure to the next, along a straight line. The "
        "bounds are binomial, and $B(p; a; b)$ is the quantile of the beta law."
    ),
    only_if=has_at,
)


@mission.quantity(_("Failures by that time"), "k", key="failed_by", kind=Kind.COUNT)
def failed(failure_times: Floats, at: float) -> int:
    return int((failure_times <= at).sum())


def _way_formula(failed: float, failures: int) -> str:
    return r"\frac{@at - @earlier}{@later - @earlier}" if failed < failures else ""


@mission.helper(symbol="t_k")
def earlier(failure_times: Floats, failed: float) -> float:
    return float(_neighbours(failure_times, failed)[0])


@mission.helper(symbol="t_{k+1}")
def later(failure_times: Floats, failed: float) -> float:
    return float(_neighbours(failure_times, failed)[1])


@mission.quantity(_("Share of the way to the next failure"), "d", _way_formula)
def way(at: float, earlier: float, later: float) -> float:
    return (at - earlier) / (later - earlier)


@mission.quantity(
    _("Estimate of the reliability"),
    "P^*",
    r"1 - \frac{@failed + @way}{@size}",
    kind=Kind.PROBABILITY,
    headline=True,
)
def reliability(failed: float, way: float, size: int) -> float:
    return (size - failed - way) / size


@reliability.mistake("over-failures", _("Divide by all the items on test, not by the failed ones."))
def over_failures(failed: float, way: float, failures: int) -> float:
    return 1 - (failed + way) / failures


bounding.add_reliability_bounds(mission, "reliability_", headline=True)
mission.remark(
    _("RD 50-690-89 interpolates the bounds as well, so its figures differ slightly from these.")
)

outlasting = sheet.step(
    "gamma-life",
    _("The γ-percent life"),
    _(r"It lies between the failures $j$ and $j + 1$, where $j < n_\gamma \le j + 1$."),
    only_if=has_gamma,
)


@outlasting.quantity(
    _("Failures that this life allows"),
    r"n_\gamma",
    r"@size \cdot \left(1 - \frac{@gamma}{100}\right)",
    kind=Kind.MAGNITUDE,
)
def allowed_failures(size: int, gamma: float) -> float:
    return size * (100 - gamma) / 100


@outlasting.helper(symbol="j")
def passed(allowed_failures: float, size: int) -> int:
    return max(0, math.ceil(allowed_failures - size * ROUNDING) - 1)


@outlasting.helper(symbol="t_j")
def gamma_earlier(failure_times: Floats, passed: int) -> float:
    return float(_neighbours(failure_times, passed)[0])


@outlasting.helper(symbol="t_{j+1}")
def gamma_later(failure_times: Floats, passed: int) -> float:
    return float(_neighbours(failure_times, passed)[1])


@outlasting.quantity(
    _("Estimate of the γ-percent life"),
    r"t_\gamma",
    r"@gamma_earlier + (@allowed_failures - @passed) \cdot (@gamma_later - @gamma_earlier)",
    headline=True,
    **_LIFE,
)
def gamma_life(
    allowed_failures: float, passed: int, gamma_earlier: float, gamma_later: float
) -> float:
    return gamma_earlier + (allowed_failures - passed) * (gamma_later - gamma_earlier)
