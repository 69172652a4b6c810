"""Deadline night: a class hands in within a minute, beside exports and heavy calculations.

A process has one database, so this module runs itself once for each set-up.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import nullcontext

import msgspec

from benchmarks import postgres
from benchmarks.measuring import Result
from run import ROOT


def measure() -> Iterator[Result]:
    yield from _night("SQLite", processes=1)
    if postgres.programs():
        yield from _night("PostgreSQL", processes=2)
    else:
        print("PostgreSQL is not installed, so only SQLite was measured.")


def _night(database: str, *, processes: int) -> Iterator[Result]:
    print(f"{database}, server processes: {processes}, cores: {os.cpu_count()}", flush=True)
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        postgres.cluster() if database == "PostgreSQL" else nullcontext() as cluster,
    ):
        environment = os.environ | {"RELIABILITY_DATA_DIR": folder}
        environment |= {"DATABASE_URL": cluster.url} if cluster else {}
        command = [sys.executable, "-m", "benchmarks.deadline", str(processes)]
        output = subprocess.check_output(command, env=environment, cwd=ROOT)
    for name, value, at_least, at_most, detail in msgspec.json.decode(output):
        yield Result(name, value, float(at_most), detail, float(at_least))


if __name__ == "__main__":
    import django

    django.setup()

    from benchmarks.night import run_night

    rows = [
        (one.name, one.value, str(one.at_least), str(one.at_most), one.detail)
        for one in run_night(int(sys.argv[1]))
    ]
    sys.stdout.buffer.write(msgspec.json.encode(rows))
