"""A practical as a file that another site can take."""

import json
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from calculators import limits
from calculators.catalogue import methods
from calculators.reading import ReadingError
from calculators.sheets import InputError, NumberInput, Sheet, stored
from calculators.sheets.inputs import Context, Input
from calculators.text import Text, excerpt, xml_safe
from practicals.authoring.definition import (
    FORMAT,
    Definition,
    Fixed,
    PartDefinition,
    Range,
    Rule,
    Same,
    Scatter,
    from_json,
)
from practicals.authoring.drawing import can_scatter, ranged_number


class BadFileError(Exception):
    def __init__(self, message: Text) -> None:
        super().__init__()
        self.message = message


def write_practical(definition: Definition) -> bytes:
    return json.dumps(definition.as_json(), ensure_ascii=False, indent=2).encode() + b"\n"


def read_practical(content: bytes) -> Definition:
    if len(content) > limits.PRACTICAL_BYTES:
        message = _("The file is larger than {limit} MB.")
        raise BadFileError(message.format(limit=limits.PRACTICAL_BYTES // 2**20))
    try:
        data = stored.read_json_file(content)
    except InputError as error:
        raise BadFileError(error.errors["body"]) from None
    if not (isinstance(data.get("format"), int) and "title" in data):
        raise BadFileError(_("This is not a file of a practical."))
    if data["format"] > FORMAT:
        raise BadFileError(_("This file was saved by a newer version of the site."))
    try:
        definition = from_json(data)
        written = json.dumps(data, ensure_ascii=False, allow_nan=False)
    except (ValueError, RecursionError) as error:
        message = _("The file is damaged: {place}").format(place=xml_safe(str(error))[:200])
        raise BadFileError(message) from None
    if "\\u0000" in written or xml_safe(written) != written:
        raise BadFileError(_("This is not a text file."))
    for fault in _faults(definition):
        raise BadFileError(fault)
    return definition


def _faults(definition: Definition) -> Iterator[str]:
    if not any(title.strip() for title in definition.title.values()):
        yield _("The practical has no title.")
    for index, part in enumerate(definition.parts):
        for fault in _part_faults(part, definition.parts[:index]):
            yield _("Part {number}: {problem}").format(number=index + 1, problem=fault)


def _part_faults(part: PartDefinition, earlier: Sequence[PartDefinition]) -> Iterator[str]:
    sheet = methods().get(part.sheet)
    if sheet is None or not sheet.generators:
        yield _("this site has no exercise “{name}”.").format(name=excerpt(part.sheet))
        return
    if any(one.key == part.key for one in earlier):
        yield _("its key is that of an earlier part.")
    askable = {quantity.key for quantity in sheet.quantities if quantity.on_worksheet}
    for key in (part.asked.keys() - askable) | (part.inputs.keys() - ruled_inputs(sheet).keys()):
        yield _("the calculator has nothing named “{name}”.").format(name=excerpt(key))
        return
    for key, rule in part.inputs.items():
        try:
            _check_rule(sheet.input(key), rule, earlier)
        except ReadingError as error:
            yield _("“{name}”. {problem}").format(
                name=sheet.input(key).label, problem=error.message
            )


def ruled_inputs(sheet: Sheet) -> dict[str, Input]:
    """The inputs that an author decides on: not the method, nor what a student would build."""
    built = {judgement.key for step in sheet.steps for judgement in step.judgements}
    return {
        item.key: item for item in sheet.inputs if item.widget != "hidden" and item.key not in built
    }


def _check_rule(item: Input, rule: Rule, earlier: Sequence[PartDefinition]) -> None:
    context = Context(stored.LANGUAGE, {})
    match rule:
        case Fixed(value=None):
            return
        case Fixed():
            item.read(rule.value, context)
        case Scatter() if can_scatter(item):
            item.read(rule.value, context)
        case Range() if number := ranged_number(item):
            check_range(number, rule)
        case Same() if any(
            one.key == rule.part and rule.input in methods()[one.sheet].keys for one in earlier
        ):
            return
        case _:
            raise ReadingError("bad-rule", _("This input cannot be set in that way."))


def check_range(item: NumberInput, rule: Range) -> None:
    context = Context(stored.LANGUAGE, {})
    if item.read(rule.low, context) >= item.read(rule.high, context):
        raise ReadingError("bad-range", _("The end of the range must be above its start."))
    if rule.step and not 1 <= (rule.high - rule.low) / rule.step * (1 + 1e-9) <= 1e9:
        raise ReadingError("bad-step", _("The step must fit into the range."))
