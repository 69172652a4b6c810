"""How often the 95 % bounds of `fit_life` hold the true value: the table in docs/life-data.md."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from benchmarks.measuring import Result
from calculators.core import (
    Exponential,
    Gamma,
    LifeFit,
    LifeLaw,
    Lognormal,
    NoEstimateError,
    Weibull,
    fit_life,
)
from calculators.core.arrays import Floats, floats
from calculators.core.fitting import Bounds

_SAMPLES = 1000
_GAMMA = 90


class Plan(NamedTuple):
    law: LifeLaw
    size: int
    #: The test stops when this percentage of such items would still be working.
    surviving: float = 0
    #: If not 0, failures are found only at this many equally spaced inspections.
    inspections: int = 0

    def __str__(self) -> str:
        suspended = f"{self.surviving:g} % suspended" if self.surviving else "complete"
        inspected = f", {self.inspections} inspections" if self.inspections else ""
        return f"{self.law.name}, {self.size}, {suspended}{inspected}"

    def fit(self, random: np.random.Generator) -> LifeFit:
        lives = floats([self.law.gamma_life(p) for p in random.uniform(0, 100, self.size)])
        stop = self.law.gamma_life(self.surviving) if self.surviving else np.inf
        failures, suspensions = lives[lives <= stop], np.minimum(lives[lives > stop], stop)
        if not self.inspections:
            return fit_life(self.law.name, failures, suspensions)
        cells = np.floor(failures / stop * self.inspections)
        intervals = np.add.outer(cells, [0, 1]) / self.inspections * stop
        return fit_life(self.law.name, [], suspensions, intervals)


_WEIBULL = Weibull(2, 1000)
_PLANS = (
    Plan(_WEIBULL, 10),
    Plan(_WEIBULL, 20, 30),
    Plan(_WEIBULL, 100, 30),
    Plan(_WEIBULL, 100, 95),
    Plan(_WEIBULL, 50, 30, inspections=4),
    Plan(Lognormal(7, 0.8), 20, 30),
    Plan(Exponential(0.001), 10, 30),
    Plan(Gamma(2, 500), 20, 30),
)


def _held(bounds: Bounds, law: LifeLaw) -> list[bool]:
    """For the law's shape, σ or rate, its γ-percent life, and P at that life."""
    life = law.gamma_life(_GAMMA)
    name = next(name for name in ("shape", "sigma", "rate") if name in law.parameters)
    pairs = bounds.parameters()[name], bounds.gamma_life(_GAMMA), bounds.reliability(life)
    truths = law.parameters[name], life, _GAMMA / 100
    return [low <= truth <= high for (low, high), truth in zip(pairs, truths, strict=True)]


def _coverage(plan: Plan, seed: int) -> tuple[Floats, int]:
    """Percentages by Fisher's bounds and by the ratio, and how many samples had no estimate."""
    random, held = np.random.default_rng(seed), []
    for _ in range(_SAMPLES):
        try:
            fit = plan.fit(random)
        except NoEstimateError:
            continue
        held.append([_held(fit.fisher, plan.law), _held(fit.likelihood_ratio, plan.law)])
    return floats(100 * np.mean(held, axis=0)), _SAMPLES - len(held)


def measure() -> Iterator[Result]:
    print("Percent held for shape, σ or λ / the 90 % life / P there; the target is for the ratio.")
    for seed, plan in enumerate(_PLANS):
        shares, refused = _coverage(plan, seed)
        fisher, ratio = (" / ".join(f"{share:.1f}" for share in row) for row in shares)
        detail = f"Fisher {fisher}; ratio {ratio}; no estimate {refused}"
        yield Result(str(plan), shares[1].min(), detail=detail, at_least=90)
