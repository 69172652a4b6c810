"""Fault trees: the exact probability of the top event, minimal cuts and importance."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.fault_tree import drawn, imported, risk_tree, standby_supply
from calculators.sheets import Family

sheet = Family(
    "fault-tree",
    _("Fault tree"),
    _("The exact probability of a top event, its minimal cuts, and the importance of each cause."),
    [drawn.sheet, imported.sheet, standby_supply.sheet, risk_tree.sheet],
    keywords=_("FTA, gates, cut sets, Birnbaum, Fussell-Vesely, RAW, RRW, Open-PSA, MEF, BDD"),
)
