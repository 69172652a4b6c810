"""python -m benchmarks [NAME]"""

import argparse
import importlib
import os
import sys
import tempfile
from importlib.util import find_spec

import run
from benchmarks.measuring import Result

NAMES = (
    "site",
    "structure",
    "scaling",
    "gradebook",
    "deadline",
    "fault_trees",
    "fit",
    "coverage",
    "faults",
)


def main() -> None:
    parser = argparse.ArgumentParser(description="Print each measured ratio beside its target.")
    parser.add_argument("name", nargs="?", choices=NAMES)
    chosen = parser.parse_args().name
    if not (find_spec("typst") and find_spec("psutil")):  # Not installed for this interpreter.
        run.create_environment()
        run.install("requirements.txt")
        run.install("requirements-benchmarks.txt")
        run.hand_over("-m", "benchmarks", *sys.argv[1:])

    import django

    results: list[Result] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="benchmarks.settings",
            RELIABILITY_DATA_DIR=folder,
            OPENBLAS_NUM_THREADS="1",  # As in a worker; idle threads would add processor time.
            RELIABILITY_RATE_LIMIT="0",
            RELIABILITY_CALCULATORS="public",
        )
        django.setup()
        for name in [chosen] if chosen else NAMES:
            for result in importlib.import_module(f"benchmarks.{name}").measure():
                print(result, flush=True)
                results.append(result)
    sys.exit(0 if all(result.met for result in results) else 1)


main()
