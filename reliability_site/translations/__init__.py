"""Translations: a folder of .po files for each language, compiled on start without gettext."""

import hashlib
from pathlib import Path

import polib

from reliability_site.data_folder import write_once

FOLDER = Path(__file__).parent
PLURAL_FORMS = {
    "ru": "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
    "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);"
}


def empty_catalogue(language: str) -> polib.POFile:
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Language": language,
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": PLURAL_FORMS[language],
    }
    return catalogue


def compile_catalogues(cache: Path) -> Path:
    """A folder for LOCALE_PATHS. It is named after its sources, so it can never be stale."""
    sources = sorted(FOLDER.glob("*/*.po"))
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    folder = cache / f"locale-{digest[:16]}"
    for language in PLURAL_FORMS:
        compiled = folder / language / "LC_MESSAGES" / "django.mo"
        if not compiled.exists():
            merged = empty_catalogue(language)
            for source in sources:
                if source.parent.name == language:
                    merged.extend(polib.pofile(str(source)))
            write_once(compiled, merged.to_binary())
    return folder
