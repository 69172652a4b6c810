"""Putting a backup in place of the database, whichever kind of database it came from."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.core.management.commands import migrate
from django.db import DatabaseError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from reliability_site.database import schema
from reliability_site.database.archive import BackupError, Manifest, Table, opened, read_table
from reliability_site.database.backups import back_up, dated_path, rows_at_once
from reliability_site.database.locking import maintenance_lock


def restore(path: Path, *, replace: bool) -> tuple[Manifest, Path | None]:
    """Build the tables as they were, fill them, and migrate. Also says where the old data went."""
    with opened(path) as (archive, manifest), maintenance_lock():
        if unknown := schema.unknown(manifest.migrations):
            raise BackupError(f"{path} was made by a newer version: it has {unknown[0]}.")
        present = _present_models()
        set_aside = _set_aside(present, allowed=replace)
        with _all_or_nothing():
            _drop(present)
            _create(manifest.migrations)
            _fill(archive, manifest)
        # Django's own command: ours would wait for the lock that is held here.
        call_command(migrate.Command(), verbosity=0, interactive=False)
    return manifest, set_aside


def _present_models() -> dict[str, type[models.Model]]:
    applied = schema.applied_migrations()
    if schema.unknown(applied):
        raise BackupError("This database belongs to a newer version. Restore into an empty one.")
    return schema.models_after(applied)


def _set_aside(present: dict[str, type[models.Model]], *, allowed: bool) -> Path | None:
    users = present.get(settings.AUTH_USER_MODEL.lower())
    if users is None or not users._base_manager.exists():
        return None
    if not allowed:
        raise BackupError("This database is in use. To put the backup in its place, add --replace.")
    path = dated_path("before-restore", ".zip")
    back_up(path)
    return path


@contextmanager
def _all_or_nothing() -> Iterator[None]:
    try:
        # SQLite changes tables inside a transaction only if its foreign keys were off before it.
        with connection.constraint_checks_disabled(), transaction.atomic():
            yield
            connection.check_constraints()
    except (DatabaseError, KeyError, ValidationError, ValueError) as error:
        raise BackupError(
            f"Nothing was restored, and the database is as it was: {error}"
        ) from error


def _drop(present: dict[str, type[models.Model]]) -> None:
    recorder = MigrationRecorder(connection)
    with connection.schema_editor() as editor:
        for model in present.values():
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(_table(model))})
    if recorder.has_table():
        recorder.flush()


def _create(migrations: list[schema.Migration]) -> None:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    wanted = dict.fromkeys(key for target in migrations for key in graph.forwards_plan(target))
    executor.migrate(migrations, plan=[(graph.nodes[key], False) for key in wanted])


def _fill(archive: ZipFile, manifest: Manifest) -> None:
    wanted = schema.models_after(manifest.migrations)
    tables = [_table(model) for model in wanted.values()]
    connection.check_constraints()  # PostgreSQL empties no table while checks are put off.
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), tables))
    for label, model in wanted.items():
        _fill_table(archive, label, manifest.tables[label], model)
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(wanted.values())):
            cursor.execute(statement)


def _fill_table(archive: ZipFile, label: str, table: Table, model: type[models.Model]) -> None:
    by_column = {field.attname: field for field in model._meta.local_concrete_fields}
    fields = [by_column[column] for column in table.columns]
    for field in fields:
        if isinstance(field, models.DateField):
            field.auto_now = field.auto_now_add = False
    rows = (model(**row) for row in read_table(archive, label, fields))
    while batch := list(islice(rows, rows_at_once(model))):
        model._base_manager.bulk_create(batch)
    if model._base_manager.count() != table.rows:
        raise ValueError(f"{label} should have {table.rows} rows")


def _table(model: type[models.Model]) -> str:
    return model._meta.db_table
