from typing import Any

from django.core.management import BaseCommand, CommandParser

from reliability_site.accounts.services import Name, create_account


class Command(BaseCommand):
    help = "Create an instructor's account and print its username and password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("last_name")
        parser.add_argument("first_name")
        parser.add_argument("middle_name", nargs="?", default="")
        parser.add_argument(
            "--administrator", action="store_true", help="also let them manage other instructors"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        name = Name(options["last_name"], options["first_name"], options["middle_name"])
        sign_in = create_account(
            name=name, is_instructor=True, is_superuser=options["administrator"]
        )
        self.stdout.write(f"{sign_in.user.username}  {sign_in.password}")
