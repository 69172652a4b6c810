from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from reliability_site.translations import FOLDER, PLURAL_FORMS


class Command(BaseCommand):
    help = "Bring the .po files in step with the source, and list what is not translated."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--check", action="store_true", help="change nothing, only report")

    def handle(self, *args: Any, check: bool, **options: Any) -> None:
        from reliability_site.translations import extraction  # Needs the development packages.

        problems = []
        for language in PLURAL_FORMS:
            wanted = extraction.catalogues(language)
            for path in sorted({*wanted, *(FOLDER / language).glob("*.po")}):
                text = str(wanted[path]) if path in wanted else ""
                if text != (path.read_text(encoding="utf-8") if path.exists() else ""):
                    if check:
                        problems.append(f"{path.name} is out of date: run manage.py translations")
                    elif text:
                        path.write_text(text, encoding="utf-8", newline="\n")
                    else:
                        path.unlink()
                problems += [
                    f"{path.name}: {entry.msgid!r} {fault}"
                    for entry in wanted.get(path, ())
                    for fault in extraction.faults(entry)
                ]
        if problems:
            raise CommandError("\n".join([f"{len(problems)} problems", *problems]))
        self.stdout.write("The translations are complete.")
