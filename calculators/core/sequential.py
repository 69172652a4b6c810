"""Wald's sequential probability ratio test.

Its characteristic is given through the parameter h, which is 1 at the acceptable level, −1 at the
rejectable one, and never 0. It leaves out the overshoot of the last observation.
"""

from enum import IntEnum

import numpy as np

from calculators.core.arrays import Floats, floats

# A point that lies on a line has reached it, whatever binary floats say.
_SLACK = 1e-12


class Decision(IntEnum):
    ACCEPT = 0
    REJECT = 1
    CONTINUE = 2


def acceptance(h: Floats, reject_level: float, accept_level: float) -> Floats:
    """The probability that the sum of the log-likelihood ratios reaches B before A."""
    upper, lower = np.expm1(reject_level * h), np.expm1(accept_level * h)
    return floats(upper / (upper - lower))


def mean_length(
    accepted: Floats, reject_level: float, accept_level: float, mean_step: Floats
) -> Floats:
    """By Wald's identity: where the sum ends on average, over what an observation adds to it."""
    return floats((accepted * accept_level + (1 - accepted) * reject_level) / mean_step)


def failure_level(h: Floats, log_ratio: float, drift: float, *, binomial: bool) -> Floats:
    """The true failure rate or probability, where the sum is log_ratio·m − drift·n."""
    return floats((np.expm1(drift * h) if binomial else drift * h) / np.expm1(log_ratio * h))


def reaches(values: Floats, limits: Floats) -> Floats:
    return floats(values >= limits - _SLACK * np.abs(limits))


def first_decision(accepts: Floats, rejects: Floats) -> tuple[Decision, int]:
    """What is decided, and at which index; at the last if the test goes on."""
    for index in np.flatnonzero(accepts + rejects)[:1]:
        return Decision.REJECT if rejects[index] else Decision.ACCEPT, int(index)
    return Decision.CONTINUE, accepts.size - 1
