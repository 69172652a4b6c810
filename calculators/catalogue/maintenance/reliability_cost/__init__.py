"""What a product costs to make and to run, and what its reliability is worth."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.reliability_cost import indicators, price
from calculators.sheets import Family

sheet = Family(
    "reliability-cost",
    _("Cost of reliability"),
    _("The cost of making and running a product per unit of service, and what reliability adds."),
    [indicators.sheet, price.sheet],
    keywords=_("economic indicators, life-cycle cost, LCC, specific cost, price of reliability"),
)
