"""A method as the handbook sets it out. Every word and formula comes from its sheet."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from calculators.rendering.document import Block, Equation, Math, Paragraph, paragraph, prose
from calculators.sheets import Choice, Evaluation, Role, Sheet, Step
from calculators.sheets.evaluation import arguments
from calculators.sheets.formulas import in_symbols
from calculators.sheets.inputs import TIME_UNIT_KEY, Input
from calculators.sheets.results import standing_notes
from calculators.sheets.table_inputs import TableInput
from calculators.sheets.variants import draw_variant

#: A formula that holds under more options than this is not labelled with them.
_MOST_OPTIONS_NAMED = 3


@dataclass(frozen=True)
class Passage:
    anchor: str
    title: str
    blocks: list[Block]


@dataclass(frozen=True)
class Article:
    sheet: Sheet
    opening: list[Block]
    passages: list[Passage]
    mistakes: list[str]


def anchor(sheet: Sheet, step: Step) -> str:
    """Steps that exclude one another may share a key."""
    place = [one for one in sheet.steps if one.key == step.key].index(step)
    return "-".join(filter(None, (sheet.method, step.key, str(place or ""))))


def article(sheet: Sheet) -> Article:
    solutions = list(_under_every_option(sheet))
    passages = []
    for step in sheet.steps:
        text = [paragraph(step.text)] if step.text else []
        remarks = (paragraph(remark, "note") for remark in step.remarks)
        where = [solution for solution, _has_data in solutions if step in solution.steps]
        title = str(step.title) + _options(_deciding(step.only_if), where, str(step.title))
        blocks: list[Block] = list(dict.fromkeys((*text, *_formulas(step, solutions), *remarks)))
        passages.append(Passage(anchor(sheet, step), title, blocks))
    notes = [Paragraph((note,), "note") for note in standing_notes(sheet)]
    hints = (str(mistake.hint) for one in sheet.quantities for mistake in one.mistakes)
    return Article(
        sheet,
        [*notes, *_notation(sheet)],
        [passage for passage in passages if passage.blocks],
        list(dict.fromkeys(hints)),
    )


def _notation(sheet: Sheet) -> Iterator[Block]:
    items: list[Input] = []
    for item in sheet.inputs:
        items += item.columns if isinstance(item, TableInput) else [item]
    symbols = dict.fromkeys((str(item.symbol), str(item.label)) for item in items if item.symbol)
    runs = [
        run
        for symbol, label in symbols
        for run in ("; ", Math(symbol), f"\u00a0— {_uncapitalised(label)}")
    ]
    if runs:
        yield Paragraph((_("Given:") + " ", *runs[1:], "."))


def _uncapitalised(label: str) -> str:
    """An abbreviation keeps its capitals."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]


def _choices(sheet: Sheet) -> list[Choice]:
    return [item for item in sheet.inputs if isinstance(item, Choice) and item.key != TIME_UNIT_KEY]


def _under_every_option(sheet: Sheet) -> Iterator[tuple[Evaluation, bool]]:
    """Examples and variants, and then the first with each option, for which its data may not do."""
    variants = [draw_variant(sheet, np.random.default_rng(0))] if sheet.generators else []
    examples = list(map(sheet.solve, (*(example.inputs for example in sheet.examples), *variants)))
    yield from ((solution, True) for solution in examples)
    for choice in _choices(sheet):
        for option in choice.options:
            yield examples[0].what_if(**{choice.name: option}), False


def _formulas(step: Step, solutions: list[tuple[Evaluation, bool]]) -> Iterator[Equation]:
    sheet = solutions[0][0].sheet
    choices = {choice.name for choice in _choices(sheet)}
    for quantity in (one for one in step.quantities if one.formula and one.role is not Role.HELPER):
        # A formula that is written from the data is shown once, for the first example that has it.
        is_general = (
            isinstance(quantity.formula, str) or arguments(quantity.formula).keys() <= choices
        )
        having = [
            solution
            for solution, has_data in solutions
            if solution.quantities.get(quantity.name) is quantity and (has_data or is_general)
        ]
        forms: dict[str, list[Evaluation]] = defaultdict(list)
        for solution in having if is_general else having[:1]:
            with suppress(
                KeyError
            ):  # Under this option, an operand needs an input that is missing.
                forms[in_symbols(solution, quantity)].append(solution)
        for formula, where in forms.items():
            deciding = {*quantity.when, *_deciding(quantity.only_if, quantity.formula)}
            label = (*prose(quantity.label), _options(deciding, where) if is_general else "")
            if formula:
                yield Equation(label, tuple(filter(None, (str(quantity.symbol), formula))))


def _deciding(*conditions: object) -> set[str]:
    return {name for one in conditions if callable(one) for name in arguments(one)}


def _options(deciding: set[str], solutions: list[Evaluation], said: str = "") -> str:
    """The options that something belongs to, if it does not hold for all and that is not `said`."""
    names: list[str] = []
    for choice in (one for solution in solutions[:1] for one in _choices(solution.sheet)):
        options = dict.fromkeys(filter(None, (solution[choice.name] for solution in solutions)))
        if choice.name in deciding and len(options) < min(
            len(choice.options), _MOST_OPTIONS_NAMED + 1
        ):
            names += map(choice.as_read, options)
    return f" ({'; '.join(names)})" if names and said not in names else ""
