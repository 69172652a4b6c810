"""Redundancy with constant failure rates, perfect switching and no repair."""

import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core.arrays import Floats, floats
from calculators.core.mean_life import mean_life


class System(ABC):
    @abstractmethod
    def chances(self, t: ArrayLike) -> tuple[Floats, Floats]:
        """P and Q, each with its own digits."""

    @abstractmethod
    def hazard(self, t: float) -> float: ...

    @property
    @abstractmethod
    def mean_life(self) -> float: ...

    @property
    @abstractmethod
    def fastest_rate(self) -> float:
        """The highest rate at which anything in it fails."""

    def reliability(self, t: ArrayLike) -> Floats:
        return self.chances(t)[0]


@dataclass(frozen=True)
class Reserve(System):
    """A working part that fails at the rate `working`, with spares that each fail at `waiting`.

    Loaded, lightly loaded, unloaded, sliding and fractional redundancy are all this.
    """

    working: float
    waiting: float = 0.0
    spares: int = 0

    def chances(self, t: ArrayLike) -> tuple[Floats, Floats]:
        time, failures = floats(t), self.spares + 1
        if self.waiting <= 1e-15 * self.working or not self.spares:
            exposure = self.working * time
            return special.gammaincc(failures, exposure), special.gammainc(failures, exposure)
        ratio = self.working / self.waiting
        lost, kept = -np.expm1(-self.waiting * time), np.exp(-self.waiting * time)
        early, late = (
            special.betaincc(failures, ratio, lost),
            special.betainc(ratio, failures, kept),
        )
        return floats(np.where(lost < 0.5, early, late)), special.betainc(failures, ratio, lost)

    def hazard(self, t: float) -> float:
        """P = exp(−wt)·Σcᵢ and f = (w + ms)·exp(−wt)·cₘ; their ratio is taken in logarithms."""
        if not self.spares or not self.working or not t:
            return 0.0 if self.spares else self.working
        elapsed = -math.expm1(-self.waiting * t) / self.waiting if self.waiting else t
        used = np.arange(self.spares)
        steps = np.log(self.working + used * self.waiting) + math.log(elapsed) - np.log(used + 1)
        weights = special.softmax([0.0, *np.cumsum(steps)])
        return self.fastest_rate * float(weights[-1])

    @property
    def mean_life(self) -> float:
        if not self.working:
            return math.inf
        return math.fsum(1 / (self.working + i * self.waiting) for i in range(self.spares + 1))

    @property
    def fastest_rate(self) -> float:
        return self.working + self.spares * self.waiting


@dataclass(frozen=True)
class Series(System):
    parts: tuple[System, ...]

    def chances(self, t: ArrayLike) -> tuple[Floats, Floats]:
        log_reliability = np.zeros_like(floats(t))
        for part, count in Counter(self.parts).items():
            p, q = part.chances(t)
            with np.errstate(divide="ignore"):
                log_reliability += count * np.where(q < 0.5, np.log1p(-q), np.log(p))
        return floats(np.exp(log_reliability)), floats(0.0 - np.expm1(log_reliability))

    def hazard(self, t: float) -> float:
        return sum(count * part.hazard(t) for part, count in Counter(self.parts).items())

    @property
    def mean_life(self) -> float:
        shortest = min(part.mean_life for part in self.parts)
        if len(self.parts) == 1 or math.isinf(shortest):
            return shortest
        return mean_life(self.reliability, self.fastest_rate, 60 * shortest)

    @property
    def fastest_rate(self) -> float:
        return sum(part.fastest_rate for part in self.parts)


@dataclass(frozen=True)
class PureDeath(System):
    """The total failure rate is `stages[j]` after j failures; the last stage ends the system."""

    stages: tuple[float, ...]

    def states(self, t: float) -> Floats:
        """The chance of 0, 1, ... failures so far; the last is that of system failure.

        The matrix exponential is formed from non-negative terms alone, so close rates cause no
        cancellation and a tiny Q keeps its digits.
        """
        rates = np.append(self.stages, 0.0)
        fastest = rates.max()
        halvings = max(0, math.ceil(math.log2(fastest * t))) if t else 0
        step = t / 2**halvings
        shifted = step * (np.diag(fastest - rates) + np.diag(rates[:-1], 1))
        term = moves = np.eye(rates.size)
        for order in range(1, rates.size + 20):
            term = term @ shifted / order
            moves = moves + term
        moves = moves * math.exp(-fastest * step)
        for _ in range(halvings):
            step *= 2
            moves = moves @ moves
            np.fill_diagonal(moves, np.exp(-rates * step))  # Known exactly; stops errors doubling.
        return floats(moves[0])

    def chances(self, t: ArrayLike) -> tuple[Floats, Floats]:
        states = floats([self.states(time) for time in floats(t).flat]).reshape(*np.shape(t), -1)
        return floats(np.minimum(states[..., :-1].sum(axis=-1), 1)), states[..., -1]

    def hazard(self, t: float) -> float:
        alive = self.states(t)[:-1]
        return float(self.stages[-1] * alive[-1] / alive.sum()) if alive.any() else min(self.stages)

    @property
    def mean_life(self) -> float:
        return math.fsum(1 / rate for rate in self.stages)

    @property
    def fastest_rate(self) -> float:
        return max(self.stages)


def protect(
    method: str,
    rates: Sequence[float],
    *,
    spares: Sequence[int] = (0,),
    standby_factor: float = 0.0,
    needed: int = 1,
    total: int = 1,
) -> System:
    """A chain of elements under a method of redundancy.

    `spares` has one number, or for element-by-element methods one for each element.
    """
    chain = math.fsum(rates)
    scope, _, load = method.partition("-")
    factor = {"hot": 1.0, "cold": 0.0}.get(load, standby_factor)
    match scope:
        case "none":
            return Reserve(chain)
        case "general":
            return Reserve(chain, factor * chain, spares[0])
        case "separate":
            each = list(spares) * (len(rates) // len(spares))
            return Series(
                tuple(Reserve(r, factor * r, m) for r, m in zip(rates, each, strict=True))
            )
        case "fractional":
            return Reserve(needed * chain, chain, total - needed)
        case "sliding":
            return Reserve(chain, factor * rates[0], spares[0])
    raise ValueError(f"unknown method of redundancy {method!r}")
