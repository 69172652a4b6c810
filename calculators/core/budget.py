"""Bounds on calculations whose cost can explode."""

import math
import time


class TooComplexError(Exception):
    """The calculation would take more time or memory than it was given."""


class Budget:
    """Long loops call `check` as they go.

    The seconds are those of the processor, so that a busy machine refuses nothing more.
    """

    def __init__(self, seconds: float = math.inf, nodes: int = 1_000_000) -> None:
        self.deadline = time.thread_time() + seconds
        self.nodes = nodes

    def part(self, share: float) -> "Budget":
        """A share of the time that is left."""
        return Budget(share * (self.deadline - time.thread_time()), self.nodes)

    def check(self, nodes: int = 0) -> None:
        if nodes > self.nodes or time.thread_time() > self.deadline:
            raise TooComplexError
