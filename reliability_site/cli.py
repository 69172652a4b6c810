"""The `reliability-site` command."""

import io
import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "reliability_site.settings")
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows has a legacy code page, which lacks Cyrillic, Greek or both.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")
    execute_from_command_line(sys.argv)
