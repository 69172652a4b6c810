"""Sending a calculation to a worker, in the lane that its likely cost calls for."""

import time
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from calculators import workers
from calculators.catalogue import methods, sheets
from calculators.sheets import Calculator, Choice, InputError, Sheet
from calculators.text import Text
from calculators.views.busy import STOPPED

Value = TypeVar("Value")

LARGE_INPUT = 10_000
_SLOW_SECONDS = 1.5

#: Calculators whose latest small input was slow all the same. It only steers jobs to a lane.
_slow_lately: set[str] = set()


def typed_size(typed: Mapping[str, str]) -> int:
    return sum(map(len, typed.values()))


def in_worker(
    calculator: Calculator,
    size: int,
    task: Callable[..., Value],
    *args: Any,
    is_file: bool = False,
) -> Value:
    """`task(calculator, *args)`. `size` is that of the user's input, or 0 for an example."""
    name = calculator.name if isinstance(calculator, Sheet) else calculator.slug
    heavy = size > LARGE_INPUT or (size > 0 and name in _slow_lately)
    lane = workers.HEAVY if heavy else workers.DOCUMENTS if is_file else workers.EVERYDAY
    limit = workers.DOCUMENTS.seconds if is_file else lane.seconds
    try:
        outcome, seconds = lane.run_within(limit, _timed, task, name, *args)
    except workers.StoppedError:
        outcome, seconds = _Refusal({_blamed(calculator): STOPPED}), float("inf")
    if 0 < size <= LARGE_INPUT and not is_file:
        (_slow_lately.add if seconds > _SLOW_SECONDS else _slow_lately.discard)(name)
    if isinstance(outcome, _Refusal):
        raise InputError(outcome)
    return outcome


def _blamed(calculator: Calculator) -> str:
    if not isinstance(calculator, Sheet):
        return "request"
    typed = (item.key for item in calculator.inputs if not isinstance(item, Choice))
    return calculator.heavy_input or next(typed, "request")


class _Refusal(dict[str, Text]):
    """Errors by field. They may have been as slow to find as an answer."""


def _timed(task: Callable[..., Value], name: str, *args: Any) -> tuple[Value | _Refusal, float]:
    start = time.process_time()
    outcome: Value | _Refusal
    try:
        outcome = task(methods().get(name) or sheets()[name], *args)
    except InputError as error:
        outcome = _Refusal({key: str(message) for key, message in error.errors.items()})
    return outcome, time.process_time() - start
