"""Kill the server, stop the database and fill the disk while a class hands in.

Each drill restores the same class into a database of its own. Students send a photo with their
report and try until they have a receipt. The database is then read back through a backup.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from django.conf import settings

from benchmarks import handing_in
from benchmarks.handing_in import Attempts, Student
from benchmarks.measuring import Result
from benchmarks.postgres import Cluster, cluster, free_port, programs
from reliability_site.database.backups import back_up
from run import ROOT

_STUDENTS = 24
_AT_ONCE = 4
_FAULTS = 3
_DISK_MB = 200


@dataclass
class Site:
    """A server process and its data, all under `disk`."""

    disk: Path
    database: Cluster | None
    port: int = field(default_factory=free_port)
    server: subprocess.Popen[bytes] | None = None

    def command(self, *arguments: object) -> subprocess.Popen[bytes]:
        environment = os.environ | {
            "RELIABILITY_DATA_DIR": str(self.disk / "data"),
            "RELIABILITY_SECRET_KEY": settings.SECRET_KEY,
            "DATABASE_URL": self.database.url if self.database else "",
        }
        return subprocess.Popen(
            [sys.executable, ROOT / "manage.py", *map(str, arguments)],
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if arguments[0] == "serve" else None,
        )

    def manage(self, *arguments: object) -> None:
        process = self.command(*arguments)
        process.communicate()
        if process.returncode:
            raise RuntimeError(f"{arguments[0]} failed")

    def start(self) -> None:
        self.server = self.command("serve", "--port", self.port)
        if not any(line.startswith(b"Serving") for line in self.server.stdout or ()):
            raise RuntimeError("the server did not start")

    def kill(self) -> None:
        if self.server:
            with self.server:
                self.server.kill()


@contextmanager
def _killed_server(site: Site) -> Iterator[None]:
    site.kill()
    yield
    site.start()


@contextmanager
def _stopped_database(site: Site) -> Iterator[None]:
    assert site.database
    site.database.stop()
    yield
    site.database.start()


@contextmanager
def _full_disk(site: Site) -> Iterator[None]:
    assert site.disk.is_mount()  # Never the machine's own disk.
    ballast = site.disk / "ballast"
    with suppress(OSError), ballast.open("wb", buffering=0) as file:
        for _ in range(_DISK_MB + 1):
            file.write(bytes(2**20))
    yield
    ballast.unlink()
    if site.database:  # With no room for its log, PostgreSQL may have shut down.
        site.database.stop()
        site.database.start()


Fault = Callable[[Site], AbstractContextManager[None]]

_DRILLS: tuple[tuple[str, Fault, bool], ...] = (
    ("SQLite, killed server", _killed_server, False),
    ("SQLite, full disk", _full_disk, False),
    ("PostgreSQL, killed server", _killed_server, True),
    ("PostgreSQL, stopped", _stopped_database, True),
    ("PostgreSQL, full disk", _full_disk, True),
)


def measure() -> Iterator[Result]:
    students = handing_in.ready_class(_STUDENTS)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        back_up(scratch / "class.zip")
        for title, fault, on_postgresql in _DRILLS:
            with ExitStack() as stack:
                disk = Path(stack.enter_context(tempfile.TemporaryDirectory()))
                disk.chmod(0o755)
                if on_postgresql and not programs():
                    print(f"{title}: not run, because PostgreSQL is not installed")
                elif fault is _full_disk and not stack.enter_context(_small_disk(disk)):
                    print(f"{title}: not run, because only root on Linux can mount a small disk")
                else:
                    database = stack.enter_context(cluster(inside=disk)) if on_postgresql else None
                    site = Site(disk, database)
                    stack.callback(site.kill)
                    yield _drill(title, site, fault, students, scratch)


@contextmanager
def _small_disk(folder: Path) -> Iterator[bool]:
    mount = ["mount", "-t", "tmpfs", "-o", f"size={_DISK_MB}m,mode=755", "drill", str(folder)]
    if sys.platform != "linux" or os.geteuid() or subprocess.call(mount):
        yield False
        return
    try:
        yield True
    finally:
        subprocess.check_call([shutil.which("umount") or "umount", "--lazy", folder])


def _drill(title: str, site: Site, fault: Fault, students: list[Student], scratch: Path) -> Result:
    site.manage("restore", scratch / "class.zip")
    site.start()
    seen = Attempts(site.port)
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        sending = [pool.submit(seen.hand_in, student) for student in students]
        try:
            for number in range(1, _FAULTS + 1):
                _wait_for(lambda due=number * _STUDENTS // (_FAULTS + 2): len(seen.receipts) >= due)
                with fault(site):
                    enough = len(seen.failures) + _AT_ONCE
                    _wait_for(
                        lambda due=enough: (
                            len(seen.failures) >= due or len(seen.receipts) == _STUDENTS
                        )
                    )
            for one in sending:
                one.result(timeout=300)
        finally:
            seen.give_up.set()
    site.kill()
    site.manage("backup", scratch / "after.zip")

    allowed = handing_in.NO_ANSWER if fault is _killed_server else handing_in.EXPLAINED
    problems = handing_in.audit(scratch / "after.zip", seen.receipts, students)
    problems += [failure for failure in seen.failures if failure != allowed]
    if not seen.failures:
        problems.append("the fault was never met")
    detail = f"{len(seen.receipts)} receipts, {len(seen.failures)} failed tries {problems or ''}"
    return Result(f"Faults: {title}", len(problems), 0, detail)


def _wait_for(condition: Callable[..., bool]) -> None:
    deadline = time.monotonic() + 300
    while not condition():
        if time.monotonic() > deadline:
            raise RuntimeError("the class is stuck")
        time.sleep(0.01)
