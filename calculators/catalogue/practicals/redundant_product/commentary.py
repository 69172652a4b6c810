"""The answer, the drawing, the comparison of methods and warnings."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.catalogue import redundancy as methods
from calculators.catalogue.practicals.redundant_product import calculation as c
from calculators.catalogue.practicals.redundant_product.calculation import ProtectedBlock
from calculators.core.schemes import series
from calculators.rendering.block_diagrams import MOST_BOXES, Look, block_diagram
from calculators.rendering.document import Block, Chart, Math, Paragraph, table
from calculators.rendering.numbers import show
from calculators.sheets import TIME, Evaluation
from calculators.sheets.table_inputs import Record
from calculators.sheets.working import Working

comparing = c.sheet.step(
    "comparison",
    gettext_lazy("The methods compared"),
    gettext_lazy(
        "All the product's elements are taken as one chain, and protected by each method in turn."
    ),
)


@comparing.helper(key="comparison")
def comparison(
    parts: list[ProtectedBlock], mission: float, at: float | None
) -> list[dict[str, Any]]:
    rows = methods.compared([rate for part in parts for rate in part.rates], mission, methods.USUAL)
    return rows if at else [row | {"mttf": None} for row in rows]


@c.sheet.answer
def answer(
    solution: Evaluation, parts: list[ProtectedBlock], weakest: list[str]
) -> Iterator[Block]:
    yield from Working(solution).outcome(c.reliability, c.unreliability, c.mttf, c.with_backup)
    yield table(
        _("The blocks and their protection"),
        (_("Block"), _("Method"), Math("P_i")),
        (
            (part.name, methods.METHODS[part.method], show(p, probability=True))
            for part, p in zip(parts, solution["block_reliabilities"], strict=True)
        ),
    )
    if len(weakest) < len(parts):
        yield Paragraph((_("Weakest: {names}.").format(names=", ".join(weakest)),))


@c.each.statement
def drawing(parts: list[ProtectedBlock]) -> Iterator[Block]:
    copies = (max(*part.settings["spares"], part.settings["total"]) for part in parts)
    if sum(len(part.rates) * count for part, count in zip(parts, copies, strict=True)) > MOST_BOXES:
        return
    blocks = []
    looks: dict[str, Look] = {}
    for part in parts:
        numbered = [f"{part.name}.{number + 1}" for number in range(len(part.rates))]
        scheme, own = methods.drawn(
            part.method, numbered if numbered[1:] else [part.name], part.settings
        )
        blocks.append(scheme)
        looks |= own
    yield block_diagram(series(*blocks), _("Block diagram"), looks)


@comparing.statement
def side_by_side(
    solution: Evaluation, comparison: list[dict[str, Any]], at: float | None
) -> Iterator[Block]:
    yield from methods.comparison_table(
        comparison, methods.USUAL, solution.with_unit("T", TIME) if at else None
    )


@comparing.figure(gettext_lazy("Probability of failure under each method"))
def comparison_chart(comparison: list[dict[str, Any]]) -> Chart:
    return methods.comparison_chart(comparison)


@c.sheet.warning
def no_failure_in_a_test(blocks: list[Record]) -> str | None:
    if not any(row["tested"] and row["survivors"] == row["tested"] for row in blocks):
        return None
    return _(
        "A block had no failure in its test and is taken never to fail. That is only an estimate."
    )
