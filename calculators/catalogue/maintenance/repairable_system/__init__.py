"""Systems of repairable elements, from their state graphs."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.repairable_system import (
    diagram,
    group,
    mission,
    pair,
    series,
)
from calculators.sheets import Family

sheet = Family(
    "repairable-system",
    _("Repairable system"),
    _("Availability and time to failure of series and redundant systems that are repaired."),
    [series.sheet, pair.sheet, group.sheet, mission.sheet, diagram.sheet],
    keywords=_(
        "redundancy with repair, duplex, standby, repair crews, birth and death, k out of n"
    ),
)
