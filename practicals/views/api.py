"""`POST /api/v1/SLUG/check/`: the worksheet's marking, for any sheet."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from calculators.sheets import Evaluation, InputError, Sheet
from calculators.sheets.results import nest
from calculators.text import active_language, excerpt
from calculators.views.api import endpoint
from practicals import marking
from practicals.marking.entries import cell_count


@endpoint
def check(sheet: Sheet, body: dict[str, Any]) -> dict[str, Any]:
    errors = {
        key: _("A JSON object is expected.")
        for key in ("inputs", "entries")
        if not isinstance(body.get(key), dict)
    }
    if errors:
        raise InputError(errors)
    solution = sheet.solve(body["inputs"])
    entries = marking.read_entries(solution, _typed(solution, body["entries"]), active_language())
    marked = marking.mark_sheet(solution, entries)
    credits = marking.credits(marked.marks, dict.fromkeys(marked.marks, 1.0))
    rows = {quantity.key for quantity in solution.quantities.values() if quantity.over}
    return {
        "score": marking.weighted_mean((credit, 1.0) for credit in credits.values()),
        "marks": nest(
            (key, [_mark(mark) for mark in row] if key in rows else _mark(row[0]))
            for key, row in marked.marks.items()
        ),
        "carrying_stopped": marked.carrying_stopped,
    }


def _typed(solution: Evaluation, entries: dict[str, Any]) -> dict[str, list[str]]:
    """The text of each cell by quantity key. Results that are never asked are passed over."""
    quantities = {item.key: item for item in solution.quantities.values() if item.key}
    typed = {}
    for key, given in _flat(entries):
        if key not in quantities:
            raise _bad(_("There is no result named “{key}” for these inputs."), key)
        quantity = quantities[key]
        if not quantity.on_worksheet or given is None:
            continue
        if isinstance(given, list) != bool(quantity.over):
            raise _bad(_("“{key}” must have the shape that it has in the results."), key)
        cells = given if quantity.over else [given]
        if len(cells) > cell_count(solution, quantity):
            raise _bad(_("“{key}” has more cells than it has in the results."), key)
        if any(isinstance(cell, list | dict) for cell in cells):
            raise _bad(_("“{key}” must have the shape that it has in the results."), key)
        typed[key] = ["" if cell is None else str(cell) for cell in cells]
    return typed


def _flat(entries: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, given in entries.items():
        if isinstance(given, dict):
            yield from ((f"{key}.{inner}", value) for inner, value in given.items())
        elif given is not None:
            yield key, given


def _bad(message: str, key: str) -> InputError:
    return InputError({"entries": message.format(key=excerpt(key))})


def _mark(mark: marking.Mark) -> dict[str, str | None]:
    return {"verdict": mark.verdict, "code": mark.code or None, "message": str(mark.message)}
