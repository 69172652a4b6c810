from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from practicals.exports.personal_data import personal_zip
from reliability_site.accounts.models import User


class Command(BaseCommand):
    help = "Write all that is held about a person to a new ZIP file."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, username: str, file: Path, **options: Any) -> None:
        user = User.objects.filter(username=username.lower()).first()
        if user is None:
            raise CommandError(f"There is no account {username}.")
        content = personal_zip(user)
        try:
            with Path(file).open("xb") as output:
                output.write(content)
        except OSError as error:
            raise CommandError(error) from error
