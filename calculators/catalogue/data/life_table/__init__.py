"""Empirical indicators of items that are not restored."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.life_table import from_counts, from_times
from calculators.sheets import Family

sheet = Family(
    "life-table",
    _("Life table"),
    _("Empirical reliability, failure density, failure rate and mean life, interval by interval."),
    [from_counts.sheet, from_times.sheet],
    keywords=_("empirical, statistical estimate, hazard, histogram, bathtub curve, grouped, MTTF"),
)
