"""Availability and the other indicators that join failures with restoration."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.availability import allowed_stop, fleet, means, records
from calculators.sheets import Family

sheet = Family(
    "availability",
    _("Availability and utilisation"),
    _("The share of time for which an item is fit for use, and its readiness for a task."),
    [means.sheet, records.sheet, fleet.sheet, allowed_stop.sheet],
    keywords=_("uptime, downtime, unavailability, operational readiness, utilization, MTBF, MTTR"),
)
