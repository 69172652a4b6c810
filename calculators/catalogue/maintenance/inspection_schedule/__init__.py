"""When to check for a hidden failure."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.inspection_schedule import known_law, uniform
from calculators.sheets import Family

sheet = Family(
    "inspection-schedule",
    _("Inspection schedule"),
    _("When to check for a hidden failure, so that checks and losses together cost least."),
    [known_law.sheet, uniform.sheet],
    keywords=_("checks, proof test, latent failure, periodic inspection, Barlow, Proschan"),
)
