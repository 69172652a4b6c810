"""The reliability of machine elements by their design criteria."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.design.machine_element import bolt, bolt_in_shear, fit, heat, wear, weld
from calculators.sheets import Family

sheet = Family(
    "machine-element",
    _("Machine elements"),
    _("The reliability of a rubbing pair, a hot unit, a press fit, a weld or a bolted joint."),
    [wear.sheet, heat.sheet, fit.sheet, weld.sheet, bolt.sheet, bolt_in_shear.sheet],
    keywords=_("wear, overheating, interference fit, weld, fatigue, bolt, preload, thread"),
)
