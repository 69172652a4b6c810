"""A submission, frozen. Everything that its pages show is in here, in every language, so no later
change to a sheet, an exercise or a translation can alter work that was handed in.

Stored snapshots must always load: add optional fields, and never rename or remove one.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from django.conf import settings
from django.utils import translation
from msgspec import Struct, structs

from calculators.rendering.document import Block, Document, Rich, TitleBlock
from calculators.sheets import Kind
from calculators.sheets.results import strict
from calculators.sheets.working import Working, show_value
from calculators.text import active_language
from practicals.marking import Verdict, weighted_mean
from practicals.worksheets.checking import Checked
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import report
from practicals.worksheets.worksheet import FINAL, Row, Section, Worksheet

FORMAT = 1


class MarkedCell(Struct, frozen=True):
    verdict: Verdict
    code: str
    reference: float | None


class MarkedRow(Struct, frozen=True):
    weight: float
    credit: float
    cells: tuple[MarkedCell, ...]


class CellText(Struct, frozen=True):
    column: str
    entry: str
    reference: str
    message: str
    evidence: tuple[Block, ...] = ()


class RowText(Struct, frozen=True):
    key: str
    label: Rich
    cells: tuple[CellText, ...]


class SectionText(Struct, frozen=True):
    title: str
    rows: tuple[RowText, ...]


class Edition(Struct, frozen=True):
    """The wording of a submission in one language."""

    report: Document
    sections: tuple[SectionText, ...]


class Snapshot(Struct, frozen=True):
    format: int
    exercise: str
    data: dict[str, Any]
    draft: Draft
    #: The language that the entries were read in.
    language: str
    carrying_stopped: bool
    #: By row key.
    marks: dict[str, MarkedRow]
    editions: dict[str, Edition]

    @property
    def edition(self) -> Edition:
        return self.editions.get(active_language()) or self.editions[self.language]

    def remarked(self, worksheet: Worksheet, checked: Checked) -> "Snapshot":
        """The marks of a newer marking, with the report exactly as it was handed in."""
        newer = take_snapshot(worksheet, checked, lambda: self.edition.report.title)
        editions = {
            language: Edition(self.editions.get(language, edition).report, edition.sections)
            for language, edition in newer.editions.items()
        }
        return structs.replace(newer, editions=editions)

    def score(self, overrides: Mapping[str, float]) -> float:
        """The score of the calculation, with an instructor's credit in place of some rows'."""
        rows = self.marks.items()
        return weighted_mean((overrides.get(key, row.credit), row.weight) for key, row in rows)


def take_snapshot(
    worksheet: Worksheet, checked: Checked, title: Callable[[], TitleBlock]
) -> Snapshot:
    references = {
        row.key: _reference(worksheet, section, row)
        for section in worksheet.sections
        for row in section.rows
    }
    marks = {
        key: MarkedRow(
            checked.weights[key],
            checked.credits[key],
            tuple(
                MarkedCell(mark.verdict, mark.code, strict(reference))
                for mark, reference in zip(row, references.get(key, [np.nan]), strict=True)
            ),
        )
        for key, row in checked.marks.items()
    }
    editions, laid_out_in = {}, active_language()
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            # Laid out again, because column headings hold numbers written in the language.
            local = worksheet
            if language != laid_out_in:
                local = Worksheet(local.exercise, local.data, local.draft, local.language)
            editions[language] = Edition(report(local, title()), tuple(_sections(local, checked)))
    return Snapshot(
        FORMAT,
        worksheet.exercise.slug,
        worksheet.data,
        worksheet.draft,
        worksheet.language,
        checked.carrying_stopped,
        marks,
        editions,
    )


def _reference(worksheet: Worksheet, section: Section, row: Row) -> list[float]:
    return [float(cell) for cell in worksheet.solutions[section.trial].cells(row.quantity)]


def _sections(worksheet: Worksheet, checked: Checked) -> Iterator[SectionText]:
    for section in worksheet.sections:
        rows = []
        for key, label in section.decisions.items():
            mark = checked.marks[key][0]
            entry, reference = _decision(worksheet, section, key)
            cell = CellText("", entry, reference, str(mark.message), tuple(mark.evidence()))
            rows.append(RowText(key, (str(label),), (cell,)))
        rows += [_row(worksheet, section, row, checked) for row in section.rows]
        if rows:
            yield SectionText(worksheet.title(section), tuple(rows))


def _decision(worksheet: Worksheet, section: Section, key: str) -> tuple[str, str]:
    """What the student decided, and a right decision."""
    exercise = worksheet.exercise
    if key == FINAL and exercise.trials:
        right = exercise.trials.right_to_end_with(worksheet.solutions)
        names = [str(name) for trial, name in exercise.trial_options.items() if trial in right]
        return str(exercise.trial_options[worksheet.final]), ", ".join(names) or "—"
    judgement = next(one for one in section.step.judgements if one.key == key)
    return worksheet.draft.choices.get(key, ""), worksheet.solution.call(judgement.reference)


def _row(worksheet: Worksheet, section: Section, row: Row, checked: Checked) -> RowText:
    quantity, solution = row.quantity, worksheet.solutions[section.trial]
    entries = worksheet.entries[section.trial][quantity.key]
    cells = tuple(
        CellText(
            column,
            show_value(solution, quantity, entry.value)
            if quantity.kind in (Kind.VERDICT, Kind.CHOICE) and entry.number
            else entry.typed,
            show_value(solution, quantity, reference),
            str(mark.message),
        )
        for column, entry, reference, mark in zip(
            row.columns or [""],
            entries,
            _reference(worksheet, section, row),
            checked.marks[row.key],
            strict=True,
        )
    )
    return RowText(row.key, Working(solution).name(quantity), cells)
