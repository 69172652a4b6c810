from pathlib import Path
from typing import Any
from zipfile import is_zipfile

from django.core.management import BaseCommand, CommandError, CommandParser

from reliability_site.database.archive import BackupError
from reliability_site.database.backups import back_up, dated_path


class Command(BaseCommand):
    help = "Write the whole database, attachments too, to one file. The site may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "path", nargs="?", type=Path, help="a file or a folder; by default the data's backups/"
        )

    def handle(self, *args: Any, path: Path | None, **options: Any) -> None:
        if path is None or path.is_dir():
            path = dated_path("backup", ".zip", path)
        elif path.exists() and path.stat().st_size and not is_zipfile(path):
            raise CommandError(f"{path} exists and is not a backup. Choose another name.")
        try:
            back_up(path)
        except BackupError as error:
            raise CommandError(error) from error
        self.stdout.write(str(path))
