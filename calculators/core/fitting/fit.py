"""Fitting a law to life data by maximum likelihood, and ranking laws."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from numpy.typing import ArrayLike

from calculators.core.budget import TooComplexError
from calculators.core.fitting import weibull
from calculators.core.fitting.confidence import FisherBounds, Pair, RatioBounds, normal_quantile
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.gamma import GammaModel
from calculators.core.fitting.location_scale import (
    ExponentialModel,
    KnownShapeModel,
    LognormalModel,
    NormalModel,
    WeibullModel,
)
from calculators.core.fitting.model import Model, safe_exp
from calculators.core.fitting.newton import Peak
from calculators.core.fitting.sample import Sample
from calculators.core.fitting.threshold import ThresholdModel
from calculators.core.fitting.truncated import TruncatedModel
from calculators.core.laws import LifeLaw, Weibull

_MODELS: dict[str, Callable[[Sample], Model]] = {
    "exponential": ExponentialModel,
    "normal": NormalModel,
    "truncated-normal": TruncatedModel,
    "lognormal": LognormalModel,
    "weibull": WeibullModel,
    "gamma": GammaModel,
    "weibull-3": ThresholdModel,
}
FITTED_LAWS = tuple(_MODELS)
#: The laws whose density at t = 0 is 0 or infinite, so that a failure there cannot be fitted.
LAWS_ABOVE_ZERO = frozenset(("lognormal", "weibull", "weibull-3", "gamma"))


def aicc(log_likelihood: float, estimated: int, size: float) -> float:
    """Akaike's criterion, corrected for the number of items; infinite if they are too few."""
    spare = size - estimated - 1
    return 2 * (estimated * size / spare - log_likelihood) if spare > 0 else math.inf


@dataclass
class LifeFit:
    law: LifeLaw
    #: On the scale of time, with no constant dropped.
    log_likelihood: float
    #: Two-sided Fisher bounds on each estimated parameter; positive ones by their logarithms.
    bounds: dict[str, Pair]
    confidence: float
    sample: Sample

    @property
    def parameters(self) -> dict[str, float]:
        return self.law.parameters

    @property
    def aicc(self) -> float:
        return aicc(self.log_likelihood, len(self.bounds), self.sample.size)

    @cached_property
    def fisher(self) -> FisherBounds:
        """Fisher bounds on P(t), γ-percent life and the mean life too."""
        return FisherBounds(*weibull.weibull_peak(self.sample), self.confidence)

    @cached_property
    def likelihood_ratio(self) -> RatioBounds:
        """The same bounds by the likelihood ratio, which holds its confidence better."""
        return RatioBounds(self.fisher.model, self.fisher.peak, self.confidence)


def fit_life(
    law: str,
    failures: ArrayLike | None = None,
    suspensions: ArrayLike | None = None,
    intervals: ArrayLike | None = None,
    *,
    failure_counts: ArrayLike | None = None,
    suspension_counts: ArrayLike | None = None,
    interval_counts: ArrayLike | None = None,
    shape: float | None = None,
    confidence: float = 0.95,
) -> LifeFit:
    """Fit one of FITTED_LAWS by maximum likelihood: `fit_life("weibull", [31, 58], [60, 60])`.

    `intervals` are (from, to) pairs, from 0 for left censoring. `shape` fixes a Weibull shape.
    Impossible input raises ValueError; data with no finite estimate, its subclass NoEstimateError.
    """
    sample = Sample(
        failures,
        suspensions,
        intervals,
        failure_counts=failure_counts,
        suspension_counts=suspension_counts,
        interval_counts=interval_counts,
    )
    return fit_sample(law, sample, shape=shape, confidence=confidence)


def fit_sample(
    law: str, sample: Sample, *, shape: float | None = None, confidence: float = 0.95
) -> LifeFit:
    quantile = normal_quantile(confidence)
    check_request(law, sample, shape)
    if law == "weibull" and shape is None and not sample.has_intervals:
        return _quick_weibull(sample, confidence, quantile)
    model = model_of(law, sample, shape)
    return _fit_at(model, model.peak(), confidence)


def check_request(law: str, sample: Sample, shape: float | None) -> None:
    if law not in _MODELS:
        raise ValueError(f"unknown law {law!r}; choose from {', '.join(_MODELS)}")
    if shape is not None and not (law == "weibull" and 0 < shape < math.inf):
        raise ValueError("a fixed shape must be positive, and is for the law 'weibull'")
    sample.require_failures(above_zero=law in LAWS_ABOVE_ZERO)


def model_of(law: str, sample: Sample, shape: float | None = None) -> Model:
    return _MODELS[law](sample) if shape is None else KnownShapeModel(sample, shape)


def _fit_at(model: Model, peak: Peak, confidence: float) -> LifeFit:
    fisher = FisherBounds(model, peak, confidence)
    fit = LifeFit(model.law(peak.point), peak.height, fisher.parameters(), confidence, model.sample)
    fit.fisher = fisher
    return fit


def _quick_weibull(sample: Sample, confidence: float, quantile: float) -> LifeFit:
    shape, log_scale, log_centre, shape_error, offset_error, height = weibull.solve(sample)
    if abs(log_scale) > 700:
        raise NoEstimateError(Reason.OUT_OF_RANGE)
    factor = safe_exp(quantile * shape_error / shape)
    spread = quantile * math.hypot(offset_error, (log_scale - log_centre) * shape_error) / shape
    bounds = {
        "shape": (shape / factor, shape * factor),
        "scale": (math.exp(log_scale - spread), safe_exp(log_scale + spread)),
    }
    return LifeFit(Weibull(shape, math.exp(log_scale)), height, bounds, confidence, sample)


def rank_laws(
    sample: Sample, laws: Iterable[str] = FITTED_LAWS, *, confidence: float = 0.95
) -> tuple[list[LifeFit], dict[str, Reason]]:
    """The fits from the least AICc up, and why each other law has no estimate."""
    fits, refused = [], {}
    for law in laws:
        try:
            fits.append(fit_sample(law, sample, confidence=confidence))
        except NoEstimateError as error:
            refused[law] = error.reason
        except TooComplexError:
            refused[law] = Reason.TOO_SLOW
    return sorted(fits, key=lambda fit: (fit.aicc, len(fit.bounds))), refused
