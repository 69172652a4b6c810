"""Which spare parts to stock, and how many."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.spare_parts import by_code, by_cost, demand, kit
from calculators.sheets import Family

sheet = Family(
    "spare-parts",
    _("Spare parts"),
    _("Which spare parts to stock, and how many of each."),
    [kit.sheet, demand.sheet, by_cost.sheet, by_code.sheet],
    keywords=_("spares, kit, stock, inventory, provisioning, sufficiency, Poisson demand"),
)
