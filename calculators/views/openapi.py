"""The API as an OpenAPI 3.1 document, made from the sheets."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _

from calculators.catalogue.topics import TOPICS
from calculators.sheets import (
    Calculator,
    Choice,
    CountInput,
    Kind,
    NumberInput,
    NumberList,
    Quantity,
    Role,
    Sheet,
)
from calculators.sheets.inputs import Input
from calculators.sheets.results import plain_label
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.units import DEFAULT_TIME_UNIT

Schema = dict[str, Any]

_TEXT: Schema = {"type": "string"}
_JSON_TYPES = {Kind.COUNT: "integer", Kind.VERDICT: "boolean", Kind.CHOICE: "string"}


def document() -> Schema:
    calculators = [(topic, one) for topic in TOPICS for one in topic.calculators]
    paths = {
        "/healthz": {"get": _plain_operation("health", _("Whether the database answers"))},
        "/api/v1/": {
            "get": _plain_operation("index", _("Every calculator, with its inputs and examples"))
        },
    }
    schemas = _shared_schemas()
    for topic, calculator in calculators:
        paths |= _operations(calculator, topic.key)
        for sheet in calculator.methods:
            schemas[_name(sheet, "inputs")] = inputs_schema(sheet)
            schemas[_name(sheet, "results")] = results_schema(sheet)
    return {
        "openapi": "3.1.0",
        "info": {
            "title": _("Reliability calculators"),
            "version": "1",
            "description": _("Any number, list or table may also be sent as typed text."),
        },
        "tags": [{"name": topic.key, "description": str(topic.title)} for topic in TOPICS],
        "paths": paths,
        "components": {"schemas": schemas, "responses": refusals()},
    }


def inputs_schema(sheet: Sheet) -> Schema:
    schema = _object(((item.key, _input(item)) for item in sheet.inputs), closed=True)
    required = (item.key for item in sheet.inputs if item.always_needed)
    return schema | {
        "title": sheet.full_title,
        "required": [key for key in required if "." not in key],
    }


def results_schema(sheet: Sheet) -> Schema:
    """No result is required, since which of them there are depends on the inputs."""
    ways: dict[str, list[Schema]] = {}
    for quantity in (one for one in sheet.quantities if one.key):
        if (schema := _result(quantity)) not in ways.setdefault(quantity.key, []):
            ways[quantity.key].append(schema)
    return _object((key, one[0] if len(one) == 1 else {"anyOf": one}) for key, one in ways.items())


def _object(properties: Iterable[tuple[str, Schema]], *, closed: bool = False) -> Schema:
    """A dot in a key nests it."""
    found: dict[str, Schema] = {}
    for key, schema in properties:
        outer, _dot, inner = key.partition(".")
        if inner:
            group = found.setdefault(outer, _object((), closed=closed))
            group.setdefault("properties", {})[inner] = schema
        else:
            found[key] = schema
    return {
        "type": "object",
        "properties": found,
        **({"additionalProperties": False} if closed else {}),
    }


def _input(item: Input) -> Schema:
    schema: Schema = {"title": item.heading(DEFAULT_TIME_UNIT)}
    conditions = "; ".join(f"{key}: {', '.join(options)}" for key, options in item.when.items())
    only = conditions and _("Counts only with {conditions}.").format(conditions=conditions)
    if description := " ".join(filter(None, (str(item.help), item.range_text, only))):
        schema["description"] = description
    if item.default is not None:
        schema["default"] = item.as_text(item.default)
    if isinstance(item, Choice):
        return schema | {"type": "string", "examples": list(item.options)}
    if isinstance(item, NumberInput):
        return schema | _number(item)
    if isinstance(item, NumberList):
        number = _number(item.item or NumberInput("", ""))
        return schema | {
            "type": ["array", "number", "string"],
            "items": number,
            "maxItems": item.most,
        }
    if isinstance(item, TableInput):
        row = _object((column.key, _input(column)) for column in item.columns)
        return schema | {"type": ["array", "string", "object"], "items": row, "maxItems": item.most}
    return schema


def _number(item: NumberInput) -> Schema:
    kind = "integer" if isinstance(item, CountInput) else "number"
    return {"type": [kind, "string"]} | item.bounds


def _result(quantity: Quantity) -> Schema:
    if quantity.role is Role.HELPER:
        return {"title": plain_label(quantity.label)} if quantity.label else {}
    cell: Schema = {"type": [_JSON_TYPES.get(quantity.kind, "number"), "null"]}
    unit = quantity.unit.symbol(DEFAULT_TIME_UNIT)
    title = ", ".join(filter(None, (plain_label(quantity.label), unit)))
    return {"title": title} | ({"type": "array", "items": cell} if quantity.over else cell)


def _name(sheet: Sheet, part: str) -> str:
    return f"{sheet.name.replace('/', '.')}.{part}"


def _reference(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _any_method(calculator: Calculator, part: str) -> Schema:
    references = [_reference(_name(sheet, part)) for sheet in calculator.methods]
    return references[0] if len(references) == 1 else {"anyOf": references}


def _json(schema: Schema, **more: Any) -> Schema:
    return {"content": {"application/json": {"schema": schema, **more}}}


def _plain_operation(name: str, summary: str) -> Schema:
    return {"operationId": name, "summary": summary, "responses": {"200": {"description": summary}}}


def _operations(calculator: Calculator, tag: str) -> Schema:
    def operation(name: str, summary: str, body: Schema, answer: Schema) -> Schema:
        refused = {code: {"$ref": f"#/components/responses/{code}"} for code in refusals()}
        return {
            "post": {
                "operationId": f"{name}-{calculator.slug}",
                "tags": [tag],
                "summary": summary,
                "description": str(calculator.summary),
                "requestBody": {"required": True, **body},
                "responses": {"200": {"description": summary, **_json(answer)}, **refused},
            }
        }

    inputs = _any_method(calculator, "inputs")
    examples = {
        one.id: {"summary": str(one.title), "value": one.inputs} for one in calculator.examples
    }
    solution = {
        "allOf": [
            _reference("Solution"),
            _object([("results", _any_method(calculator, "results"))]),
        ]
    }
    entries = _object([("inputs", inputs), ("entries", {"type": "object"})])
    return {
        f"/api/v1/{calculator.slug}/": operation(
            "calculate", str(calculator.title), _json(inputs, examples=examples), solution
        ),
        f"/api/v1/{calculator.slug}/check/": operation(
            "check",
            _("{calculator}: mark a student's entries").format(calculator=calculator.title),
            _json(entries | {"required": ["inputs", "entries"]}),
            _reference("Marking"),
        ),
    }


def _shared_schemas() -> dict[str, Schema]:
    def listed(items: Schema) -> Schema:
        return {"type": "array", "items": items}

    def whole(**properties: Schema) -> Schema:
        return _object(properties.items()) | {"required": list(properties)}

    texts = dict.fromkeys(("key", "label", "symbol", "formula", "substituted", "unit"), _TEXT)
    step = whole(key=_TEXT, title=_TEXT, quantities=listed(whole(**texts, value={})))
    mark = whole(verdict=_TEXT, code={"type": ["string", "null"]}, message=_TEXT)
    marks = {
        "type": "object",
        "additionalProperties": {"anyOf": [mark, listed(mark), _reference("Marks")]},
    }
    return {
        "Solution": whole(results={"type": "object"}, warnings=listed(_TEXT), steps=listed(step)),
        "Marks": marks,
        "Marking": whole(
            score={"type": "number", "minimum": 0, "maximum": 1},
            marks=_reference("Marks"),
            carrying_stopped={"type": "boolean"},
        ),
        "Errors": whole(errors={"type": "object", "additionalProperties": listed(_TEXT)}),
    }


def refusals() -> dict[str, Schema]:
    meanings = {
        "400": _("Bad input, with a message for each field"),
        "403": _("The calculators are closed to this user"),
        "413": _("The request is too large"),
        "429": _("Too many requests, or the site is busy; see Retry-After"),
    }
    return {
        code: {"description": text, **_json(_reference("Errors"))}
        for code, text in meanings.items()
    }
