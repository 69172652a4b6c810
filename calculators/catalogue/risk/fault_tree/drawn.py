"""A tree that is typed in the site's notation, or built by pointing."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.fault_tree.analysis import TASK, add_analysis
from calculators.catalogue.risk.fault_tree.examples import EXAMPLES
from calculators.catalogue.risk.fault_tree.inputs import OPTIONS, TreeInput
from calculators.catalogue.risk.fault_tree.variants import random_tree
from calculators.catalogue.vocabulary import AT
from calculators.sheets import Data, Dice, Sheet, time_unit_input

sheet = Sheet(
    "gates",
    _("A tree of gates"),
    _("Build the tree by pointing or by typing, with probabilities or rates for its basic events."),
    inputs=[
        TreeInput("tree", _("Fault tree"), alias="source"),
        replace(AT, help=_("Needed if any event has a rate."), required=False),
        *OPTIONS,
        time_unit_input(),
    ],
    examples=EXAMPLES,
    heavy_input="tree",
    task=TASK,
    teaching_model=True,
)
add_analysis(sheet)


@sheet.variant
def variant(dice: Dice) -> Data:
    tree, time = random_tree(dice)
    return {"tree": tree, "at": time}
