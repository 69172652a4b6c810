"""Copying the whole database while the site runs."""

import os
import sqlite3
import tempfile
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, cast
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.conf import settings
from django.db import DatabaseError, connection, models

from reliability_site.database import schema
from reliability_site.database.archive import (
    FORMAT,
    MANIFEST,
    BackupError,
    Manifest,
    Table,
    write_table,
)


def dated_path(stem: str, suffix: str, folder: Path | None = None) -> Path:
    if folder is None:
        folder = settings.DATA_DIR / "backups"
        folder.mkdir(mode=0o700, exist_ok=True)
    return folder / f"{stem}-{datetime.now(UTC):%Y-%m-%dT%H%M%S.%fZ}{suffix}"


def back_up(path: Path) -> Manifest:
    """Every table as it was at one moment, in the shape that its applied migrations give it."""
    with _whole_file(path) as partial, _one_moment():
        made_at, migrations = datetime.now(UTC).isoformat(), schema.applied_migrations()
        if not migrations:
            raise BackupError("The database is empty, so there is nothing to back up.")
        if unknown := schema.unknown(migrations):
            raise BackupError(f"The database belongs to a newer version: it has {unknown[0]}.")
        with ZipFile(partial, "w", ZIP_DEFLATED) as archive:
            tables = {
                label: _copy_table(archive, label, model)
                for label, model in schema.models_after(migrations).items()
            }
            manifest = Manifest(FORMAT, made_at, migrations, tables)
            archive.writestr(MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


def copy_sqlite(path: Path) -> None:
    """The database's own file, which the version that wrote it opens as it is."""
    connection.ensure_connection()
    with _whole_file(path) as partial, closing(sqlite3.connect(partial)) as copy:
        copy.execute("PRAGMA journal_mode=OFF")
        connection.connection.backup(copy)


def rows_at_once(model: type[models.Model]) -> int:
    """An attachment may be 10 MB, and a report some hundreds of kilobytes."""
    return 1 if any(isinstance(one, models.BinaryField) for one in model._meta.fields) else 50


def _copy_table(archive: ZipFile, label: str, model: type[models.Model]) -> Table:
    fields = list(model._meta.local_concrete_fields)
    rows = model._base_manager.order_by("pk").values_list(*(field.attname for field in fields))
    stream = cast("Generator[Any]", rows.iterator(rows_at_once(model)))
    with closing(stream):  # After a failure too, its cursor must close before the transaction.
        return write_table(archive, label, fields, stream)


@contextmanager
def _one_moment() -> Iterator[None]:
    """A transaction that only reads, and so holds up no writer; `atomic` would on SQLite."""
    isolation = "" if connection.vendor == "sqlite" else "ISOLATION LEVEL REPEATABLE READ READ ONLY"
    with connection.cursor() as cursor:
        cursor.execute(f"BEGIN {isolation}")
        try:
            yield
        finally:
            connection.connection.rollback()


@contextmanager
def _whole_file(path: Path) -> Iterator[Path]:
    """The file gets its name only once all of it is on the disk. Only its owner can read it."""
    try:
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=path.parent) as folder:
            partial = Path(folder, path.name)
            partial.touch(mode=0o600)
            yield partial
            with partial.open("rb+") as file:
                os.fsync(file.fileno())
            partial.replace(path)
    except OSError as error:
        raise BackupError(f"{path} could not be written: {error.strerror}.") from error
    except (sqlite3.Error, DatabaseError) as error:
        raise BackupError(f"{path} could not be made: {error}") from error
