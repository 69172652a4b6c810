"""How much work a machine takes to maintain, and how well it is designed for that."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.maintainability_coefficients import (
    access,
    cost_ratios,
    design_ratios,
    labour,
    removal,
)
from calculators.sheets import Family

sheet = Family(
    "maintainability-coefficients",
    _("Maintainability coefficients"),
    _("The labour of servicing and repair, the ease of access, and ratios of design and cost."),
    [labour.sheet, access.sheet, design_ratios.sheet, cost_ratios.sheet, removal.sheet],
    keywords=_(
        "person-hours, man-hours, accessibility, standardisation, unification, "
        "interchangeability, testability"
    ),
)
