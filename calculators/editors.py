"""What the editors on a page are given. Parsing and drawing stay on the server."""

from collections.abc import Collection
from dataclasses import asdict
from typing import Any

from calculators.core.schemes import Scheme, renamed
from calculators.reading import ReadingError
from calculators.reading.fault_trees import read_definitions, tree_from
from calculators.reading.logic import read_logic
from calculators.reading.notation import folded
from calculators.reading.schemes import read_scheme
from calculators.rendering.block_diagrams import block_diagram, can_be_drawn
from calculators.rendering.document import Drawing
from calculators.rendering.fault_trees import editable_tree
from calculators.sheets import Choice
from calculators.sheets.table_inputs import TableInput
from calculators.text import active_language

# Anything larger is edited as text.
_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TABLE = 60, 20, 20_000


def scheme_drawing(text: str) -> list[Drawing]:
    scheme = read_scheme(text)
    return [block_diagram(scheme)] if can_be_drawn(scheme) else []


def scheme_state(text: str, known: Collection[str]) -> dict[str, Any]:
    scheme = renamed(read_scheme(text), lambda name: _spelled(name, known))
    if not can_be_drawn(scheme):
        return {"tree": None, "svg": ""}
    return {"tree": _tree(scheme), "svg": block_diagram(scheme).svg}


def logic_state(text: str, known: Collection[str]) -> dict[str, Any]:
    logic = read_logic(text, lambda name: _spelled(name, known))
    if len(logic.rows) > _MOST_ROWS or len(logic.names) > _MOST_COLUMNS:
        return {"rows": None}
    common = logic.common
    rows = [{name: row[name] for name in row if name not in common} for row in logic.rows]
    return {"names": logic.names, "common": common, "rows": rows}


def tree_state(text: str, view: Collection[str]) -> dict[str, Any]:
    """`view` holds "boxed" for that style, and "+gate" or "-gate" for one opened or folded."""
    definitions = read_definitions(text, active_language())
    tree = tree_from(definitions)
    listed = [
        {"name": one.name, "label": one.label, "data": one.typed}
        | (asdict(one.gate) if one.gate else {})
        for one in definitions
    ]
    return {
        "tree": {"top": tree.top, "definitions": listed},
        "svg": editable_tree(tree, view, boxed="boxed" in view).svg,
    }


def table_grid(item: TableInput, text: str, time_unit: str) -> dict[str, Any] | None:
    """The cells as typed, right or wrong; None for a table that is better edited as text."""
    try:
        grid = item.grid(text[: _LONGEST_TABLE + 1])
    except ReadingError:
        return None
    if len(text) > _LONGEST_TABLE or len(grid.rows) > _MOST_ROWS:
        return None
    filled = {key for _number, row in grid.rows for key, cell in row.items() if cell}
    if grid.rows and any(column.required and column.key not in filled for column in item.columns):
        return None  # A column was not recognised, and a grid would drop it.
    columns = [column for column in item.columns if not column.advanced or column.key in filled]
    # The user's own heading is kept: it may say what a 0 or a 1 means.
    headings = {
        column.key: grid.headings.get(column.key) or str(column.label) for column in columns
    }
    return {
        "counts_header": not item.has_own_header(headings),
        "columns": [
            {
                "title": column.heading(time_unit),
                "heading": headings[column.key],
                "options": {key: str(name) for key, name in column.options.items()}
                if isinstance(column, Choice)
                else None,
            }
            for column in columns
        ],
        "rows": [
            {"number": number, "cells": [row.get(column.key, "") for column in columns]}
            for number, row in grid.rows
        ],
    }


def _spelled(name: str, known: Collection[str]) -> str:
    return next((one for one in known if folded(one) == folded(name)), name)


def _tree(scheme: Scheme) -> Any:
    if isinstance(scheme, str):
        return scheme
    return {"kind": scheme.kind, "needed": scheme.needed, "parts": list(map(_tree, scheme.parts))}
