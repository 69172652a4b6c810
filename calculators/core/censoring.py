"""Estimates from a sample in which some lives were cut short (suspended) before failure."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats


def count_above(values: ArrayLike, limits: ArrayLike) -> Floats:
    ordered = np.sort(floats(values))
    return floats(ordered.size - np.searchsorted(ordered, floats(limits), side="right"))


@dataclass(frozen=True)
class KaplanMeier:
    """A step curve, from t = 0, with Greenwood's variance of ln P."""

    times: Floats
    reliability: Floats
    log_variance: Floats

    def at(self, t: ArrayLike) -> Floats:
        return floats(self.reliability[np.searchsorted(self.times, floats(t), side="right") - 1])

    def bounds(self, confidence: float) -> tuple[Floats, Floats]:
        """Two-sided, on the scale of ln(−ln P), so that they stay within [0, 1]."""
        p = self.reliability
        with np.errstate(divide="ignore", invalid="ignore"):
            spread = special.ndtri((1 + confidence) / 2) * np.sqrt(self.log_variance) / -np.log(p)
            lower, upper = p ** np.exp(spread), p ** np.exp(-spread)
        return floats(lower), floats(upper)


def kaplan_meier(failures: ArrayLike, suspensions: ArrayLike) -> KaplanMeier:
    """At a tie the failure comes first: an item suspended at t was still at risk at t."""
    lives = np.sort(np.concatenate([floats(failures), floats(suspensions)]))
    if not np.all((lives >= 0) & (lives < np.inf)):
        raise ValueError("times must be finite and not negative")
    times, failed = np.unique(floats(failures), return_counts=True)
    at_risk = floats(lives.size - np.searchsorted(lives, times, side="left"))
    with np.errstate(divide="ignore"):
        log_variance = np.cumsum(failed / (at_risk * (at_risk - failed)))
    reliability = np.cumprod((at_risk - failed) / at_risk)
    return KaplanMeier(
        np.append(0.0, times), np.append(1.0, reliability), np.append(0.0, log_variance)
    )
