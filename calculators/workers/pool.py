"""The server's side of the worker processes: they start on demand and are kept for reuse."""

import logging
import multiprocessing
import os
import sys
import threading
from collections.abc import Generator
from multiprocessing import forkserver
from pathlib import Path
from typing import Any

from calculators.workers import process
from calculators.workers.process import Job, Reply

logger = logging.getLogger(__name__)

_MOST_IDLE = 4
_STARTING_SECONDS = 120
#: On a busy machine a worker gets only a share of a core, so the clock allows it this much more.
_SLOWDOWN = 4

# Forking the server itself would copy the locks of its other threads. On Linux a process of one
# thread loads the libraries once and forks the workers, which then start at once and share that
# memory. Windows cannot fork, nor can macOS safely, so there each worker loads its own.
if sys.platform == "linux":
    _CONTEXT = multiprocessing.get_context("forkserver")
else:
    _CONTEXT = multiprocessing.get_context("spawn")


class StoppedError(Exception):
    """The job ran out of time, or its process died."""


class Worker:
    def __init__(self) -> None:
        self.pipe, theirs = _CONTEXT.Pipe()
        self.process = _CONTEXT.Process(target=process.serve, args=[theirs], daemon=True)
        self.process.start()
        theirs.close()
        self.is_ready = False

    def send(self, job: Job) -> None:
        if not self.is_ready:
            self.receive(_STARTING_SECONDS)
            self.is_ready = True
        try:
            self.pipe.send(job)
        except OSError:
            raise StoppedError from None

    def receive(self, seconds: float) -> tuple[Reply, Any]:
        try:
            if self.pipe.poll(seconds):
                reply: tuple[Reply, Any] = self.pipe.recv()
                return reply
        except (EOFError, OSError):
            pass
        logger.warning("Worker %s ran out of time or died", self.process.pid)
        raise StoppedError

    def kill(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Pool:
    """It has no bound of its own: the lanes are the bound."""

    def __init__(self) -> None:
        self.running = 0
        self._idle: list[Worker] = []
        self._lock = threading.Lock()

    def warm_up(self) -> None:
        """Begin to load the libraries, without waiting for it."""
        if _CONTEXT.get_start_method() == "spawn":
            self._idle.append(Worker())
            return
        # In Python 3.11 the fork server ignores our `sys.path`, and would not find a checkout.
        paths = (str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH"))
        os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
        forkserver.set_forkserver_preload([process.LIBRARIES])
        forkserver.ensure_running()

    def items(self, job: Job) -> Generator[Any, None, None]:
        """A worker that is left in the middle of a job, for any reason, is killed."""
        worker, reply = self._take(), Reply.ITEM
        try:
            worker.send(job)
            while reply is Reply.ITEM:
                reply, content = worker.receive(_SLOWDOWN * job.seconds)
                if reply is Reply.ITEM:
                    yield content
                elif reply is Reply.RAISED:
                    raise content.rebuilt()
        finally:
            self._give_back(worker, reusable=reply is not Reply.ITEM)

    def close(self) -> None:
        while self._idle:
            self._idle.pop().kill()

    def _take(self) -> Worker:
        with self._lock:
            self._idle = [one for one in self._idle if one.process.is_alive()]
            worker = self._idle.pop() if self._idle else Worker()
            self.running += 1
            return worker

    def _give_back(self, worker: Worker, *, reusable: bool) -> None:
        with self._lock:
            self.running -= 1
            if reusable and len(self._idle) < _MOST_IDLE:
                self._idle.append(worker)
                return
        worker.kill()
