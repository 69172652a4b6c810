"""When to replace or overhaul an element before it fails."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.preventive_interval import allowed, cost_rate, strategies
from calculators.sheets import Family

sheet = Family(
    "preventive-interval",
    _("Preventive interval"),
    _("When to replace or overhaul an element, by cost or by the allowed risk of failure."),
    [cost_rate.sheet, allowed.sheet, strategies.sheet],
    keywords=_("age replacement, planned maintenance, PM, time between overhauls, TBO, optimum"),
)
