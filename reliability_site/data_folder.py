"""Files that the site makes for itself in its data folder."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def secret_key(folder: Path) -> str:
    path = folder / "secret-key"
    if not path.exists():
        write_once(path, secrets.token_urlsafe(50).encode())
    return path.read_text().strip()


def write_once(path: Path, content: bytes) -> None:
    """Create a file that only its owner can read: whole, and once if several processes race."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, temporary = tempfile.mkstemp(dir=path.parent)
    with os.fdopen(descriptor, "wb") as file:
        file.write(content)
    try:
        with suppress(FileExistsError):
            os.link(temporary, path)
    except OSError:  # The file system has no hard links.
        Path(temporary).replace(path)
    Path(temporary).unlink(missing_ok=True)
