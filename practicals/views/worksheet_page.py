"""A worksheet and its feedback in the shape that the template and the page's script take."""

import hashlib
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

import msgspec
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString

from calculators.forms import InputsForm
from calculators.handbook.articles import anchor
from calculators.rendering.document import Block, Figure, plain_number
from calculators.rendering.html import blocks_html, figure_html
from calculators.sheets import Kind, Quantity
from calculators.sheets.formulas import in_symbols
from calculators.sheets.notation_inputs import NotationInput
from calculators.sheets.results import plain_label
from calculators.sheets.working import Working
from calculators.text import Text, active_language
from practicals.exercises.exercise import LookUpTable
from practicals.marking import Mark
from practicals.models import Work
from practicals.worksheets.feedback import Feedback, Note
from practicals.worksheets.report import data_blocks, part_statement, part_title
from practicals.worksheets.worksheet import FINAL, Row, Section, Worksheet

_MOST_COLUMNS = 7


@dataclass(frozen=True)
class CellView:
    name: str
    column: str
    #: What a screen reader says of the field.
    title: str
    typed: str
    mark: Mark | None


@dataclass(frozen=True)
class RowView:
    quantity: Quantity
    formula: str
    unit: str
    cells: list[CellView]
    #: For a verdict or a choice, what can be picked: values and their labels.
    answers: list[tuple[str, Text]]


@dataclass(frozen=True)
class GridView:
    corner: str
    rows: list[RowView]

    @property
    def wraps(self) -> bool:
        """A long row runs on over several lines, each cell under its own heading."""
        return len(self.rows[0].cells) > _MOST_COLUMNS


@dataclass(frozen=True)
class SectionView:
    section: Section
    title: str
    choices: InputsForm | None
    #: The mark of what is built there, if it is marked, by its key.
    judged: dict[str, Mark | None]
    statements: list[Block]
    caution: str | None
    #: In the order of the sheet: grids, and runs of single values.
    parts: list[GridView | list[RowView]]
    figures: list[tuple[str, SafeString]]
    notes: list[Note]
    #: The trial that this section opens, if it opens one.
    opens_trial: str
    #: The title of the part that it opens, if it opens one, and that part's task and data.
    opens_part: str
    statement: list[Block]
    handbook_url: str


def own_figures(worksheet: Worksheet) -> dict[str, Figure]:
    """The figures drawn from the student's own entries, by key.

    A calculator's charts may show the right answer, so those of parts wait for the report.
    """
    if worksheet.exercise.parts:
        return {}
    working = Working(worksheet.own(worksheet.final))
    return {
        key: figure
        for section in worksheet.visible_sections
        for key, figure in working.figures(section.step).items()
    }


def figure_url(work: Work, key: str, figure: Figure) -> str:
    """The address changes with the content, so a browser refetches only what has changed."""
    version = hashlib.sha256(msgspec.json.encode(figure.chart, enc_hook=plain_number)).hexdigest()[
        :12
    ]
    return f"{reverse('worksheet-figure', args=[work.pk, key])}?v={version}"


def page_context(work: Work, worksheet: Worksheet, feedback: Feedback) -> dict[str, Any]:
    figures = {
        key: figure_html(figure, figure_url(work, key, figure))
        for key, figure in own_figures(worksheet).items()
    }
    guided = work.assignment.mode == work.assignment.Mode.GUIDED
    open_count = worksheet.steps_open(work.checked_draft) if guided else len(worksheet.sections)
    return {"work": work, "guided": guided} | layout(worksheet, feedback, figures, open_count)


def layout(
    worksheet: Worksheet, feedback: Feedback, figures: dict[str, SafeString], open_count: int
) -> dict[str, Any]:
    """What `worksheet/body.html` needs, whether the work is assigned or only practised."""
    exercise, draft = worksheet.exercise, worksheet.draft
    sections = [
        _section(worksheet, section, feedback, figures) for section in worksheet.visible_sections
    ]
    # The buttons that start a trial come after the last one, or where the first would be.
    last_repeated = [view for view in sections if view.section.repeated][-1:] or sections[-1:]
    options = exercise.trial_options
    return {
        "exercise": exercise,
        "worksheet": worksheet,
        "feedback": feedback,
        "data": data_blocks(worksheet),
        "sections": sections[:open_count],
        "steps_ahead": len(sections) > open_count,
        "trial_buttons_after": last_repeated[0].section.id if exercise.trials else "",
        "tried": [(key, options[key]) for key in draft.trials],
        "untried": [(key, name) for key, name in options.items() if key not in draft.trials],
        "final_mark": feedback.marks.get(FINAL),
        "tables": [
            (table.title, _table_html(table, active_language())) for table in exercise.tables
        ],
    }


def feedback_json(work: Work, feedback: Feedback) -> dict[str, Any]:
    """The marks of the cells, and the HTML of each part of the page that shows feedback."""
    labels = {mark.verdict: mark.verdict.label for mark in feedback.marks.values()}
    return {
        "marks": {name: mark.verdict for name, mark in feedback.marks.items()},
        "labels": labels,
        "notes": {
            section: render_to_string("practicals/worksheet/notes.html", {"notes": notes})
            for section, notes in feedback.notes.items()
        },
        "summary": render_to_string(
            "practicals/worksheet/summary.html", {"work": work, "feedback": feedback}
        ),
    }


@cache
def _table_html(table: LookUpTable, language: str) -> SafeString:
    return blocks_html(table.blocks())


def _section(
    worksheet: Worksheet, section: Section, feedback: Feedback, figures: dict[str, SafeString]
) -> SectionView:
    step, trials = section.step, worksheet.exercise.trials
    working = Working(worksheet.solutions[section.trial])
    rows = [_row(worksheet, section, row, feedback) for row in section.rows]
    caution = worksheet.exercise.cautions.get(step.key)
    opened = section.part if section.opens_part else None
    parts: list[GridView | list[RowView]] = []
    for over, run in groupby(rows, key=lambda row: row.quantity.over):
        same = list(run)
        parts.append(GridView(working.corner(same[0].quantity), same) if over else same)
    return SectionView(
        section=section,
        title=worksheet.title(section),
        choices=_choices(worksheet, step.key),
        judged={one.key: feedback.marks.get(one.key) for one in step.judgements},
        statements=worksheet.statements(section),
        caution=working.solution.call(caution) if caution else None,
        parts=parts,
        figures=[(plot.key, figures[plot.key]) for plot in step.plots if plot.key in figures],
        notes=feedback.notes.get(section.id, []),
        opens_trial=section.trial if trials and step.key == trials.steps[0] else "",
        opens_part=part_title(worksheet, opened) if opened else "",
        handbook_url=_handbook_url(worksheet, section),
        statement=part_statement(worksheet, opened) if opened else [],
    )


def _handbook_url(worksheet: Worksheet, section: Section) -> str:
    if calculator := worksheet.exercise.handbook.get(section.step.key):
        return reverse("handbook-page", args=[calculator])
    sheet = worksheet.solutions[section.trial].sheet
    return f"{reverse('handbook-page', args=[sheet.slug])}#{anchor(sheet, section.step)}"


def _row(worksheet: Worksheet, section: Section, row: Row, feedback: Feedback) -> RowView:
    solution, quantity = worksheet.solutions[section.trial], row.quantity
    label = plain_label(quantity.label)
    cells = [
        CellView(name, column, f"{label} {column}".strip(), typed, feedback.marks.get(name))
        for name, column, typed in zip(
            row.cells, row.columns or [""], worksheet.typed(row), strict=True
        )
    ]
    formula = " = ".join(filter(None, (str(quantity.symbol), in_symbols(solution, quantity))))
    answers: list[tuple[str, Text]] = []
    if quantity.kind is Kind.VERDICT:
        answers = list(zip(("true", "false"), quantity.answers, strict=True))
    elif quantity.kind is Kind.CHOICE:
        answers = solution.options(quantity)
    return RowView(quantity, formula, solution.unit(quantity.unit), cells, answers)


def _choices(worksheet: Worksheet, step: str) -> InputsForm | None:
    inputs = [
        worksheet.exercise.sheet.input(key) for key in worksheet.exercise.choices.get(step, ())
    ]
    if not inputs:
        return None
    palettes = {
        item.key: worksheet.solution[item.palette]
        for item in inputs
        if isinstance(item, NotationInput)
    }
    return InputsForm(inputs, worksheet.draft.choices, worksheet.errors, palettes)
