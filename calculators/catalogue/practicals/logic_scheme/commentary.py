"""The answer, the table of rows, charts and warnings."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.catalogue import elements as element_data
from calculators.catalogue import judging
from calculators.catalogue.practicals.logic_scheme import calculation as c
from calculators.core import logic as logic_schemes
from calculators.core.arrays import Floats, floats
from calculators.core.budget import Budget
from calculators.core.logic import Logic
from calculators.rendering import algebra, plots
from calculators.rendering.document import Block, Chart, Math, Paragraph, table
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Evaluation
from calculators.sheets.table_inputs import Record
from calculators.sheets.working import Working

_MOST_ROWS, _MOST_FACTORS = 64, 16


@c.sheet.answer
def answer(solution: Evaluation) -> Iterator[Block]:
    yield from Working(solution).outcome(
        c.reliability, c.unreliability, c.wired_parallel, c.wired_series
    )


@c.summing.comment
def the_rows(own_logic: Logic, row_probabilities: Floats, times: list[str]) -> Iterator[Block]:
    header = (_("Row"), _("States"), *(f"P({time})" if time else "P" for time in times[-3:]))
    rows = [
        (
            str(number),
            Math(algebra.row_formula(row)) if len(row) <= _MOST_FACTORS else "…",
            *(show(value, probability=True) for value in chances[-3:]),
        )
        for number, row, chances in zip(
            range(1, _MOST_ROWS + 1), own_logic.rows, row_probabilities, strict=False
        )
    ]
    total = (_("Sum"), "", *(show(v, probability=True) for v in row_probabilities.sum(axis=0)[-3:]))
    yield table(_("The rows, with brackets opened"), header, [*rows, total])


@c.summing.comment
def verdict(solution: Evaluation, own_rows: Logic | None) -> Iterator[Block]:
    if own_rows is not None:
        fault = solution.call(c.rows_fault)
        yield Paragraph(
            (str(fault.hint) if fault else _("The two schemes are equivalent."),), "lead"
        )


@c.summing.figure(gettext_lazy("Reliability against operating time"))
def time_chart(
    solution: Evaluation, elements: dict[str, Record], at: Floats | None
) -> Chart | None:
    if at is None or not at.any():
        return None

    def reliability(t: Floats) -> Floats:
        chances = element_data.element_chances(elements, t)
        return logic_schemes.evaluate(
            solution["own_logic"], chances, solution["open_shares"], solution["budget"]
        )[0]

    return plots.reliability_chart(
        solution.with_unit(_("Operating time t"), TIME), reliability, at, solution["reliability"]
    )


@c.wiring.figure(gettext_lazy("Reliability against the number of elements"))
def count_chart(opened: float, shorted: float, count: int) -> Chart:
    counts = floats(np.arange(1, max(8, 2 * count) + 1))
    series = tuple(
        plots.points(
            label, counts, [logic_schemes.wired(*modes, int(n)) for n in counts], "joined-points"
        )
        for label, modes in (
            (_("In parallel"), (shorted, opened)),
            (_("In series"), (opened, shorted)),
        )
    )
    return Chart(_("Number of elements"), "P", series, y_min=None)


@c.sheet.warning
def rows_overlap(solution: Evaluation, method: str, budget: Budget) -> str | None:
    pair = logic_schemes.overlap(solution["own_logic"], budget) if method == "rows" else None
    if pair is None:
        return None
    exact = _("P is computed exactly all the same, and so is less than the sum of the rows.")
    return f"{judging.overlap_message(solution['own_logic'], pair)} {exact}"


@c.sheet.warning
def unused(
    solution: Evaluation, rates: list[Record] | None, probabilities: list[Record] | None
) -> str | None:
    records = rates or probabilities
    return element_data.unused_rows(solution["elements"], records) if records else None
