from typing import Any

from django.core.management import CommandError, call_command
from django.core.management.commands import migrate
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from reliability_site.database.archive import BackupError
from reliability_site.database.backups import copy_sqlite, dated_path
from reliability_site.database.locking import maintenance_lock


def _would_change_stored_data(app_label: str | None) -> bool:
    """Naming an app is how migrations are undone, so that always counts."""
    executor = MigrationExecutor(connection)
    pending = executor.migration_plan(executor.loader.graph.leaf_nodes())
    return bool(executor.loader.applied_migrations and (pending or app_label))


class Command(migrate.Command):
    help = "Update the database's tables, one process at a time. SQLite is copied first."

    def handle(self, *args: Any, **options: Any) -> None:
        only_looks = options["plan"] or options["check_unapplied"]
        with maintenance_lock():
            copies = connection.vendor == "sqlite" and not only_looks
            if copies and _would_change_stored_data(options["app_label"]):
                self._copy()
            super().handle(*args, **options)
            if not only_looks:
                call_command("createcachetable", verbosity=0)

    def _copy(self) -> None:
        path = dated_path("before-upgrade", ".sqlite3")
        try:
            copy_sqlite(path)
        except BackupError as error:
            raise CommandError(f"The database was not upgraded. {error}") from error
        self.stdout.write(f"The database as it was before this upgrade is in {path}")
