"""The backup file. docs/deployment.md describes it; every later version must read each format."""

import json
import shutil
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any
from zipfile import ZIP_STORED, BadZipFile, ZipFile

import msgspec
from django.db import models

from reliability_site.database.schema import Migration

FORMAT = 1
MANIFEST = "manifest.json"

Fields = list["models.Field[Any, Any]"]


class BackupError(Exception):
    """Its message is for the administrator."""


class Table(msgspec.Struct, frozen=True):
    columns: list[str]
    rows: int


class Manifest(msgspec.Struct, frozen=True):
    format: int
    made_at: str
    migrations: list[Migration]
    #: By the label of the model.
    tables: dict[str, Table]


class _Version(msgspec.Struct):
    format: int


def write_table(archive: ZipFile, label: str, fields: Fields, rows: Iterable[Any]) -> Table:
    """A line of JSON for each row. Binary content is a file of its own, which the row names."""
    numbers, written = count(1), 0

    def plain(value: object) -> str:
        if isinstance(value, bytes | memoryview):
            name = f"files/{label}/{next(numbers)}"
            archive.writestr(name, bytes(value), ZIP_STORED)
            return name
        return str(value)

    # Only one member can be open for writing, so the rows wait beside the archive.
    with tempfile.TemporaryFile(dir=Path(archive.filename or "").parent) as lines:
        for row in rows:
            text = json.dumps(row, default=plain, ensure_ascii=False, separators=(",", ":"))
            lines.write(text.encode(errors="backslashreplace") + b"\n")
            written += 1
        lines.seek(0)
        with archive.open(f"tables/{label}.jsonl", "w", force_zip64=True) as member:
            shutil.copyfileobj(lines, member)
    return Table([field.attname for field in fields], written)


def read_table(archive: ZipFile, label: str, fields: Fields) -> Iterator[dict[str, Any]]:
    def value(field: "models.Field[Any, Any]", stored: Any) -> Any:
        if stored is None:
            return None
        is_file = isinstance(field, models.BinaryField)
        return archive.read(stored) if is_file else field.to_python(stored)

    with archive.open(f"tables/{label}.jsonl") as lines:
        for line in lines:
            cells = zip(fields, json.loads(line), strict=True)
            yield {field.attname: value(field, stored) for field, stored in cells}


@contextmanager
def opened(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    """A backup of a known format whose checksums all hold."""
    _check(path)
    with ZipFile(path) as archive:
        yield archive, msgspec.json.decode(archive.read(MANIFEST), type=Manifest)


def _check(path: Path) -> None:
    unreadable = (BadZipFile, KeyError, EOFError, RuntimeError, ValueError, zlib.error)
    try:
        with ZipFile(path) as archive:
            manifest = archive.read(MANIFEST)
            if msgspec.json.decode(manifest, type=_Version).format > FORMAT:
                raise BackupError(f"{path} was made by a newer version of the site. Upgrade first.")
            msgspec.json.decode(manifest, type=Manifest)
            if damaged := archive.testzip():
                raise BadZipFile(f"the checksum of {damaged} is wrong")
    except OSError as error:
        raise BackupError(f"{path} cannot be read: {error.strerror}.") from error
    except (*unreadable, msgspec.MsgspecError) as error:
        raise BackupError(f"{path} is not a backup, or is damaged: {error}.") from error
