"""What a student changed between two versions of a report."""

import re
from difflib import SequenceMatcher

from calculators.rendering.document import Rich
from practicals.worksheets.snapshot import Snapshot


def changed_rows(older: Snapshot, newer: Snapshot) -> list[tuple[Rich, str, str]]:
    """The label of each row that differs, and its entries before and after."""
    before, after = _entries(older), _entries(newer)
    rows = [
        (label, before.get(key, ((), "—"))[1], after.get(key, ((), "—"))[1])
        for key, (label, _text) in (before | after).items()
    ]
    return [row for row in rows if row[1] != row[2]]


def _entries(snapshot: Snapshot) -> dict[str, tuple[Rich, str]]:
    return {
        row.key: (row.label, "; ".join(cell.entry or "—" for cell in row.cells))
        for section in snapshot.edition.sections
        for row in section.rows
    }


def changed_words(older: str, newer: str) -> list[tuple[str, str]]:
    """Runs of text, each "same", "removed" or "added". Nothing if the two are equal."""
    if older == newer:
        return []
    before, after = (re.findall(r"\S+", text) for text in (older, newer))
    runs = []
    for kind, i, j, k, m in SequenceMatcher(None, before, after).get_opcodes():
        parts = (
            [("same", after[k:m])]
            if kind == "equal"
            else [("removed", before[i:j]), ("added", after[k:m])]
        )
        runs += [(name, " ".join(words)) for name, words in parts if words]
    return runs
