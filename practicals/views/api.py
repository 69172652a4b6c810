"""`POST /api/v1/SLUG/check/`: the worksheet's marking, for any sheet."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators import limits
from calculators.sheets import Calculator, Evaluation, InputError
from calculators.sheets.results import nest
from calculators.text import active_language, excerpt
from calculators.views.api import endpoint
from practicals import marking

_SURPLUS = marking.Mark(marking.Verdict.WRONG, "surplus", gettext_lazy("The row has no such cell."))


@endpoint
def check(calculator: Calculator, body: dict[str, Any]) -> dict[str, Any]:
    errors = {
        key: _("A JSON object is expected.")
        for key in ("inputs", "entries")
        if not isinstance(body.get(key), dict)
    }
    if errors:
        raise InputError(errors)
    sheet = calculator.choose(body["inputs"])
    if sheet.unconfirmed:
        raise InputError({"method": _("An unconfirmed method is not marked.")})
    # What a student builds, such as a diagram, is an input that may also come among the entries.
    judged = {one.key for step in sheet.steps for one in step.judgements}
    given = {key: value for key, value in body["entries"].items() if key not in judged}
    solution = sheet.solve(
        body["inputs"] | {k: body["entries"][k] for k in judged & {*body["entries"]}}
    )
    typed, surplus = _typed(solution, given)
    marked = marking.mark_sheet(solution, marking.read_entries(solution, typed, active_language()))
    marks = {key: row + [_SURPLUS] * surplus.get(key, 0) for key, row in marked.marks.items()}
    for judgement in (one for step in solution.steps for one in step.judgements):
        if solution[judgement.key] is not None:
            marks[judgement.key] = [marking.judge(solution, judgement)]
    credits = marking.credits(marks, dict.fromkeys(marks, 1.0))
    rows = {quantity.key for quantity in solution.quantities.values() if quantity.over}
    return {
        "score": marking.weighted_mean((credit, 1.0) for credit in credits.values()),
        "marks": nest(
            (key, [_mark(mark) for mark in row] if key in rows else _mark(row[0]))
            for key, row in marks.items()
        ),
        "carrying_stopped": marked.carrying_stopped,
    }


def _typed(
    solution: Evaluation, entries: dict[str, Any]
) -> tuple[dict[str, list[str]], dict[str, int]]:
    """The text of each cell by quantity key, and how many cells too many each row has."""
    quantities = {item.key: item for item in solution.quantities.values() if item.key}
    never_asked = {key for key, quantity in quantities.items() if not quantity.can_be_marked}
    typed, surplus = {}, {}
    for key, given in _flat({k: value for k, value in entries.items() if k not in never_asked}):
        if key not in quantities:
            raise _bad(_("There is no result named “{key}” for these inputs."), key)
        cells, count = (
            given if quantities[key].over else [given],
            solution.cell_count(quantities[key]),
        )
        if not isinstance(cells, list) or any(isinstance(cell, list | dict) for cell in cells):
            raise _bad(_("“{key}” must have the shape that it has in the results."), key)
        if len(cells) > count + limits.INTERVALS:
            raise _bad(_("“{key}” has more cells than it has in the results."), key)
        typed[key] = ["" if cell is None else str(cell) for cell in cells[:count]]
        surplus[key] = len(cells[count:])
    return typed, surplus


def _flat(entries: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, given in entries.items():
        if isinstance(given, dict):
            yield from (
                (f"{key}.{inner}", value) for inner, value in given.items() if value is not None
            )
        elif given is not None:
            yield key, given


def _bad(message: str, key: str) -> InputError:
    return InputError({"entries": message.format(key=excerpt(key))})


def _mark(mark: marking.Mark) -> dict[str, str | None]:
    return {"verdict": mark.verdict, "code": mark.code or None, "message": str(mark.message)}
