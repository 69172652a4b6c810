"""Finding the messages in the source, and keeping the .po files in step with them."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import polib
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.utils.translation import templatize

from reliability_site.translations import FOLDER, empty_catalogue

ROOT = FOLDER.parent.parent

_SOURCES = ("reliability_site", "calculators", "practicals", "templates")
_KEYWORDS = {
    **DEFAULT_KEYWORDS,
    "gettext_lazy": None,
    "pgettext_lazy": DEFAULT_KEYWORDS["pgettext"],
    "ngettext_lazy": DEFAULT_KEYWORDS["ngettext"],
}
_PLACEHOLDER = re.compile(r"(?<![\\\w}^_])\{\w+\}|%\(\w+\)s")


@dataclass(frozen=True)
class Message:
    context: str | None
    text: str
    plural: str = ""


def catalogues(language: str) -> dict[Path, polib.POFile]:
    """Each .po file as it should be: the source's messages, with the translations known so far."""
    known: dict[tuple[str | None, str], polib.POEntry] = {
        (entry.msgctxt, entry.msgid): entry
        for path in sorted((FOLDER / language).glob("*.po"))
        for entry in polib.pofile(str(path))
    }
    files: dict[Path, polib.POFile] = {}
    for message, area in _messages().items():
        entry = known.get((message.context, message.text)) or polib.POEntry(
            msgctxt=message.context,
            msgid=message.text,
            msgid_plural=message.plural,
            msgstr_plural=dict.fromkeys(range(3), "") if message.plural else {},
        )
        path = FOLDER / language / f"{area}.po"
        files.setdefault(path, empty_catalogue(language)).append(entry)
    return files


def faults(entry: polib.POEntry) -> Iterator[str]:
    if not entry.translated():
        yield "is not translated"
        return
    source = entry.msgid_plural or entry.msgid
    for translation in entry.msgstr_plural.values() or [entry.msgstr]:
        if _placeholders(translation) != _placeholders(source):
            yield "has other placeholders in translation"
        if translation.count("$") != source.count("$"):
            yield "has other formulas in translation"


def _placeholders(text: str) -> set[str]:
    return set(_PLACEHOLDER.findall("".join(text.split("$")[::2])))


def _messages() -> dict[Message, str]:
    """Every message, with the area that uses it first; shared areas come before the others."""
    paths = [
        path.relative_to(ROOT)
        for folder in _SOURCES
        for path in sorted((ROOT / folder).rglob("*"), key=Path.as_posix)
        if path.suffix in (".py", ".html") and "migrations" not in path.parts
    ]
    found: dict[Message, str] = {}
    for path in sorted(paths, key=lambda path: _area(path) not in _SOURCES):
        for message in _messages_in(ROOT / path):
            found.setdefault(message, _area(path))
    return found


def _area(path: Path) -> str:
    """A calculator or an exercise has a catalogue of its own; the rest go by top folder."""
    match path.with_suffix("").parts:
        case ("calculators", "catalogue", "common", _):
            return "calculators"
        case ("calculators", "catalogue", _, name, *_) | ("practicals", "exercises", name, _):
            return name
    return path.parts[0]


def _messages_in(path: Path) -> Iterator[Message]:
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".html":
        # Django turns a template into gettext calls amid filler that is not valid Python.
        calls = re.findall(r"n?p?gettext\(u['\"].*", templatize(source))
        source = "\n".join(calls)
    for _line, text, _comments, context in extract(
        "python", io.BytesIO(source.encode()), keywords=_KEYWORDS
    ):
        yield Message(context, text) if isinstance(text, str) else Message(context, *text[:2])
