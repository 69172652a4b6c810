#!/usr/bin/env python3
"""Set up and run the site with nothing but Python.

python3 run.py [--port 8000]     serve it on 127.0.0.1
python3 run.py test [ARGUMENTS]  run the tests; the arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def create_environment() -> None:
    finished = ENVIRONMENT / ".created"
    if finished.exists() and PYTHON.exists():
        return
    print("Creating a virtual environment in .venv ...", flush=True)
    venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    finished.touch()


def install(name: str) -> None:
    """Install a requirements file, unless this very content is installed already."""
    requirements = ROOT / name
    digest = hashlib.sha256(requirements.read_bytes()).hexdigest()
    stamp = ENVIRONMENT / f".{name}.sha256"
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing {name}; the first time takes a minute or two ...", flush=True)
    if subprocess.call([str(PYTHON), "-m", "pip", "install", "--quiet", "-r", str(requirements)]):
        sys.exit("The packages could not be installed. Check the connection and run this again.")
    stamp.write_text(digest)


def hand_over(*arguments: str) -> None:
    """Become the command, so that Ctrl+C and a service manager's signals reach it directly."""
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # noqa: S606
    try:
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        sys.exit(0)


def main() -> None:
    arguments = sys.argv[1:]
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Python {}.{} or newer is needed.".format(*OLDEST_PYTHON))
    create_environment()
    install("requirements.txt")
    if arguments[:1] == ["test"]:
        install("requirements-test.txt")
        os.chdir(ROOT)
        hand_over("-m", "pytest", *arguments[1:])
    else:
        hand_over(str(ROOT / "manage.py"), "serve", *arguments)


if __name__ == "__main__":
    main()
