"""The site's commands, run as an administrator runs them."""

import os
import subprocess
import sys

from tests.helpers import ROOT


def started(folder, *arguments, **variables):
    """On SQLite in the given data folder, unless a DATABASE_URL is among the variables."""
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "reliability_site.settings",
        "RELIABILITY_DATA_DIR": str(folder),
        "DATABASE_URL": "",
    }
    return subprocess.Popen(
        [sys.executable, ROOT / "manage.py", *arguments],
        env=environment | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def manage(folder, *arguments, **variables):
    with started(folder, *arguments, **variables) as process:
        output = process.communicate()[0]
    assert process.returncode == 0, output
    return output
