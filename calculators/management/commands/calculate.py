import json
import sys
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandParser
from django.utils import translation
from django.utils.translation import gettext as _

from calculators.catalogue import sheets
from calculators.reading import ReadingError
from calculators.sheets import InputError, stored
from calculators.sheets.results import errors_json, read_json, solution_json


class Command(BaseCommand):
    help = "Run a calculator and print what the JSON API would answer."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("slug", help=f"one of: {', '.join(sheets())}")
        parser.add_argument("input", nargs="?", help="a JSON file of inputs; - or a pipe for stdin")
        parser.add_argument(
            "--file",
            action="append",
            default=[],
            metavar="FIELD=PATH",
            help="take one input from a file",
        )
        parser.add_argument("--language", choices=dict(settings.LANGUAGES))

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override(options["language"] or settings.LANGUAGE_CODE):
            try:
                answer = _calculate(options["slug"], options["input"], options["file"])
            except InputError as error:
                answer = errors_json(error.errors)
        self.stdout.write(json.dumps(answer, ensure_ascii=False, allow_nan=False, indent=2))
        if "errors" in answer:
            sys.exit(1)


def _calculate(slug: str, source: str | None, files: list[str]) -> dict[str, Any]:
    if slug not in sheets():
        raise InputError({"slug": _("There is no such calculator.")})
    inputs = {}
    if source == "-" or not (source or files or sys.stdin.isatty()):
        inputs = read_json(sys.stdin.buffer.read().strip() or b"{}")
    elif source:
        inputs = stored.read_json_file(_read("body", source))
    if stored.is_inputs_file(inputs):
        _slug, inputs = stored.unpacked(inputs)
    fields = dict.fromkeys(pair.partition("=")[0] for pair in files)
    candidates = sheets()[slug].choose(fields | inputs).inputs
    for pair in files:
        field, equals, path = pair.partition("=")
        if not equals:
            raise InputError({"file": _("Write --file as FIELD=PATH.")})
        item = next((item for item in candidates if item.key == field), None)
        if item is None:
            raise InputError({field: _("This calculator has no such input.")})
        try:
            inputs[field] = item.from_file(_read(field, path))
        except ReadingError as error:
            raise InputError({field: error.message}) from None
    return solution_json(sheets()[slug].solve(inputs))


def _read(field: str, path: str) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        message = _("The file {path} cannot be read: {reason}.")
        raise InputError({field: message.format(path=path, reason=error.strerror)}) from None
