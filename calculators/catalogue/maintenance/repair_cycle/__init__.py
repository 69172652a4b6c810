"""The cycle of planned repairs from building to an overhaul."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.repair_cycle import grouping, limits
from calculators.sheets import Family

sheet = Family(
    "repair-cycle",
    _("Repair cycle"),
    _("The dates of repairs under mileage and calendar limits, and which parts go into each."),
    [limits.sheet, grouping.sheet],
    keywords=_("depot repair, overhaul, wagon, assigned life, combined criterion, mileage"),
)
