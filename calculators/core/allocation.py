"""Albert's allocation: the least effort that brings a series system to its requirement."""

import numpy as np

from calculators.core.arrays import Floats, floats


def common_levels(reliabilities: Floats, required: float) -> Floats:
    """For each j, the level to which the first j elements would have to be raised."""
    logs = np.log(reliabilities)
    others = np.append(logs[:0:-1].cumsum()[::-1], 0)
    return floats(np.exp((np.log(required) - others) / np.arange(1, logs.size + 1)))


def raised_count(ordered: Floats, levels: Floats) -> int:
    """The greatest j whose element falls short of its level; 0 if there is none."""
    return int(np.flatnonzero(ordered < levels).max(initial=-1)) + 1
