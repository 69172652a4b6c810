"""Inside a worker process."""

import ctypes
import importlib
import math
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice
from typing import Any

from django.db import close_old_connections
from django.utils import translation

LIBRARIES = "calculators.workers.libraries"

#: Beside a busy server it gets a twentieth of a core, and otherwise all of it.
_NICENESS = 14
_BELOW_NORMAL_PRIORITY_CLASS = 0x4000
_WATCH_SECONDS = 0.25


class Reply(Enum):
    ITEM = auto()
    RAISED = auto()
    READY = auto()


@dataclass(frozen=True)
class Job:
    function: Callable[..., Iterable[Any]]
    args: tuple[Any, ...]
    language: str
    seconds: float

    def items(self) -> Generator[Any, None, None]:
        """The language is never held across a `yield`.

        An abandoned stream is closed by the garbage collector, and restoring the language from
        there would change it for other work, or crash the interpreter.
        """
        with translation.override(self.language):
            items = iter(self.function(*self.args))
        while True:
            with translation.override(self.language):
                made = list(islice(items, 1))
            if not made:
                return
            yield made.pop()


class Raised:
    """An exception on its way to the server. Pickle alone would call it with its `args`."""

    def __init__(self, error: Exception) -> None:
        self.trace = "".join(traceback.format_exception(error))
        try:
            self.parts = pickle.dumps((type(error), error.args, vars(error)))
        except (pickle.PicklingError, AttributeError, TypeError):
            self.parts = pickle.dumps((RuntimeError, (repr(error),), {}))

    def rebuilt(self) -> Exception:
        kind, args, attributes = pickle.loads(self.parts)  # noqa: S301 (from our own process)
        error: Exception = kind.__new__(kind)
        error.args = args
        vars(error).update(attributes)
        error.add_note(f"In the worker:\n{self.trace}")
        return error


class _Watchdog(threading.Thread):
    """Ends the process when a job has had its processor time, or the server is gone."""

    deadline = math.inf

    def allow(self, seconds: float) -> None:
        self.deadline = time.process_time() + seconds

    def run(self) -> None:
        server = multiprocessing.parent_process()
        while server and server.is_alive() and time.process_time() < self.deadline:
            time.sleep(_WATCH_SECONDS)
        os._exit(1)


def serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which ends us.
    watchdog = _Watchdog(daemon=True)
    watchdog.start()
    _lower_priority()
    importlib.import_module(LIBRARIES)
    with suppress(EOFError, OSError):
        pipe.send((Reply.READY, None))
        while True:
            pipe.send(_do(pipe.recv(), pipe, watchdog))


def _do(job: Job, pipe: Any, watchdog: _Watchdog) -> tuple[Reply, Raised | None]:
    watchdog.allow(job.seconds)
    try:
        close_old_connections()
        for item in job.items():
            pipe.send((Reply.ITEM, item))
            watchdog.allow(job.seconds)
    except Exception as error:
        return Reply.RAISED, Raised(error)
    finally:
        watchdog.allow(math.inf)
    return Reply.READY, None


def _lower_priority() -> None:
    """The typesetter, which a worker starts, inherits it."""
    if sys.platform == "win32":
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, _BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(_NICENESS)
