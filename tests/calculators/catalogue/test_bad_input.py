"""Whatever a calculator is given, it answers or has a message for one of its fields."""

import json
import random
from contextlib import suppress

import pytest

from calculators.catalogue import methods
from calculators.rendering.document import Figure
from calculators.rendering.html import blocks_html
from calculators.sheets import InputError
from calculators.sheets.evaluation import OutOfReachError
from calculators.sheets.inputs import flattened
from calculators.sheets.presentation import present
from calculators.sheets.results import solution_json
from calculators.sheets.table_inputs import TableInput

every_method = pytest.mark.parametrize("sheet", methods().values(), ids=methods())

PLAIN_JUNK = ["", "x", "\0", "\ud800", 0, 1, -1, True, {}, {"a": 1}]
PLAIN_JUNK += [[], [[]], [None], [0], ["1", "x"], float("nan"), float("inf")]
EXTREMES = [1e-320, 1e-29, 10**6, 1e29, 1e308, 10**400, [0, 1e29]]
EDGES = [0, 1, 2, 0.5, 100, 1 - 1e-12, 1e-30, 1e6, 1e30]


def _shown(sheet, inputs):
    solution = sheet.solve(inputs)
    json.dumps(solution_json(solution), allow_nan=False, default=pytest.fail)
    blocks = present(solution).document(sheet).blocks
    return blocks_html(block for block in blocks if not isinstance(block, Figure))


def _spoilt(sheet, junk):
    """An example's inputs with the junk in each field in turn, and in each column of a table."""
    examples = [flattened(example.inputs, sheet.keys) for example in sheet.examples]
    for item in sheet.inputs:
        using = (one for one in examples if item.key in one)
        fitting = (one for one in examples if item.applies(sheet.read(one)[0]))
        inputs = next(using, None) or next(fitting, examples[0])
        yield item.key, inputs | {item.key: junk}
        given = inputs.get(item.key)
        if isinstance(item, TableInput) and isinstance(given, list):
            for column in item.columns:
                yield column.key, inputs | {item.key: [row | {column.key: junk} for row in given]}
        elif isinstance(given, list):
            yield item.key, inputs | {item.key: [junk] * len(given)}


@every_method
@pytest.mark.slow
def test_junk_in_any_input_gives_an_answer_or_a_message_at_a_field(sheet):
    for number, junk in enumerate(PLAIN_JUNK + EXTREMES):
        for key, inputs in _spoilt(sheet, junk):
            try:
                solution = sheet.solve(inputs)
                json.dumps(solution_json(solution), allow_nan=False, default=pytest.fail)
                present(solution)
            except OutOfReachError as error:
                if number < len(PLAIN_JUNK):  # An everyday value deserves a message of its own.
                    raise AssertionError((key, junk)) from error
            except InputError as error:
                fields = {name.partition(".")[0] for name in error.errors}
                if not fields <= {name.partition(".")[0] for name in sheet.keys}:
                    raise AssertionError((key, junk)) from error


@every_method
def test_lists_and_tables_may_have_a_single_row(sheet):
    for example in sheet.examples:
        inputs = flattened(example.inputs, sheet.keys)
        if cut := {key: value[:1] for key, value in inputs.items() if isinstance(value, list)}:
            with suppress(InputError):
                assert _shown(sheet, inputs | cut)


def _shaken(value, rng):
    if isinstance(value, dict):
        return {key: _shaken(one, rng) for key, one in value.items()}
    if isinstance(value, list):
        return [_shaken(one, rng) for one in value[: rng.choice([2, None, None])]]
    if type(value) in (int, float) and rng.random() < 0.3:
        return rng.choice([*EDGES, value * 10.0 ** rng.randint(-12, 12)])
    return value


@every_method
@pytest.mark.slow
def test_several_inputs_may_be_extreme_at_once(sheet):
    rng = random.Random(0)
    for _ in range(20):
        with suppress(InputError):
            assert _shown(sheet, _shaken(rng.choice(sheet.examples).inputs, rng))
