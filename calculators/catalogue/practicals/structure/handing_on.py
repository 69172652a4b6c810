"""The diagram as a fault tree."""

import math

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.practicals.structure.calculation import sheet
from calculators.core.arrays import Floats, floats
from calculators.core.event_laws import TIME, Law, with_rate
from calculators.core.fault_trees import tree_of
from calculators.core.schemes import Scheme
from calculators.core.structures import Chances
from calculators.rendering.tree_files import as_notation
from calculators.sheets import Link
from calculators.sheets.table_inputs import Record


@sheet.link
def as_fault_tree(
    own_scheme: Scheme,
    elements: dict[str, Record],
    chances: dict[str, Chances],
    at: Floats | None,
    unit: str,
) -> Link:
    """At the last of the times."""
    time = None if at is None else float(at[-1])
    laws: dict[str, Law] = {
        name: float(floats(chances[name][1])[-1]) if time is None else _ageing(row, time)
        for name, row in elements.items()
    }
    tree = as_notation(tree_of(own_scheme, laws), time or 0)
    return Link(_("Open as a fault tree"), "fault-tree", {"tree": tree, "at": time, "unit": unit})


def _ageing(row: Record, time: float) -> Law:
    running = max(min(time, row["to"] or math.inf) - row["from"], 0)
    return with_rate(row["count"] * row["rate"], TIME if running == time else float(running))
