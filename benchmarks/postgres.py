"""A PostgreSQL cluster that is thrown away, on the loopback address.

with cluster() as database: ...           `database.url` is a DATABASE_URL
python -m benchmarks.postgres COMMAND...  runs the command with DATABASE_URL set
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

# PostgreSQL refuses to run as root.
_OWNER = "postgres" if os.name == "posix" and os.geteuid() == 0 else None


def programs() -> Path | None:
    """The folder of the server's programs, which Debian keeps off the PATH."""
    debian = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    found = shutil.which("initdb") or max(debian, default=None)
    return Path(found).resolve().parent if found else None


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@dataclass(frozen=True)
class Cluster:
    folder: Path
    port: int
    password: str

    @property
    def url(self) -> str:
        return f"postgres://reliability:{self.password}@127.0.0.1:{self.port}/postgres"

    def start(self) -> None:
        self.run("pg_ctl", "start", "--wait", "--log", "log")

    def stop(self) -> None:
        """As in a power cut: nothing is written out, and the next start recovers from the log."""
        if (self.folder / "data" / "postmaster.pid").exists():
            self.run("pg_ctl", "stop", "--wait", "--mode", "immediate")

    def run(self, program: str, *arguments: str) -> None:
        folder = programs()
        if folder is None:
            raise RuntimeError("PostgreSQL is not installed")
        command = [str(folder / program), "--pgdata", "data", *arguments]
        subprocess.run(command, cwd=self.folder, user=_OWNER, stdout=subprocess.DEVNULL, check=True)


@contextmanager
def cluster(*, durable: bool = True, inside: Path | None = None) -> Iterator[Cluster]:
    """A running, empty cluster. One that is not `durable` never waits for the disk."""
    with tempfile.TemporaryDirectory(prefix="reliability-postgres-", dir=inside) as name:
        made = Cluster(Path(name), free_port(), secrets.token_hex(16))
        (made.folder / "password").write_text(made.password)
        if _OWNER:
            for path in (made.folder, made.folder / "password"):
                shutil.chown(path, _OWNER)
        made.run(
            "initdb",
            *("--username=reliability", "--pwfile=password", "--auth=scram-sha-256"),
            *("--encoding=UTF8", "--locale=C", "--no-sync"),
        )
        with (made.folder / "data" / "postgresql.conf").open("a") as configuration:
            configuration.write(
                f"port = {made.port}\nlisten_addresses = '127.0.0.1'\n"
                f"unix_socket_directories = ''\nfsync = {durable}\n"
            )
        made.start()
        try:
            yield made
        finally:
            made.stop()


if __name__ == "__main__":
    with cluster(durable=False) as database:
        status = subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": database.url})
    sys.exit(status)
