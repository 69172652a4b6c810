from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import OperationalError

from reliability_site.database.archive import BackupError
from reliability_site.database.restoring import restore


class Command(BaseCommand):
    help = "Load a file that `backup` wrote, in this or an earlier version. Stop the site first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path)
        parser.add_argument(
            "--replace", action="store_true", help="back up a database in use, and replace it"
        )

    def handle(self, *args: Any, path: Path, replace: bool, **options: Any) -> None:
        try:
            manifest, set_aside = restore(path, replace=replace)
        except (BackupError, OperationalError) as error:
            raise CommandError(error) from error
        if set_aside:
            self.stdout.write(f"What the database held is in {set_aside}")
        rows = sum(table.rows for table in manifest.tables.values())
        self.stdout.write(f"Restored {rows} rows, as they were at {manifest.made_at}")
