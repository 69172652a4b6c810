"""One process at a time changes the shape of the database."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.db import connection

_ADVISORY_KEY = int.from_bytes(b"reliable")
_PATIENCE_SECONDS = 3600


@contextmanager
def maintenance_lock() -> Iterator[None]:
    """Wait for any other holder. A holder that is killed lets go."""
    if connection.vendor == "sqlite":
        # SQLite's own locking, on an empty file, works on every operating system.
        path = f"{connection.settings_dict['NAME']}-lock"
        with closing(sqlite3.connect(path, timeout=_PATIENCE_SECONDS)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
        return
    with closing(connection.copy()) as holder, holder.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_KEY])
        yield
