"""Variants as Moodle XML cloze questions. Each cell has a fixed key, so nothing is carried."""

import base64
import html
import math
from collections.abc import Iterable, Iterator
from itertools import count, groupby

from django.utils.translation import gettext as _

from calculators.rendering.charts import chart_svg
from calculators.rendering.document import (
    Block,
    Drawing,
    Equation,
    Figure,
    Heading,
    Math,
    PageBreak,
    Paragraph,
    Rich,
    Run,
    Styled,
    Table,
)
from calculators.rendering.html import STYLE_TAGS
from calculators.sheets import Kind
from calculators.sheets.evaluation import Tentative
from calculators.sheets.presentation import as_read
from calculators.sheets.working import Working
from calculators.text import Text, xml_safe
from practicals.exercises.exercise import Data, Exercise
from practicals.marking.targets import Target
from practicals.marking.tolerance import RELATIVE
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import data_blocks, part_statement, part_title
from practicals.worksheets.solutions import right_choices
from practicals.worksheets.worksheet import Row, Section, Worksheet

# Moodle's weights are whole numbers, and a row's cells share one. This divides by 1 to 6.
_ROW_WEIGHT = 60
# As entities these are still shown, but open no question, end no answer and close no CDATA.
_INERT = {ord(sign): f"&#{ord(sign)};" for sign in "{}~#\\"}


def quiz(exercise: Exercise, variants: Iterable[Data]) -> Iterator[str]:
    """The file, a question at a time."""
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
    for number, data in enumerate(variants, start=1):
        name = _("{practical}, variant {number}").format(practical=exercise.name, number=number)
        yield (
            f'<question type="cloze">\n<name><text>{html.escape(xml_safe(name))}</text></name>\n'
            f'<questiontext format="html"><text><![CDATA[\n{_question(exercise, data)}\n]]></text>'
            "</questiontext>\n</question>\n"
        )
    yield "</quiz>\n"


def _question(exercise: Exercise, data: Data) -> str:
    worksheet = _settled(exercise, data)
    opening = [*exercise.brief(), *data_blocks(worksheet)]
    opening += [Paragraph((f"{number}. {item}",)) for number, item in zip(count(1), exercise.task)]
    pieces = list(map(_block, opening))
    for section in worksheet.sections:
        pieces += map(_block, _section_opening(worksheet, section))
        for over, rows in groupby(section.rows, key=lambda row: row.quantity.over):
            pieces.append(_grid(worksheet, section, list(rows), has_header=bool(over)))
    return "\n".join(pieces)


def _settled(exercise: Exercise, data: Data) -> Worksheet:
    """What a student would choose is chosen for them: the usual options, and the right trial."""
    right = right_choices(exercise, data)
    worksheet = Worksheet(
        exercise, data, Draft(choices=right, trials=tuple(exercise.trial_options))
    )
    if exercise.trials is None:
        return worksheet
    trial = min(exercise.trials.right_to_end_with(worksheet.solutions), default=worksheet.final)
    return Worksheet(exercise, data, Draft(choices=right, trials=(trial,)))


def _section_opening(worksheet: Worksheet, section: Section) -> Iterator[Block]:
    solution = worksheet.solutions[section.trial]
    if section.part and section.opens_part:
        yield Heading(part_title(worksheet, section.part))
        yield from part_statement(worksheet, section.part)
    yield Heading(worksheet.title(section), level=2)
    for key in worksheet.exercise.choices.get(section.step.key, ()):
        yield from as_read(solution, solution.sheet.input(key))
    yield from worksheet.statements(section)


def _grid(worksheet: Worksheet, section: Section, rows: list[Row], *, has_header: bool) -> str:
    solution = worksheet.solutions[section.trial]
    working = Working(solution)
    lines = (
        [[_text(working.corner(rows[0].quantity)), *map(_text, rows[0].columns)]]
        if has_header
        else []
    )
    for row in rows:
        name = _rich(working.name(row.quantity))
        weight = worksheet.exercise.weights.get(row.key, 1) * _ROW_WEIGHT / len(row.cells)
        target = Target(Tentative(solution), row.quantity, len(row.cells))
        cells = (_cell(target, index, max(1, round(weight))) for index in range(len(row.cells)))
        lines.append([name, *cells])
    return _table(zip(*lines, strict=True) if len(lines[0]) > 7 else lines)


def _cell(target: Target, index: int, weight: int) -> str:
    value, quantity = target.values[index], target.quantity
    if not math.isfinite(value):
        return "—"
    if quantity.kind in (Kind.VERDICT, Kind.CHOICE):
        is_verdict = quantity.kind is Kind.VERDICT
        labels = (
            quantity.answers
            if is_verdict
            else [one for _code, one in target.track.options(quantity)]
        )
        right = int(not value) if is_verdict else int(value)
        options = (
            ("=" if place == right else "%0%") + _text(label) for place, label in enumerate(labels)
        )
        return f"{{{weight}:MULTICHOICE:{'~'.join(options)}}}"

    def near(number: float, allowance: float = 0) -> str:
        smaller = min(number, 1 - number) if quantity.kind is Kind.PROBABILITY else number
        tolerance = 0 if quantity.kind.is_exact else max(RELATIVE * abs(smaller), allowance)
        return f"{number + 0.0:.15g}:{tolerance:.3g}"

    def finite(rows: Iterable[list[float]]) -> list[float]:
        return [row[index] for row in rows if math.isfinite(row[index])]

    # Moodle takes the first answer that fits.
    answers = [f"={near(value, max(finite(target.allowances), default=0))}"]
    answers += [f"={near(reading)}" for reading in finite(target.readings)]
    for mistake, row in target.mistakes:
        answers += [f"%0%{near(wrong)}#{_text(mistake.hint)}" for wrong in finite([row])]
    return f"{{{weight}:NUMERICAL:{'~'.join(dict.fromkeys(answers))}}}"


def _text(text: Text) -> str:
    return html.escape(xml_safe(str(text)), quote=False).translate(_INERT)


def _run(run: Run) -> str:
    if isinstance(run, Styled):
        return "<{0}>{1}</{0}>".format(STYLE_TAGS[run.style], _text(run.text))
    # Moodle's MathJax filter looks for these brackets, and the browser restores the entities.
    return rf"\({_text(run.latex)}\)" if isinstance(run, Math) else _text(run)


def _rich(text: Rich) -> str:
    return "".join(map(_run, text))


def _table(lines: Iterable[Iterable[str]]) -> str:
    rows = ("".join(f"<td>{cell}</td>" for cell in line) for line in lines)
    return '<table class="generaltable">' + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


def _block(block: Block) -> str:
    match block:
        case PageBreak():
            return ""
        case Heading():
            return "<h{0}>{1}</h{0}>".format(3 + block.level, _text(block.text))
        case Paragraph():
            return f"<p>{_rich(block.text)}</p>"
        case Equation():
            formula = Math(" = ".join(block.sides))
            return _block(Paragraph((*block.label, " ", formula, " " + block.tail)))
        case Table():
            lines = (map(_rich, row) for row in (block.header, *block.rows) if row)
            return f"<p>{_text(block.caption)}</p>{_table(lines)}"
        case Drawing() | Figure():
            svg = block.svg if isinstance(block, Drawing) else chart_svg(block.chart)
            source = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
            return f'<p><img src="{source}" alt=""><br>{_text(block.caption)}</p>'
