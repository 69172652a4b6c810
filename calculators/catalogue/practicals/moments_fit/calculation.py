"""The quantities, in the order of the paper form."""

import math

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculators import core
from calculators.catalogue.practicals.moments_fit.examples import EXAMPLES
from calculators.catalogue.practicals.moments_fit.inputs import INPUTS
from calculators.catalogue.vocabulary import (
    add_failed_before,
    interval_names,
)
from calculators.core import LifeLaw, moments, pearson
from calculators.core.arrays import Floats
from calculators.rendering.numbers import show
from calculators.sheets import (
    RATE,
    TIME,
    TIME_SQUARED,
    InputError,
    Kind,
    Role,
    Sheet,
)
from calculators.text import fill

PARAMETER_COUNTS = {"exponential": 1, "normal": 2, "weibull": 2}

sheet = Sheet(
    "moments-fit",
    _("Life law by the method of moments"),
    _(
        "Which law fits a complete sample of times to failure: histograms, "
        "moment estimates and Pearson's χ² test."
    ),
    inputs=INPUTS,
    examples=EXAMPLES,
    keywords=_(
        "distribution fitting, goodness of fit, chi-square, histogram, Weibull, normal, exponential"
    ),
    task=_(
        "Items were run to failure. Group the lives and find the empirical indicators. Estimate "
        "the proposed law by the method of moments, test it by Pearson's χ², and find the "
        "reliability at the given time and the mean life."
    ),
)


@sheet.check
def times_differ(times: Floats) -> None:
    if times.size == 1:
        raise InputError({"times": _("One time is not a sample. Enter several.")})
    if np.ptp(times) <= 1e-9 * times.max():
        raise InputError({"times": _("All the times are equal, so no law can be fitted to them.")})


@sheet.check
def edges_cover_times(times: Floats, edges: Floats) -> None:
    if edges[0] > times.min() or edges[-1] < times.max():
        message = _("The edges must cover all the times, from {least} to {greatest}.")
        raise InputError(
            {"edges": fill(message, least=show(times.min()), greatest=show(times.max()))}
        )


@sheet.check
def enough_intervals(chosen_edges: Floats | None, dof: int, parameter_count: int) -> None:
    if dof >= 1:
        return
    reason = fill(
        _("The test needs r = k − s − 1 to be at least 1, which takes {needed} intervals or more."),
        needed=parameter_count + 2,
    )
    if chosen_edges is None:
        raise InputError({"times": fill(_("Too few times. {reason}"), reason=reason)})
    raise InputError({"edges": fill(_("Too few intervals. {reason}"), reason=reason)})


grouping = sheet.step(
    "grouping",
    _("Grouping and histograms"),
    _(
        "Count the failures in each interval, then estimate the failure density, "
        "the failure rate and the reliability from the counts."
    ),
)


@grouping.quantity(_("Number of items"), "N", kind=Kind.COUNT, role=Role.GIVEN)
def size(times: Floats) -> int:
    return times.size


@grouping.helper(key="edges")
def edges(times: Floats, chosen_edges: Floats | None) -> Floats:
    return core.equal_edges(times) if chosen_edges is None else chosen_edges


@grouping.quantity(_("Number of intervals"), "k", kind=Kind.COUNT, role=Role.GIVEN)
def interval_count(edges: Floats) -> int:
    return edges.size - 1


@grouping.columns(_("Interval"), _("The grouped sample and its empirical indicators"), unit=TIME)
def intervals(edges: Floats) -> list[str]:
    return interval_names(edges)


@grouping.helper(symbol="t_{i-1}")
def starts(edges: Floats) -> Floats:
    return edges[:-1]


@grouping.helper(symbol="t_i")
def ends(edges: Floats) -> Floats:
    return edges[1:]


@grouping.quantity(
    _("Interval width"),
    r"\Delta t_i",
    "@ends - @starts",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    over="intervals",
    role=Role.WORKING,
)
def widths(starts: Floats, ends: Floats) -> Floats:
    return ends - starts


@grouping.quantity(
    _("Failures in the interval"), r"\Delta n_i", kind=Kind.COUNT, over="intervals", from_data=True
)
def counts(times: Floats, edges: Floats, closed: str) -> Floats:
    return core.count_in_intervals(times, edges, closed)


failed_before = add_failed_before(grouping)


@grouping.quantity(
    _("Failure density"),
    "f_i^*",
    r"\frac{@counts}{@size \cdot @widths}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="intervals",
)
def density(counts: Floats, size: int, widths: Floats) -> Floats:
    return counts / (size * widths)


@grouping.quantity(
    _("Failure rate"),
    r"\lambda_i^*",
    r"\frac{@counts}{(@size - @failed_before) \cdot @widths}",
    kind=Kind.MAGNITUDE,
    unit=RATE,
    over="intervals",
)
def hazard(counts: Floats, size: int, failed_before: Floats, widths: Floats) -> Floats:
    return counts / ((size - failed_before) * widths)


@grouping.quantity(
    _("Reliability at the interval's start"),
    "P_i^*",
    r"1 - \frac{@failed_before}{@size}",
    kind=Kind.PROBABILITY,
    over="intervals",
)
def survival(failed_before: Floats, size: int) -> Floats:
    return (size - failed_before) / size


sample = sheet.step(
    "moments",
    _("Moments of the sample"),
    _("Use the times themselves, not the groups. The method of moments divides by $N$."),
)


@sample.quantity(
    _("Sample mean"),
    "T",
    r"\frac{@sum[@times]}{@size}",
    kind=Kind.MAGNITUDE,
    unit=TIME,
    from_data=True,
)
def mean(times: Floats) -> float:
    return float(times.mean())


@sample.quantity(
    _("Variance"),
    "D",
    r"\frac{@sum[(@times - @mean)^2]}{@size}",
    kind=Kind.MAGNITUDE,
    unit=TIME_SQUARED,
    role=Role.WORKING,
    from_data=True,
)
def variance(times: Floats, mean: float) -> float:
    return float(np.mean((times - mean) ** 2))


@sample.quantity(
    _("Standard deviation"), r"\sigma", r"\sqrt{@variance}", kind=Kind.MAGNITUDE, unit=TIME
)
def sd(variance: float) -> float:
    return math.sqrt(variance)


@sample.quantity(_("Coefficient of variation"), "v", r"\frac{@sd}{@mean}", kind=Kind.MAGNITUDE)
def cv(sd: float, mean: float) -> float:
    return sd / mean


fitting = sheet.step(
    "parameters",
    _("Parameters of the law"),
    _("Equate the moments of the law to those of the sample."),
)

_EXPONENTIAL = {"when": {"law": "exponential"}, "kind": Kind.MAGNITUDE}
_NORMAL = {"when": {"law": "normal"}, "kind": Kind.MAGNITUDE}
_WEIBULL = {"when": {"law": "weibull"}, "kind": Kind.MAGNITUDE}


@fitting.quantity(
    _("Failure rate"),
    r"\lambda",
    r"\frac{1}{@mean}",
    key="parameters.rate",
    unit=RATE,
    **_EXPONENTIAL,
)
def rate(mean: float) -> float:
    return 1 / mean


@fitting.quantity(_("Mean of the law"), "m", "@mean", key="parameters.mean", unit=TIME, **_NORMAL)
def law_mean(mean: float) -> float:
    return mean


@fitting.quantity(
    _("Standard deviation of the law"), "S", "@sd", key="parameters.sd", unit=TIME, **_NORMAL
)
def law_sd(sd: float) -> float:
    return sd


@fitting.quantity(
    _("Shape, at which $C_b/K_b = v$"), "b", "b(@cv)", key="parameters.shape", **_WEIBULL
)
def shape(cv: float) -> float:
    return core.weibull_shape(cv)


@fitting.quantity(
    _("Coefficient of the mean"),
    "K_b",
    r"\Gamma\left(1 + \frac{1}{@shape}\right)",
    role=Role.WORKING,
    **_WEIBULL,
)
def mean_factor(shape: float) -> float:
    return moments.weibull_mean_factor(shape)


@fitting.quantity(
    _("Coefficient of the deviation"),
    "C_b",
    r"\sqrt{\Gamma\left(1 + \frac{2}{@shape}\right) - @mean_factor^2}",
    role=Role.WORKING,
    **_WEIBULL,
)
def sd_factor(shape: float) -> float:
    return moments.weibull_sd_factor(shape)


@fitting.quantity(
    _("Scale"), "a", r"\frac{@mean}{@mean_factor}", key="parameters.scale", unit=TIME, **_WEIBULL
)
def scale(mean: float, mean_factor: float) -> float:
    return mean / mean_factor


@fitting.helper(name="fitted", **_EXPONENTIAL)
def fitted_exponential(rate: float) -> LifeLaw:
    return core.Exponential(rate)


@fitting.helper(name="fitted", **_NORMAL)
def fitted_normal(law_mean: float, law_sd: float) -> LifeLaw:
    return core.Normal(law_mean, law_sd)


@fitting.helper(name="fitted", **_WEIBULL)
def fitted_weibull(shape: float, scale: float) -> LifeLaw:
    return core.Weibull(shape, scale)


test = sheet.step(
    "test",
    _("Pearson's χ² test"),
    _("Compare the failures in each interval with the number that the law expects there."),
)


@test.columns(_("Interval"), _("Observed and expected failures"), unit=TIME)
def classes(intervals: list[str]) -> list[str]:
    return intervals


@test.helper()
def test_edges(edges: Floats, convention: str) -> Floats:
    return pearson.stretched(edges) if convention == "standard" else edges


@test.quantity(
    _("Distribution function at the start"),
    "F(t_{i-1})",
    kind=Kind.PROBABILITY,
    over="classes",
    role=Role.SHOWN,
)
def failed_by_start(fitted: LifeLaw, test_edges: Floats) -> Floats:
    return fitted.unreliability(test_edges[:-1])


@test.quantity(
    _("Distribution function at the end"),
    "F(t_i)",
    kind=Kind.PROBABILITY,
    over="classes",
    role=Role.SHOWN,
)
def failed_by_end(fitted: LifeLaw, test_edges: Floats) -> Floats:
    return fitted.unreliability(test_edges[1:])


@test.quantity(
    _("Probability of failure in the interval"),
    "Q_i",
    "@failed_by_end - @failed_by_start",
    kind=Kind.PROBABILITY,
    over="classes",
)
def probabilities(fitted: LifeLaw, test_edges: Floats) -> Floats:
    return core.interval_probabilities(fitted, test_edges)


@test.quantity(
    _("Expected failures"),
    "N Q_i",
    numbers=r"@size \cdot @probabilities",
    kind=Kind.MAGNITUDE,
    over="classes",
)
def expected(size: int, probabilities: Floats) -> Floats:
    return size * probabilities


@test.quantity(
    _("Difference"), r"\delta_i", "@counts - @expected", over="classes", role=Role.WORKING
)
def deviations(counts: Floats, expected: Floats) -> Floats:
    return counts - expected


@test.quantity(
    _("Squared difference"), r"\delta_i^2", kind=Kind.MAGNITUDE, over="classes", role=Role.WORKING
)
def squared_deviations(deviations: Floats) -> Floats:
    return deviations**2


@test.quantity(
    _("Term of the statistic"),
    r"\chi_i^2",
    r"\frac{@squared_deviations}{@expected}",
    kind=Kind.MAGNITUDE,
    over="classes",
)
def chi2_terms(squared_deviations: Floats, expected: Floats) -> Floats:
    return core.chi2_terms(squared_deviations, expected)


@test.quantity(_("Test statistic"), r"\chi^2", "@sum[@chi2_terms]", kind=Kind.MAGNITUDE)
def chi2(chi2_terms: Floats) -> float:
    return float(chi2_terms.sum())


@test.quantity(_("Number of parameters"), "s", kind=Kind.COUNT, role=Role.SHOWN)
def parameter_count(law: str) -> int:
    return PARAMETER_COUNTS[law]


@test.quantity(
    _("Degrees of freedom"), "r", "@interval_count - @parameter_count - 1", kind=Kind.COUNT
)
def dof(interval_count: int, parameter_count: int) -> int:
    return interval_count - parameter_count - 1


@test.quantity(
    _("Critical value"), r"\chi_{\alpha}^2", r"\chi^2(@alpha; @dof)", kind=Kind.MAGNITUDE
)
def chi2_critical(alpha: float, dof: int) -> float:
    return core.chi2_critical(alpha, dof)


def _comparison(chi2: float, chi2_critical: float) -> str:
    return r"@chi2 \le @chi2_critical" if chi2 <= chi2_critical else "@chi2 > @chi2_critical"


@test.quantity(
    _("Verdict"),
    "",
    r"@chi2 \le @chi2_critical",
    numbers=_comparison,
    kind=Kind.VERDICT,
    answers=(_("the law is accepted"), _("the law is rejected")),
)
def accepted(chi2: float, chi2_critical: float) -> bool:
    return bool(chi2 <= chi2_critical)


result = sheet.step("result", _("Reliability and mean life"))

_RELIABILITY = {
    "exponential": r"\exp(-@rate \cdot @at)",
    "normal": r"1 - \Phi\left(\frac{@at - @law_mean}{@law_sd}\right)",
    "weibull": r"\exp\left(-\left(\frac{@at}{@scale}\right)^{@shape}\right)",
}
_MEAN_LIFE = {
    "exponential": r"\frac{1}{@rate}",
    "normal": "@law_mean",
    "weibull": r"@scale \cdot @mean_factor",
}


@result.quantity(_("Reliability"), "P(t)", lambda law: _RELIABILITY[law], kind=Kind.PROBABILITY)
def reliability(fitted: LifeLaw, at: float) -> float:
    return float(fitted.reliability(at))


@result.quantity(
    _("Mean time to failure"), "T_1", lambda law: _MEAN_LIFE[law], kind=Kind.MAGNITUDE, unit=TIME
)
def mttf(fitted: LifeLaw) -> float:
    return fitted.mean_life
