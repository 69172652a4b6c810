"""How long restoration takes, and the chance that it ends in time."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.repair_times import cleared, count, law, sample
from calculators.sheets import Family

sheet = Family(
    "repair-times",
    _("Time to restore"),
    _("The mean restoration time, its rate, and the chance of finishing within a limit."),
    [sample.sheet, law.sheet, count.sheet, cleared.sheet],
    keywords=_("MTTR, mean time to repair, maintainability, repair rate, μ"),
)
