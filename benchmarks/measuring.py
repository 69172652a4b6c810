import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Result:
    name: str
    value: float
    at_most: float = math.inf
    detail: str = ""
    at_least: float = -math.inf

    @property
    def met(self) -> bool:
        return self.at_least <= self.value <= self.at_most

    def __str__(self) -> str:
        verdict = "ok" if self.met else "MISSED"
        upper = self.at_most < math.inf
        target = f"at most {self.at_most:g}" if upper else f"at least {self.at_least:g}"
        if not upper and self.at_least == -math.inf:
            target = verdict = ""
        elif self.at_least == self.at_most:
            target = f"exactly {self.at_most:g}"
        return f"{self.name:<52}{self.value:8.2f}  {target:<13}{verdict:<8}{self.detail}"


def ratio(name: str, seconds: float, baseline: float, *, at_most: float) -> Result:
    detail = f"{1000 * seconds:.1f} ms / {1000 * baseline:.1f} ms"
    return Result(name, seconds / baseline, at_most, detail)


def medians(rounds: int, *actions: Callable[[int], object], warm_up: int = 2) -> list[float]:
    """Median seconds of each action. They take turns, so that a busy moment slows them alike."""
    timings: list[list[float]] = [[] for _ in actions]
    for number in range(warm_up + rounds):
        for action, seconds in zip(actions, timings, strict=True):
            start = time.perf_counter()
            action(number)
            seconds.append(time.perf_counter() - start)
    return [median(seconds[warm_up:]) for seconds in timings]
