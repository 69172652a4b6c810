"""Drawing a variant: the calculator's generator, overruled by the author's rules."""

import math
from typing import Any

import numpy as np
from numpy.random import Generator

from calculators.catalogue import methods
from calculators.sheets import (
    Choice,
    CountInput,
    Data,
    Dice,
    Edges,
    Evaluation,
    NumberInput,
    NumberList,
    ProbabilityInput,
    ShortList,
    stored,
)
from calculators.sheets.cell_inputs import ChanceInput
from calculators.sheets.inputs import Context, Input, flattened
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.variants import any_variant, first_solvable, rounded
from practicals.authoring.definition import (
    Definition,
    Fixed,
    PartDefinition,
    Range,
    Rule,
    Same,
    Scatter,
)
from practicals.worksheets.fitting import check_fits

_TRIES_TO_MATCH = 40
#: Many counts are read as any number. From here up, rounding leaves them room to vary.
_LEAST_KEPT_WHOLE = 10


def draw(definition: Definition, random: Generator) -> Data:
    """The inputs of each part, by its key. Raises NoVariantError."""
    data: Data = {}
    for part in definition.parts:
        data[part.key] = draw_part(part, data, random)
    return data


def draw_part(part: PartDefinition, earlier: Data, random: Generator) -> Data:
    raw = first_solvable(
        lambda: overruled(generated(part, random), part, earlier, random),
        lambda raw: solve(part, raw),
    )
    return stored.portable_inputs(methods()[part.sheet], raw, stored.LANGUAGE)


def solve(part: PartDefinition, raw: Data) -> Evaluation:
    solution = methods()[part.sheet].solve(raw, language=stored.LANGUAGE)
    check_fits(solution, part.asked)
    return solution


def generated(part: PartDefinition, random: Generator) -> Data:
    """Where the generator picks an option, such as a law, it must pick the author's."""
    sheet = methods()[part.sheet]
    wanted = {
        key: rule.value
        for key, rule in part.inputs.items()
        if isinstance(rule, Fixed) and isinstance(sheet.input(key), Choice)
    }
    for _attempt in range(_TRIES_TO_MATCH):
        data = flattened(any_variant(sheet, random), sheet.keys)
        if all(sheet.input(key).given(data) in (option, None) for key, option in wanted.items()):
            break
    return data


def overruled(data: Data, part: PartDefinition, earlier: Data, random: Generator) -> Data:
    sheet, dice = methods()[part.sheet], Dice(random)
    ruled = {
        key: _value(sheet.input(key), rule, earlier, dice) for key, rule in part.inputs.items()
    }
    return {key: value for key, value in (data | ruled).items() if value is not None}


def _value(item: Input, rule: Rule, earlier: Data, dice: Dice) -> Any:
    match rule:
        case Fixed():
            return rule.value
        case Same():
            return earlier.get(rule.part, {}).get(rule.input)
        case Range():
            return min(max(_in_range(ranged_number(item) or item, rule, dice), rule.low), rule.high)
        case Scatter():
            return _scattered(item, rule, dice)


def _in_range(item: Input, rule: Range, dice: Dice) -> float:
    low, high = rule.low, rule.high
    if step := rule.step or isinstance(item, CountInput):
        return rounded(low + step * dice.whole(0, math.floor((high - low) / step + 1e-9)), 12)
    if item.type == "probability" and 0.5 <= low < high < 1:
        return dice.reliability(low, high)
    return dice.spread(low, high) if 0 < 10 * low <= high else dice.between(low, high, digits=3)


def ranged_number(item: Input) -> NumberInput | None:
    """What reads the ends of the input's range. A short list is then given a single number."""
    if isinstance(item, ShortList) and not isinstance(item, Edges):
        return item.item or NumberInput("", "", unit=item.unit)
    if isinstance(item, ChanceInput):
        return ProbabilityInput(item.key, item.label)
    return item if isinstance(item, NumberInput) else None


def can_scatter(item: Input) -> bool:
    return isinstance(item, NumberList) or bool(numeric_columns(item))


def numeric_columns(item: Input) -> list[Input]:
    columns = item.columns if isinstance(item, TableInput) else ()
    return [column for column in columns if isinstance(column, NumberInput | ChanceInput)]


def _scattered(item: Input, rule: Scatter, dice: Dice) -> Any:
    def moved(kind: Input | None, value: float) -> float:
        factor = 1 + rule.percent / 100 * dice.random.uniform(-1, 1)
        if isinstance(kind, CountInput):
            return round(value * factor)
        if value >= _LEAST_KEPT_WHOLE and value % 1 == 0:
            return max(round(rounded(value * factor, 3)), 1)
        if kind and kind.type == "probability" and value > 0.5:
            return rounded(1 - rounded((1 - value) * factor), 14)
        return rounded(value * factor, 3)

    value = item.read(rule.value, Context(stored.LANGUAGE, {}))
    if isinstance(item, NumberList):
        return [moved(item.item, number) for number in np.atleast_1d(value)]
    columns = [one for one in numeric_columns(item) if one.key in rule.columns]
    return [
        cells
        | {c.key: moved(c, _number(record[c.key])) for c in columns if record[c.key] is not None}
        for record, cells in zip(value, stored.portable(item, value), strict=True)
    ]


def _number(cell: float | tuple[float, float]) -> float:
    """A chance is read as the pair P and Q."""
    return cell[0] if isinstance(cell, tuple) else cell
