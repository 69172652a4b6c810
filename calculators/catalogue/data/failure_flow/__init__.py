"""The failure flow of restorable items, and the mean time between failures."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.failure_flow import by_interval, poisson_flow, spells, totals
from calculators.sheets import Family

sheet = Family(
    "failure-flow",
    _("Failure flow"),
    _("The mean time between failures and the failure flow of restorable items."),
    [totals.sheet, spells.sheet, by_interval.sheet, poisson_flow.sheet],
    keywords=_("MTBF, ROCOF, ω, repairable, renewal"),
)
