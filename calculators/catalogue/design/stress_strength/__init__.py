"""A random load against a random strength."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.design.stress_strength import factor, normal, part, sizing
from calculators.sheets import Family

sheet = Family(
    "stress-strength",
    _("Load against strength"),
    _("The chance that strength exceeds load, and the margin or size that a target needs."),
    [normal.sheet, factor.sheet, sizing.sheet, part.sheet],
    keywords=_("stress-strength interference, safety factor, reliability index, rod, shaft"),
)
