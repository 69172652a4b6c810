"""Inputs as they are kept: in a saved calculation, a downloaded file or a practical."""

import json
import re
from collections.abc import Mapping
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _

from calculators.reading import ReadingError
from calculators.reading.files import decode
from calculators.sheets.inputs import Input, InputError, NumberInput, flattened
from calculators.sheets.results import read_json
from calculators.sheets.sheet import Sheet
from calculators.sheets.table_inputs import TableInput
from calculators.text import composed

FORMAT = 1
#: What is kept as text is spelled, and must be read, in this language.
LANGUAGE = "en"

_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?")


def portable(item: Input, value: Any) -> Any:
    """A value as JSON that depends on no language and no wording."""
    with translation.override(LANGUAGE):
        if isinstance(item, TableInput):
            return [
                {c.key: _typed(c, text) for c, text in zip(item.columns, row, strict=True) if text}
                for row in item.cells(value)
            ]
        return _typed(item, item.as_text(value))


def _typed(item: Input, text: str) -> Any:
    is_number = isinstance(item, NumberInput) and _PLAIN_NUMBER.fullmatch(text)
    return json.loads(text) if is_number else text


def portable_inputs(
    sheet: Sheet, raw: Mapping[str, Any], language: str | None = None
) -> dict[str, Any]:
    """Those that were given and that count."""
    values, _notes = sheet.read(raw, language=language)
    given = flattened(raw, sheet.keys)
    return {
        item.key: portable(item, values[item.name])
        for item in sheet.inputs
        if item.key in given and item.applies(values) and values[item.name] is not None
    }


def inputs_file(slug: str, inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {"format": FORMAT, "calculator": slug, "inputs": inputs}


def is_inputs_file(content: Mapping[str, Any]) -> bool:
    return {"format", "calculator", "inputs"} <= content.keys()


def unpacked(content: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """The calculator's slug and its inputs."""
    if not (
        is_inputs_file(content)
        and isinstance(content["inputs"], dict)
        and isinstance(content["format"], int | float)
    ):
        raise InputError({"body": _("This is not a file of inputs saved from a calculator.")})
    if content["format"] != FORMAT:
        raise InputError({"body": _("This file was saved by a newer version of the site.")})
    return str(content["calculator"]), content["inputs"]


def read_json_file(content: bytes) -> dict[str, Any]:
    """In whichever encoding an editor has saved it again."""
    try:
        return read_json(composed(decode(content)).encode(errors="replace"))
    except ReadingError as error:
        raise InputError({"body": error.message}) from None
