from typing import Any

from django.core.management import BaseCommand

from practicals.services.demonstration import remove_demonstration


class Command(BaseCommand):
    help = "Delete the demonstration course, all the work in it, and its invented people."

    def handle(self, *args: Any, **options: Any) -> None:
        remove_demonstration()
