"""How many jobs run at once, and how many may wait."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from itertools import islice
from typing import Any, TypeVar, TypeVarTuple

from calculators.text import active_language
from calculators.workers.pool import Pool
from calculators.workers.process import Job

Arguments = TypeVarTuple("Arguments")
Value = TypeVar("Value")
Waiting = Callable[[bool], AbstractContextManager[object]]

_pool: Pool | None = None
_while_waiting: Waiting = nullcontext


class BusyError(Exception):
    """The queue is full, or did not move in time."""


def start(*, while_waiting: Waiting) -> None:
    """Send jobs to workers from now on.

    A thread waits for its job inside `while_waiting(has_to_queue)`.
    """
    global _pool, _while_waiting
    _pool, _while_waiting = Pool(), while_waiting
    _pool.warm_up()


def are_busy() -> bool:
    return _pool is not None and _pool.running > 0


class Lane:
    """First come, first served. `seconds` is the processor time that a job may take."""

    def __init__(self, *, places: int, queue: int, seconds: float, patience: float = 40) -> None:
        self.places, self.queue, self.seconds, self.patience = places, queue, seconds, patience
        self._free = places
        self._waiting: deque[threading.Event] = deque()
        self._lock = threading.Lock()

    def run(self, function: Callable[[*Arguments], Value], *args: *Arguments) -> Value:
        """Call a module's function. What it takes, returns and raises must be fit to pickle."""
        return self.run_within(self.seconds, function, *args)

    def run_within(
        self, seconds: float, function: Callable[[*Arguments], Value], *args: *Arguments
    ) -> Value:
        if _pool is None:
            return function(*args)
        values: Iterator[Value] = self._begun(_once, (function, args), seconds)
        (value,) = values
        return value

    def stream(
        self, function: Callable[[*Arguments], Iterable[Value]], *args: *Arguments
    ) -> Generator[Value, None, None]:
        """The same for a generator, with `seconds` for each item. Close it to give up the place."""
        return self._begun(function, args, self.seconds)

    def _begun(
        self, function: Callable[..., Iterable[Any]], args: tuple[Any, ...], seconds: float
    ) -> Generator[Any, None, None]:
        """The first item is made at once, while a refusal can still become a page."""
        items = self._items(Job(function, args, active_language(), seconds))
        next(items)
        return items

    def _items(self, job: Job) -> Generator[Any, None, None]:
        with (
            self.place() if _pool else nullcontext(),
            closing(_pool.items(job) if _pool else job.items()) as items,
        ):
            first = list(islice(items, 1))
            yield None
            yield from first
            yield from items

    @contextmanager
    def place(self) -> Iterator[None]:
        turn = self._join()
        try:
            with _while_waiting(not turn.is_set()):
                if not turn.wait(self.patience):
                    raise BusyError
                yield
        finally:
            self._leave(turn)

    def _join(self) -> threading.Event:
        """The event is set when a place is the caller's."""
        turn = threading.Event()
        with self._lock:
            if self._free:
                self._free -= 1
                turn.set()
            elif len(self._waiting) < self.queue:
                self._waiting.append(turn)
            else:
                raise BusyError
        return turn

    def _leave(self, turn: threading.Event) -> None:
        with self._lock:
            if not turn.is_set():
                self._waiting.remove(turn)
            elif self._waiting:
                self._waiting.popleft().set()
            else:
                self._free += 1


def _once(function: Callable[..., Value], args: tuple[Any, ...]) -> Iterator[Value]:
    yield function(*args)
