"""The answer, drawings, tables of states, sets and importance, charts and warnings."""

import math
from collections.abc import Iterator
from itertools import combinations, groupby
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculators.catalogue import elements as element_data
from calculators.catalogue.practicals.structure import calculation as c
from calculators.core import schemes
from calculators.core.arrays import Floats, floats
from calculators.core.schemes import Scheme
from calculators.core.structures import Chances, Structure
from calculators.rendering import plots
from calculators.rendering.block_diagrams import MOST_BOXES, block_diagram, can_be_drawn
from calculators.rendering.document import (
    Block,
    Cell,
    Chart,
    Equation,
    Line,
    Math,
    Paragraph,
    Timeline,
    paragraph,
    table,
)
from calculators.rendering.numbers import latex, show
from calculators.sheets import TIME, Evaluation
from calculators.sheets.table_inputs import Record
from calculators.sheets.working import Working

_MOST_ROWS = 40
_MOST_ENUMERATED = 6
_MOST_DRAWN_IN_SETS = 24


def _chance(value: float) -> str:
    return show(value, probability=True)


def _names(names: list[str]) -> str:
    return ", ".join(names[:_MOST_ROWS]) + "…" * (len(names) > _MOST_ROWS)


@c.sheet.answer
def answer(solution: Evaluation, importance: list[dict[str, Any]]) -> Iterator[Block]:
    yield from Working(solution).outcome(c.reliability, c.unreliability, c.mttf)
    top = importance[0]["criticality"]
    weakest = [row["element"] for row in importance if math.isclose(row["criticality"], top)]
    if len(weakest) < len(importance):
        yield Paragraph((_("Weakest: {names}.").format(names=_names(weakest)),))


@c.drawing.statement
def the_diagram(own_scheme: Scheme) -> Iterator[Block]:
    if can_be_drawn(own_scheme):
        yield block_diagram(own_scheme, _("Block diagram"))
    else:
        yield paragraph(
            _("A scheme of more than {limit} boxes is not drawn.").format(limit=MOST_BOXES), "note"
        )
    yield paragraph(
        _(
            "The diagram shows what a failure does, not how the parts are laid out: two bearings "
            "on one shaft are in series. Elements fail independently, so parts that share a load, "
            "such as springs, are not a parallel group."
        ),
        "note",
    )


@c.drawing.comment
def verdict(solution: Evaluation, own_diagram: Scheme | None) -> Iterator[Block]:
    if own_diagram is not None:
        fault = solution.call(c.diagram_fault)
        yield Paragraph(
            (str(fault.hint) if fault else _("The two diagrams are equivalent."),), "lead"
        )
        yield from fault.evidence() if fault else ()


@c.drawing.comment
def the_elements(chances: dict[str, Chances], times: list[str]) -> Iterator[Block]:
    columns = range(len(times))[-3:]
    header: list[Cell] = [_("Element")]
    header += [f"{letter}({times[i]})" if times[i] else letter for i in columns for letter in "pq"]
    rows = [
        [name, *(_chance(floats(chance)[i]) for i in columns for chance in chances[name])]
        for name in list(chances)[:_MOST_ROWS]
    ]
    yield table(
        _("The elements"), header, rows + [["…"] * len(header)] * (len(chances) > _MOST_ROWS)
    )


@c.drawing.figure(gettext_lazy("When each element runs"))
def spans_chart(
    solution: Evaluation, elements: dict[str, Record], rates: list[Record] | None, at: Floats
) -> Chart | None:
    if rates is None or c.runs_throughout(rates):
        return None
    end = float(at.max())
    lines = tuple(
        Line(name[:14], min(row["from"], end), min(row["to"] or end, end))
        for name, row in list(elements.items())[:_MOST_ROWS]
    )
    return Chart(solution.with_unit(_("Operating time t"), TIME), "", (Timeline(lines),))


@c.system.figure(gettext_lazy("Reliability against operating time"))
def time_chart(
    solution: Evaluation, structure: Structure, elements: dict[str, Record], at: Floats | None
) -> Chart | None:
    if at is None or not at.any():
        return None

    def reliability(t: Floats) -> Floats:
        return structure.evaluate(element_data.element_chances(elements, t))[0]

    x_label = solution.with_unit(_("Operating time t"), TIME)
    return plots.reliability_chart(x_label, reliability, at, solution["reliability"])


@c.system.figure(gettext_lazy("The system against one element, all elements being equal"))
def equal_elements_chart(structure: Structure) -> Chart | None:
    if len(structure.names) == 1:
        return None

    def reliability(p: Floats) -> Floats:
        return structure.evaluate(dict.fromkeys(structure.names, (p, 1 - p)))[0]

    series = (
        plots.curve(_("System"), reliability, 0, 1),
        plots.curve(_("One element"), floats, 0, 1),
    )
    return Chart(_("Reliability of an element, p"), "P", series, y_max=1.03)


@c.system.comment
def series_shortcut(structure: Structure, chances: dict[str, Chances]) -> Iterator[Block]:
    if structure.paths.count == 1 and len(chances) > 1:
        total = sum(floats(chances[name][1])[-1] for name in structure.names)
        if total < 0.1 and structure.cuts.count == len(structure.names):
            label = _(
                "For reliable elements in series, nearly the same comes from adding their $q$"
            )
            yield Equation(
                paragraph(label).text, (r"1 - \sum q_i", latex(1 - total, probability=True))
            )


@c.system.comment
def states(
    own_scheme: Scheme, structure: Structure, chances: dict[str, Chances]
) -> Iterator[Block]:
    names = structure.names
    if not 1 < len(names) <= _MOST_ENUMERATED:
        return
    yield paragraph(
        _("As a check, every state is listed: those marked + add up to $P$, and all to 1.")
    )
    rows = []
    for failed in (one for size in range(len(names) + 1) for one in combinations(names, size)):
        works = schemes.given(own_scheme, {name: name not in failed for name in names})
        chance = math.prod(floats(chances[name][name in failed])[-1] for name in names)
        rows.append([", ".join(failed) or _("none"), "+" if works else "−", _chance(chance)])
    yield table(
        _("Enumeration of states"), (_("Failed elements"), _("System"), _("Probability")), rows
    )


@c.minimal_sets.comment
def the_sets(solution: Evaluation) -> Iterator[Block]:
    for key, caption, drawn, outer, inner in (
        (
            "minimal_cuts",
            _("Minimal cuts"),
            _("The minimal cuts in series"),
            schemes.series,
            schemes.parallel,
        ),
        (
            "minimal_paths",
            _("Minimal paths"),
            _("The minimal paths in parallel"),
            schemes.parallel,
            schemes.series,
        ),
    ):
        sets = solution[key]
        sizes = groupby(sets[:_MOST_ROWS], key=len)
        rows = [[str(size), "; ".join(f"{{{_names(one)}}}" for one in run)] for size, run in sizes]
        more = [["…", "…"]] * (len(sets) > _MOST_ROWS)
        yield table(caption, (_("Size"), _("Elements")), rows + more)
        if len(sets) > 1 and sum(map(len, sets)) <= _MOST_DRAWN_IN_SETS:
            yield block_diagram(outer(*(inner(*names) for names in sets)), drawn)


@c.minimal_sets.comment
def bounds(
    cut_lower_bound: Floats | None, path_upper_bound: Floats | None, reliability: Floats
) -> Iterator[Block]:
    if cut_lower_bound is None or path_upper_bound is None:
        return
    yield paragraph(
        _(
            "Treating the cuts as independent gives a lower bound on $P$, and the paths an upper "
            "one. Some textbooks print this the wrong way round, and some leave a term out of the "
            "formula for a bridge."
        )
    )
    values = (
        latex(row[-1], probability=True) for row in (cut_lower_bound, reliability, path_upper_bound)
    )
    label = (Math(r"\prod (1 - \prod q_i) \le P \le 1 - \prod (1 - \prod p_i)"),)
    yield Equation(label, (r" \le ".join(values),))


@c.weighing.comment
def importance_table(importance: list[dict[str, Any]]) -> Iterator[Block]:
    header = (
        _("Element"),
        _("P if it works"),
        _("P if it has failed"),
        Math("I_i"),
        _("Criticality"),
    )
    columns = ("given_works", "given_failed", "birnbaum", "criticality")
    rows = [
        [row["element"], *(_chance(row[key]) for key in columns)] for row in importance[:_MOST_ROWS]
    ]
    yield table(_("The elements, most critical first"), header, rows)


@c.sheet.warning
def cuts_left_out(cut_set_count: int) -> str | None:
    if cut_set_count <= c.LISTED_CUTS:
        return None
    message = _("There are {count} minimal cuts; only the {limit} smallest are listed.")
    return message.format(count=show(cut_set_count), limit=c.LISTED_CUTS)


@c.sheet.warning
def paths_left_out(path_count: int) -> str | None:
    if path_count <= c.LISTED_PATHS:
        return None
    message = _("There are {count} minimal paths; only the {limit} smallest are listed.")
    return message.format(count=show(path_count), limit=c.LISTED_PATHS)


@c.sheet.warning
def unused(
    elements: dict[str, Record], rates: list[Record], probabilities: list[Record]
) -> str | None:
    return element_data.unused_rows(elements, rates or probabilities)


@c.sheet.warning
def indistinguishable_from_one(reliability: Floats, unreliability: Floats) -> str | None:
    if not np.any((unreliability > 0) & (unreliability < 1e-14)):
        return None
    return _("P is too near 1 to show the difference; Q has all its digits.")
