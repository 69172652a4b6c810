"""Slow work, done in processes of low priority so that it never holds up a submission.

Each kind of work has a lane of its own, and so waits only for its like. Until `start` is called,
as in tests and commands, and inside a worker, a lane simply calls the function.
"""

import os

from calculators import limits
from calculators.workers.lanes import BusyError, Lane, are_busy, start
from calculators.workers.pool import StoppedError

__all__ = [
    "CHARTS",
    "DOCUMENTS",
    "EVERYDAY",
    "HEAVY",
    "WHOLE_CLASS",
    "BusyError",
    "Lane",
    "StoppedError",
    "are_busy",
    "start",
]

_HALF_THE_CORES = max(1, min(4, (os.cpu_count() or 1) // 2))
# A sheet stops itself at the limit, with a better message; this is for one that fails to.
_CALCULATION_SECONDS = limits.SECONDS + 2

EVERYDAY = Lane(places=2, queue=100, seconds=_CALCULATION_SECONDS)
HEAVY = Lane(places=_HALF_THE_CORES, queue=12, seconds=_CALCULATION_SECONDS)
CHARTS = Lane(places=_HALF_THE_CORES, queue=100, seconds=_CALCULATION_SECONDS)
DOCUMENTS = Lane(places=_HALF_THE_CORES, queue=60, seconds=40)
WHOLE_CLASS = Lane(places=2, queue=4, seconds=200)
