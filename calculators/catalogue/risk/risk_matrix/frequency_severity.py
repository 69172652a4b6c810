"""Hazards placed on a matrix of frequency and severity."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.tables import add_numbered_rows, filled, row_error
from calculators.catalogue.risk.risk_matrix.hazards import EXAMPLES, HAZARDS, variant
from calculators.catalogue.risk.risk_matrix.matrix import (
    CUSTOMARY,
    FREQUENCY_CLASSES,
    MATRIX,
    RISK_CLASSES,
    SEVERITIES,
    Row,
    is_ordered,
    ranges,
    read_rows,
    row_of,
)
from calculators.core.arrays import Floats, floats
from calculators.rendering.document import Block, paragraph, table
from calculators.rendering.matrices import Patch, Side, listed, matrix_drawing
from calculators.rendering.numbers import latex
from calculators.sheets import Evaluation, Kind, Link, Sheet
from calculators.sheets.operands import or_given
from calculators.sheets.table_inputs import Record
from calculators.sheets.units import PER_YEAR, YEARS
from calculators.text import Text

sheet = Sheet(
    "matrix",
    _("Frequency and severity"),
    _("Hazards placed on the customary matrix, or on one of your own."),
    inputs=[HAZARDS, MATRIX],
    examples=EXAMPLES,
    task=_(
        "Events of several kinds were counted at like plants. Find the frequency of each, the "
        "mean time between them, the frequency class and the class of risk."
    ),
    teaching_model=True,
)
sheet.variant(variant)


@sheet.check
def each_has_a_cell(hazards: list[Record], grid: list[Row]) -> None:
    for record in hazards:
        given = [record[key] is not None for key in ("frequency", "events", "years")]
        if given not in ([True, False, False], [False, True, True]):
            problem = _("give either a frequency, or both the events and the years.")
            raise row_error(HAZARDS, record, problem)
        if _column(record) >= len(grid[0].classes):
            raise row_error(HAZARDS, record, _("the matrix has no column for this severity."))


def _column(hazard: Record) -> int:
    return list(SEVERITIES).index(hazard["severity"])


def _counted(hazards: list[Record]) -> bool:
    return any(record["events"] for record in hazards)


rules = sheet.step(
    "matrix",
    _("The matrix"),
    _("No standard says where a value on a boundary belongs; here a range includes its upper end."),
)
rules.helper(name="grid", fixed=True)(read_rows)


@rules.statement
def matrix_table(solution: Evaluation, grid: list[Row], matrix: list[Record] | None) -> list[Block]:
    severities = list(SEVERITIES.values())[: len(grid[0].classes)]
    header: list[Text] = [_("Frequency class"), solution.with_unit("f", PER_YEAR), *severities]
    lines = (
        [row.name, limits, *(RISK_CLASSES[code] for code in row.classes)]
        for row, limits in zip(grid, ranges(grid), strict=True)
    )
    meanings = _(
        "Catastrophic: the plant is lost or many die. Major: large damage and a few deaths. "
        "Severe, which is milder than major: grave injury or illness, or substantial damage. "
        "Minor: slight injury, illness or damage. This matrix is an example, not a standard."
    )
    return [table(_("Classes of risk"), header, lines), *[paragraph(meanings)] * (matrix is None)]


step = sheet.step("classes", _("The class of each hazard"))
add_numbered_rows(step, HAZARDS, _("Hazard"), _("The class of each hazard"), "rows")


def _second_ratio(hazards: list[Record]) -> str:
    record = hazards[:2][-1]
    return rf"\frac{{{record['events']}}}{{{latex(record['years'])}}}" if record["events"] else ""


@step.quantity(
    _("Event frequency"),
    "f",
    r"\frac{n}{T}",
    numbers=_second_ratio,
    kind=Kind.MAGNITUDE,
    unit=PER_YEAR,
    over="rows",
    only_if=_counted,
)
def frequencies(hazards: list[Record]) -> Floats:
    return floats([one["frequency"] or one["events"] / one["years"] for one in hazards])


or_given(step, frequencies, frequencies.compute, lambda hazards: not _counted(hazards))


@step.quantity(
    _("Mean time between events"),
    r"\theta",
    r"\frac{1}{@frequencies}",
    kind=Kind.MAGNITUDE,
    unit=YEARS,
    over="rows",
)
def intervals(frequencies: Floats) -> Floats:
    return floats(1 / frequencies)


@step.helper(fixed=True)
def class_names(grid: list[Row]) -> list[str]:
    return [str(row.name) for row in grid]


@step.quantity(
    _("Frequency class"),
    "",
    kind=Kind.CHOICE,
    options=FREQUENCY_CLASSES,
    over="rows",
    only_if=lambda matrix: matrix is None,
)
def frequency_classes(grid: list[Row], frequencies: Floats) -> Floats:
    return floats([row_of(grid, frequency) for frequency in frequencies])


step.quantities.append(
    replace(frequency_classes, options="class_names", only_if=lambda matrix: matrix is not None)
)


@step.quantity(
    _("Class of risk"), "", kind=Kind.CHOICE, options=RISK_CLASSES, over="rows", headline=True
)
def risk_classes(grid: list[Row], hazards: list[Record], frequency_classes: Floats) -> Floats:
    return _looked_up(grid, frequency_classes, list(map(_column, hazards)))


@risk_classes.mistake("major-for-severe", _("“Major” is worse than “severe”. Check the column."))
def major_for_severe(grid: list[Row], hazards: list[Record], frequency_classes: Floats) -> Floats:
    swapped = [{1: 2, 2: 1}.get(column, column) for column in map(_column, hazards)]
    return _looked_up(grid, frequency_classes, swapped)


def _looked_up(grid: list[Row], rows: Floats, columns: list[int]) -> Floats:
    codes = (grid[int(row)].classes[column] for row, column in zip(rows, columns, strict=True))
    return floats([list(RISK_CLASSES).index(code) for code in codes])


@sheet.answer
def placed(
    solution: Evaluation, grid: list[Row], hazards: list[Record], frequency_classes: Floats
) -> list[Block]:
    found: dict[tuple[int, int], list[int]] = {}
    for number, (record, row) in enumerate(zip(hazards, frequency_classes, strict=True), start=1):
        found.setdefault((int(row), _column(record)), []).append(number)
    cells = [
        [
            Patch(RISK_CLASSES[code], list(RISK_CLASSES).index(code), listed(found.get((i, j), [])))
            for j, code in enumerate(row.classes)
        ]
        for i, row in enumerate(grid)
    ]
    heads = [f"{row.name}\n{limits}" for row, limits in zip(grid, ranges(grid), strict=True)]
    down = Side(solution.with_unit(_("Event frequency"), PER_YEAR), heads, 24)
    across = Side(_("Severity"), list(SEVERITIES.values())[: len(cells[0])])
    return [matrix_drawing(_("The hazards on the matrix, by their numbers"), down, across, cells)]


@sheet.warning
def out_of_order(grid: list[Row]) -> Text | None:
    if is_ordered(grid):
        return None
    return _("In this matrix a rarer or milder event has a higher class than its neighbour.")


@sheet.link
def to_edit(hazards: list[Record], matrix: list[Record] | None) -> Link | None:
    if matrix is not None:
        return None
    rows = filled(MATRIX, *((str(row.name), row.above, *row.classes) for row in CUSTOMARY))
    handed = {"method": "matrix", "hazards": HAZARDS.as_text(hazards), "matrix": rows}
    return Link(_("Edit a copy of the matrix"), "risk-matrix", handed)
