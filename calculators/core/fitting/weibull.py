"""The commonest fit, made quick: a Weibull law for failures and suspensions.

For a given shape b the best scale is known in closed form, which leaves one rising function of b
to bring to zero: Σx^b·ln x/Σx^b − 1/b − A. Halley's method does it in three or four passes.
"""

import math
from typing import NamedTuple

import numpy as np

from calculators.core.arrays import Floats, floats
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.location_scale import WeibullModel
from calculators.core.fitting.newton import Peak
from calculators.core.fitting.sample import Sample


class WeibullRoot(NamedTuple):
    shape: float
    log_scale: float
    #: The logarithm of the time about which the shape and the offset are uncorrelated.
    log_centre: float
    #: Standard errors: of the shape, and of the offset shape·ln(scale/centre).
    shape_error: float
    offset_error: float
    log_likelihood: float


def solve(sample: Sample) -> WeibullRoot:
    """For a sample with no intervals, and with failure times above 0."""
    sample.require_scatter()
    failures, longest = sample.failures, sample.last_survival
    times, counts = _exposed(sample)
    # Times are divided by the longest, so that no power of them overflows.
    times /= longest
    powers = np.empty((4, len(times)))
    logs = np.log(times, out=powers[1])
    powers[0] = 1
    np.multiply(logs, logs, out=powers[2])
    np.multiply(powers[2], logs, out=powers[3])
    failed, rows = failures.size, len(failures.times)
    mean_log = failures.total(logs[:rows]) / failed
    if not -math.inf < mean_log < 0:
        raise NoEstimateError(Reason.OUT_OF_RANGE)
    scatter = failures.total(powers[2, :rows]) / failed - mean_log**2

    low, high = -1 / mean_log, math.inf
    shape = max(low, 1.2 / math.sqrt(max(scatter, mean_log**2 / 25)))
    weights = times  # No longer needed, and large arrays are slow to allocate.
    for _ in range(200):
        np.exp(np.multiply(logs, shape, out=weights), out=weights)
        if counts is not None:
            weights *= counts
        total, first, second, third = powers.dot(weights).tolist()
        mean = first / total
        variance = second / total - mean * mean
        skew = third / total - mean * (3 * variance + mean * mean)
        inverse = 1 / shape
        excess, slope = mean - inverse - mean_log, variance + inverse * inverse
        step = -excess / max(slope - excess * (skew / 2 - inverse**3) / slope, slope / 4)
        if abs(step) < 1e-5 * shape:  # Convergence is cubic: this step is the last.
            break
        low, high = (shape, high) if excess < 0 else (low, shape)
        shape = shape + step if low < shape + step < high else math.sqrt(low * high)
    else:
        raise NoEstimateError(Reason.OUT_OF_RANGE)

    # The sums follow the last step by their Taylor series, with no further pass.
    shape += step
    log_share = math.log(total / failed) + step * (mean + step * variance / 2)
    mean += step * (variance + step * skew / 2)
    variance += step * skew
    log_longest = math.log(longest)
    each = math.log(shape) - log_longest - log_share + (shape - 1) * mean_log - 1
    return WeibullRoot(
        shape,
        log_longest + log_share / shape,
        log_longest + mean,
        (failed * (variance + shape**-2)) ** -0.5,
        failed**-0.5,
        failed * each,
    )


def _exposed(sample: Sample) -> tuple[Floats, Floats | None]:
    """A copy of all times above 0, failures first, and their counts."""
    failures, suspensions = sample.failures, sample.suspensions
    times, counts = np.concatenate((failures.times, suspensions.times)), None
    if failures.counts is not None or suspensions.counts is not None:
        counts = np.concatenate((failures.weights, suspensions.weights))
    if suspensions.least == 0:
        return times[times > 0], None if counts is None else counts[times > 0]
    return times, counts


def weibull_peak(sample: Sample) -> tuple[WeibullModel, Peak]:
    """The maximum for any sample, by the quick way where that applies."""
    if sample.has_intervals:
        model = WeibullModel(sample)
        return model, model.peak()
    root = solve(sample)
    point = floats([root.shape * (root.log_scale - root.log_centre), root.shape])
    peak = Peak(point, np.diag([root.offset_error, root.shape_error]), root.log_likelihood)
    return WeibullModel(sample, math.exp(root.log_centre)), peak
