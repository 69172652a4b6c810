"""A tree in the Open-PSA Model Exchange Format."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.fault_tree.analysis import TASK, add_analysis
from calculators.catalogue.risk.fault_tree.examples import COOLING
from calculators.catalogue.risk.fault_tree.inputs import OPTIONS, OpenPsaInput
from calculators.catalogue.risk.fault_tree.variants import random_tree
from calculators.catalogue.vocabulary import AT
from calculators.core.fault_trees import FaultTree
from calculators.reading.fault_trees import read_tree
from calculators.rendering.tree_files import as_notation, as_open_psa
from calculators.sheets import Data, Dice, Example, Link, Sheet

_HOURS_IN_A_YEAR = 8760.0

sheet = Sheet(
    "open-psa",
    _("An Open-PSA model"),
    _("Solve a tree that another program has saved as Open-PSA XML."),
    inputs=[
        OpenPsaInput("mef", _("Open-PSA XML"), alias="source"),
        replace(AT, help=_("The mission time; by default a year, 8760 h."), required=False),
        *OPTIONS,
    ],
    # No time, which would stay in its field when a file replaces the example.
    examples=[Example("cooling", _("Two trains on one supply"), {"mef": COOLING})],
    heavy_input="mef",
    task=TASK,
    teaching_model=True,
)
add_analysis(sheet, _HOURS_IN_A_YEAR)


@sheet.link
def in_the_editor(model: FaultTree, time: float, symbols: str) -> Link:
    inputs = {"method": "gates", "tree": as_notation(model, time), "symbols": symbols}
    return Link(_("Edit this tree"), "fault-tree", inputs | {"at": time or None})


@sheet.variant
def variant(dice: Dice) -> Data:
    tree, time = random_tree(dice)
    return {"mef": as_open_psa(read_tree(tree, "en"), time), "at": time}
