"""The real server in a process of its own, on the loopback address, and a client for it."""

import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPResponse
from itertools import count

import psutil
from django.test import Client

from benchmarks.postgres import free_port
from reliability_site.accounts.models import User
from run import ROOT

_FORM = "application/x-www-form-urlencoded"
_CSRF_TOKEN = "benchmark".ljust(32, "0")
_SAMPLE_SECONDS = 0.1
# These two cost enough processor time to disturb what is measured.
_SAMPLES_A_SEARCH, _SAMPLES_A_TOTAL = 5, 50


@dataclass
class Server:
    port: int
    process: psutil.Process
    start_seconds: float
    #: The most resident bytes seen in it and in each process under it, by process id.
    peaks: dict[int, int] = field(default_factory=dict)
    peak_together: int = 0

    def processor_seconds(self) -> float:
        """Without its workers'."""
        times = self.process.cpu_times()
        return float(times.user + times.system)

    @contextmanager
    def watching_memory(self) -> Iterator[None]:
        done = threading.Event()
        watcher = threading.Thread(target=self._watch, args=[done])
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()

    def peak_megabytes(self) -> tuple[float, float]:
        """Its own, and that of the largest worker or typesetter."""
        others = (peak for pid, peak in self.peaks.items() if pid != self.process.pid)
        return self.peaks[self.process.pid] / 1e6, max(others, default=0) / 1e6

    def _watch(self, done: threading.Event) -> None:
        for sample in count():
            if sample % _SAMPLES_A_SEARCH == 0:
                processes = [self.process, *self.process.children(recursive=True)]
            if sample % _SAMPLES_A_TOTAL == 0:
                self.peak_together = max(self.peak_together, sum(map(_share, processes)))
            for process in processes:
                with suppress(psutil.Error):
                    resident = process.memory_info().rss
                    self.peaks[process.pid] = max(resident, self.peaks.get(process.pid, 0))
            if done.wait(_SAMPLE_SECONDS):
                return


def _share(process: psutil.Process) -> int:
    """On Linux, a page that several processes share is divided among them."""
    try:
        memory = process.memory_full_info()
    except psutil.Error:
        return 0
    return int(getattr(memory, "pss", memory.rss))


@contextmanager
def started() -> Iterator[Server]:
    port, start = free_port(), time.perf_counter()
    command = [sys.executable, str(ROOT / "manage.py"), "serve", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout is not None
            if not any(line.startswith(b"Serving") for line in server.stdout):
                raise RuntimeError("the server did not start")
            yield Server(port, _interpreter(server.pid), time.perf_counter() - start)
        finally:
            server.terminate()


def _interpreter(pid: int) -> psutil.Process:
    """On Windows a virtual environment's `python` only launches the real one."""
    process = psutil.Process(pid)
    launched = sys.platform == "win32" and sys.prefix != sys.base_prefix
    return process.children()[0] if launched else process


@contextmanager
def serving() -> Iterator[int]:
    with started() as server:
        yield server.port


class StatusError(RuntimeError):
    def __init__(self, path: str, status: int) -> None:
        super().__init__(f"{path} answered {status}")
        self.status = status


class Visitor:
    def __init__(self, port: int, user: User | None = None) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=90)
        cookies = f"csrftoken={_CSRF_TOKEN}"
        if user:
            client = Client()
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
            cookies += f"; sessionid={client.cookies['sessionid'].value}"
        self.headers = {
            "Cookie": cookies,
            "X-CSRFToken": _CSRF_TOKEN,
            "Accept-Language": "ru",
        }

    def fetch(self, path: str, body: bytes | None = None, content_type: str = _FORM) -> bytes:
        return self.open(path, body, content_type).read()

    def redirected(self, path: str, body: bytes) -> str:
        """Where posting a form leads."""
        response = self.open(path, body, status=302)
        response.read()
        return response.headers["Location"]

    def open(
        self, path: str, body: bytes | None = None, content_type: str = _FORM, status: int = 200
    ) -> HTTPResponse:
        method = "GET" if body is None else "POST"
        self.connection.request(method, path, body, self.headers | {"Content-Type": content_type})
        response = self.connection.getresponse()
        if response.status != status:
            response.read()
            raise StatusError(path, response.status)
        return response
