"""Applying what a worksheet's form sent to the draft."""

import re
from collections.abc import Mapping

from msgspec import structs

from practicals.exercises import Exercise
from practicals.worksheets.draft import Draft

# Far above what the form lets anyone type; they only bound what a request can make us store.
_CELL_LENGTH = 200
_TEXT_LENGTH = 50_000
_CELL_NAME = re.compile(r"(?:(?P<prefix>[\w-]+):)?(?P<key>[\w.]+?)(?:\.(?:0|[1-9][0-9]?))?")


def edited(exercise: Exercise, draft: Draft, sent: Mapping[str, str]) -> Draft:
    """The draft with the sent fields in place. Whatever was not sent stays as it was."""
    keys = {
        (prefix, quantity.key)
        for prefix, sheet in exercise.sheets.items()
        for quantity in sheet.quantities
        if quantity.on_worksheet
    }
    entries = dict(draft.entries)
    for name in sent:
        cell = _CELL_NAME.fullmatch(name)
        if cell and (cell["prefix"] or "", cell["key"]) in keys:
            entries[name] = _storable(sent[name], _CELL_LENGTH)
    choices = {
        key: _storable(sent[key], _TEXT_LENGTH) for key in exercise.choice_keys if key in sent
    }
    trials, final = draft.trials, sent.get("final", draft.final)
    if sent.get("add-trial") in exercise.trial_options:
        final = sent["add-trial"]
        trials = tuple(dict.fromkeys((*trials, final)))
    trials = tuple(trial for trial in trials if trial != sent.get("drop-trial"))
    return structs.replace(
        draft,
        choices=draft.choices | choices,
        entries={name: text for name, text in entries.items() if text},
        trials=trials,
        final=final if final in trials else trials[-1] if trials else "",
        conclusions=_storable(sent.get("conclusions", draft.conclusions), _TEXT_LENGTH),
    )


def _storable(text: str, length: int) -> str:
    return text.replace("\r\n", "\n").replace("\0", "")[:length]
