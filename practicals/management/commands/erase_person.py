from contextlib import suppress
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from practicals.services.people import erase_person, why_not_erasable
from reliability_site.accounts.models import User


class Command(BaseCommand):
    help = "Delete a person's account, work, grades and files for good."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--yes", action="store_true", help="do not ask for confirmation")

    def handle(self, *args: Any, username: str, yes: bool, **options: Any) -> None:
        user = User.objects.filter(username=username.lower()).first()
        if user is None:
            raise CommandError(f"There is no account {username}.")
        if reason := why_not_erasable(user):
            raise CommandError(reason)
        if not (yes or _confirmed(user)):
            raise CommandError("Nothing was erased.")
        erase_person(user=user)
        self.stdout.write("Erased. Backups keep a copy until they expire.")


def _confirmed(user: User) -> bool:
    with suppress(EOFError):
        typed = input(f"To erase {user} and all their work, type the username again: ")
        return typed.strip().lower() == user.username
    return False
