"""Inputs, solutions and errors as the JSON that the API and the command line share."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from calculators.sheets.evaluation import Evaluation
from calculators.sheets.formulas import in_numbers, in_symbols
from calculators.sheets.inputs import InputError
from calculators.sheets.quantities import Kind, Quantity, Role
from calculators.sheets.sheet import Sheet
from calculators.sheets.working import sample_column
from calculators.text import Text


def read_json(content: bytes) -> dict[str, Any]:
    try:
        data = json.loads(content)
    except json.JSONDecodeError as error:
        message = _("This is not valid JSON: see line {line}, column {column}.")
        raise InputError({"body": message.format(line=error.lineno, column=error.colno)}) from None
    except UnicodeDecodeError:
        raise InputError({"body": _("Save the JSON in the UTF-8 encoding.")}) from None
    except (ValueError, RecursionError):  # An integer of thousands of digits, or endless nesting.
        data = None
    if not isinstance(data, dict):
        raise InputError({"body": _("A JSON object is expected.")})
    return data


def errors_json(errors: Mapping[str, Text]) -> dict[str, Any]:
    """An error in a nested input, such as `parameters.shape`, is listed under its outer name."""
    listed: dict[str, list[str]] = {}
    for key, message in errors.items():
        field, _dot, inner = key.partition(".")
        listed.setdefault(field, []).append(f"{inner}: {message}" if inner else str(message))
    return {"errors": listed}


def solution_json(solution: Evaluation) -> dict[str, Any]:
    published = [quantity for quantity in solution.quantities.values() if quantity.key]
    notes = [str(note) for field in solution.notes.values() for note in field]
    return {
        "results": nest((quantity.key, _value(solution, quantity)) for quantity in published),
        "warnings": [*notes, *standing_notes(solution.sheet), *warnings(solution)],
        "steps": [
            {
                "key": step.key,
                "title": str(step.title),
                "quantities": [
                    _worked(solution, quantity)
                    for quantity in solution.in_step(step)
                    if quantity.key and quantity.role is not Role.HELPER
                ],
            }
            for step in solution.steps
        ],
    }


def warnings(solution: Evaluation) -> list[str]:
    """The sheet's own cautions, and one for each quantity that is undefined or infinite."""
    found = [solution.call(warn) for warn in solution.sheet.warnings]
    for quantity in solution.quantities.values():
        cells = () if quantity.role in (Role.HELPER, Role.GIVEN) else solution.cells(quantity)
        if not all(isinstance(cell, int) or math.isfinite(cell) for cell in cells):
            found.append(undefined_warning(quantity))
    return [str(warning) for warning in found if warning]


def undefined_warning(quantity: Quantity) -> str:
    message = _("“{quantity}” has a value that is undefined or infinite for these inputs.")
    return message.format(quantity=plain_label(quantity.label))


def standing_notes(sheet: Sheet) -> Iterator[str]:
    """What must be said of a method whatever the inputs."""
    if sheet.unconfirmed:
        yield _(
            "This method is unconfirmed: it follows course texts and has not "
            "been checked against a standard."
        )
    if sheet.teaching_model:
        yield _("This is a teaching model. Do not base a decision about people's safety on it.")


def nest(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """Turn dotted keys into nested objects."""
    nested: dict[str, Any] = {}
    for key, value in pairs:
        *path, last = key.split(".")
        target = nested
        for part in path:
            target = target.setdefault(part, {})
        target[last] = value
    return nested


def plain_label(label: Text) -> str:
    return str(label).replace("$", "")


def strict(value: Any, *, whole: bool = False) -> Any:
    """Plain Python values, with None in place of NaN and infinity."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: strict(item) for key, item in value.items()}
    if isinstance(value, list) and value and isinstance(value[0], str):
        return value  # Names, of which a list of cuts can hold a million.
    if isinstance(value, list | tuple):
        return [strict(item, whole=whole) for item in value]
    if isinstance(value, float):
        return None if not math.isfinite(value) else int(value) if whole else value
    return value


def _value(solution: Evaluation, quantity: Quantity) -> Any:
    value = solution[quantity.name]
    if quantity.kind is Kind.CHOICE:
        options = solution.options(quantity)
        codes = [None if math.isnan(i) else options[int(i)][0] for i in solution.cells(quantity)]
        return codes if quantity.over else codes[0]
    return strict(value, whole=quantity.kind is Kind.COUNT)


def _worked(solution: Evaluation, quantity: Quantity) -> dict[str, Any]:
    return {
        "key": quantity.key,
        "label": plain_label(quantity.label),
        "symbol": str(quantity.symbol),
        "formula": in_symbols(solution, quantity),
        "substituted": in_numbers(solution, quantity, sample_column(solution, quantity)),
        "value": _value(solution, quantity),
        "unit": solution.unit(quantity.unit),
    }
