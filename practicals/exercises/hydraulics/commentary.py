"""Drawings, the chart, and what is said around the numbers."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.core.arrays import Floats, floats
from calculators.core.logic import Logic
from calculators.core.schemes import Group, Scheme
from calculators.core.structures import Chances, Structure
from calculators.rendering import algebra, plots
from calculators.rendering.block_diagrams import block_diagram
from calculators.rendering.document import Block, Chart, Math, paragraph, table
from calculators.sheets import TIME, Evaluation
from calculators.sheets.working import Working
from practicals.exercises.hydraulics import calculation as c

_MOST_ROWS = 40


@c.sheet.answer
def answer(solution: Evaluation, section: str, scheme: Scheme) -> Iterator[Block]:
    yield from c.schematic(section)
    yield block_diagram(scheme, _("A right block diagram"))
    yield from Working(solution).outcome(c.reliability, c.unreliability)


@c.building.statement
def own_drawing(own_diagram: Scheme | None) -> Iterator[Block]:
    if own_diagram is not None:
        yield block_diagram(own_diagram, _("Block diagram"))


@c.writing.statement
def own_table(own_rows: Logic | None) -> Iterator[Block]:
    if own_rows is not None and len(own_rows.rows) <= _MOST_ROWS:
        rows = ((str(n), Math(algebra.row_formula(row))) for n, row in enumerate(own_rows.rows, 1))
        yield table(_("The rows, with brackets opened"), (_("Row"), _("States")), rows)


@c.by_blocks.statement
def the_blocks(blocks: dict[str, Group]) -> Iterator[Block]:
    for name, group in blocks.items():
        yield block_diagram(group, _("Block {name}").format(name=name))


@c.by_logic.statement
def the_gap(palette: dict[str, bool]) -> Iterator[Block]:
    if any(palette.values()):
        text = _(
            "The two methods differ here. The block diagram knows one kind of failure and lets "
            "either filter stand in for the other. The logic scheme also knows that a torn "
            "filter stops the section by itself, so its $P$ is lower, and is the one to trust."
        )
    else:
        text = _("Every element here has one mode of failure, so the two methods must agree.")
    yield paragraph(text)


@c.concluding.figure(gettext_lazy("Reliability against operating time"))
def time_chart(
    solution: Evaluation,
    complete_diagram: Scheme | None,
    structure: Structure,
    chances: dict[str, Chances],
    reliability: Floats,
    at: Floats,
) -> Chart:
    """The student's points, and once they have them, the curve of their own diagram."""
    x_label = solution.with_unit(_("Operating time t"), TIME)
    if complete_diagram is None or np.isnan(reliability).any():
        marked = plots.points("", np.append(0, at), [1, *reliability])
        return Chart(x_label, "P(t)", (marked,), y_min=None)

    def curve(t: Floats) -> Floats:
        later = {name: floats(p)[-1] ** (t / at[-1]) for name, (p, _q) in chances.items()}
        return structure.evaluate({name: (p, 1 - p) for name, p in later.items()})[0]

    return plots.reliability_chart(x_label, curve, at, reliability)
