"""From a test under forced conditions to service."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.accelerated_test import curve, factor, overstress
from calculators.sheets import Family

sheet = Family(
    "accelerated-test",
    _("Accelerated test"),
    _("What a short test under forced conditions says about service."),
    [factor.sheet, overstress.sheet, curve.sheet],
    keywords=_("ALT, acceleration factor, forced regime, overstress, conversion"),
)
