"""The server's threads. They are few: each has a database connection, and Python runs one at a
time, so more of them would only stretch the longest ordinary request, which is a submission.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import takewhile
from typing import Any

from django.db import connection, connections
from waitress.task import ThreadedTaskDispatcher


def _hands_in(channel: Any) -> bool:
    return any(
        getattr(one, "command", "") == "POST" and getattr(one, "path", "").endswith("/submit/")
        for one in channel.requests[:1]
    )


class Threads(ThreadedTaskDispatcher):
    """A request that waits for a worker does not count: another thread stands in for it."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._wanted = 0
        self._resizing = threading.Lock()
        self._add(count)

    @contextmanager
    def standing_aside(self, has_to_queue: bool) -> Iterator[None]:
        if has_to_queue and not connection.in_atomic_block:
            connection.close()
        self._add(1)
        try:
            yield
        finally:
            self._add(-1)

    def add_task(self, task: Any) -> None:
        """A report that is being handed in waits only for others like it."""
        with self.lock:
            ahead = list(takewhile(_hands_in, self.queue)) if _hands_in(task) else self.queue
            self.queue.insert(len(ahead), task)
            self.queue_cv.notify()

    def handler_thread(self, thread_no: int) -> None:
        try:
            super().handler_thread(thread_no)
        finally:
            connections.close_all()

    def _add(self, count: int) -> None:
        with self._resizing:
            self._wanted += count
            self.set_thread_count(self._wanted)
