"""The method of moments, with the variance over n − 1."""

import math

import numpy as np
from scipy import optimize, special

from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.fit import check_request
from calculators.core.fitting.sample import Sample
from calculators.core.fitting.threshold import ThresholdWeibull
from calculators.core.laws import (
    Exponential,
    Gamma,
    LifeLaw,
    Lognormal,
    Normal,
    TruncatedNormal,
    Weibull,
)
from calculators.core.moments import weibull_mean_factor, weibull_sd_factor, weibull_shape


def sample_moments(sample: Sample) -> tuple[float, float]:
    """The mean and the standard deviation of the failure times; the latter is NaN for one."""
    failures = sample.failures
    mean = failures.total(failures.times) / failures.size
    squares = failures.total((failures.times - mean) ** 2)
    return mean, math.sqrt(squares / (failures.size - 1)) if failures.size > 1 else math.nan


def match_moments(law: str, sample: Sample, *, shape: float | None = None) -> LifeLaw:
    check_request(law, sample, shape)
    if not sample.is_complete:
        raise NoEstimateError(Reason.CENSORED)
    if law != "exponential" and shape is None:
        sample.require_scatter()
    return law_with_moments(law, sample, *sample_moments(sample), shape)


def law_with_moments(
    law: str, sample: Sample, mean: float, sd: float, shape: float | None = None
) -> LifeLaw:
    """Only a threshold needs more of the sample than its mean and standard deviation."""
    cv = sd / mean
    match law:
        case "exponential":
            return Exponential(1 / mean)
        case "normal":
            return Normal(mean, sd)
        case "truncated-normal":
            return _truncated(mean, cv)
        case "lognormal":
            variance = math.log1p(cv * cv)
            return Lognormal(math.log(mean) - variance / 2, math.sqrt(variance))
        case "gamma":
            return Gamma(cv**-2, sd * cv)
        case "weibull-3":
            return _with_threshold(sample, mean, sd)
    shape = shape or weibull_shape(cv)
    if math.isinf(weibull_mean_factor(shape)):
        raise NoEstimateError(Reason.OUT_OF_RANGE)
    return Weibull(shape, mean / weibull_mean_factor(shape))


def _truncated(mean: float, cv: float) -> LifeLaw:
    def moments(k: float) -> tuple[float, float]:
        """The mean and standard deviation when the parent's are k and 1."""
        lift = math.sqrt(2 / math.pi) / float(special.erfcx(-k / math.sqrt(2)))
        return k + lift, math.sqrt(1 - lift * (k + lift))

    def excess(k: float) -> float:
        centre, spread = moments(k)
        return spread / centre - cv

    if excess(-100) <= 0:
        raise NoEstimateError(Reason.EXPONENTIAL_LIMIT)
    k = float(optimize.brentq(excess, -100, 2 / cv))
    sd = mean / moments(k)[0]
    return TruncatedNormal(k * sd, sd)


def _with_threshold(sample: Sample, mean: float, sd: float) -> LifeLaw:
    """The skewness gives the shape, the variance the scale, and the mean the threshold."""
    failures, n = sample.failures, sample.size
    if len(np.unique(failures.times)) < 3:
        raise NoEstimateError(Reason.FEW_TIMES)
    skewness = failures.total(((failures.times - mean) / sd) ** 3) * n / ((n - 1) * (n - 2))

    def excess(shape: float) -> float:
        g1, g2, g3 = (math.gamma(1 + power / shape) for power in (1, 2, 3))
        return float((g3 - 3 * g1 * g2 + 2 * g1**3) / (g2 - g1**2) ** 1.5) - skewness

    if excess(1000) >= 0:
        raise NoEstimateError(Reason.THRESHOLD_AT_ZERO)
    shape = float(optimize.brentq(excess, 0.05, 1000))
    scale = sd / weibull_sd_factor(shape)
    threshold = mean - scale * weibull_mean_factor(shape)
    if not 0 < threshold < failures.least:
        late = threshold > 0
        raise NoEstimateError(Reason.THRESHOLD_AT_FAILURE if late else Reason.THRESHOLD_AT_ZERO)
    return ThresholdWeibull(shape, scale, threshold)
