"""Making processes take turns."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.db import connection
from django.db.models import Model

_ADVISORY_KEY = int.from_bytes(b"reliable")
_PATIENCE_SECONDS = 3600


def take_turns(row: Model) -> None:
    """Wait for other transactions that named this row. On SQLite all of them take turns anyway."""
    type(row)._base_manager.select_for_update(no_key=True).filter(pk=row.pk).exists()


@contextmanager
def maintenance_lock() -> Iterator[None]:
    """For migrating, restoring and the first start. A holder that is killed lets go."""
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
