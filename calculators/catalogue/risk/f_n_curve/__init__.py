"""Societal risk: F/N and F/G curves, collective and individual risk, and expected harm."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.f_n_curve import scenarios, varying_people
from calculators.sheets import Family

sheet = Family(
    "f-n-curve",
    _("F/N curve and collective risk"),
    _("How often accidents of each size happen, and the deaths and damage to expect in a year."),
    [scenarios.sheet, varying_people.sheet],
    keywords=_("societal risk, FN diagram, F/G curve, exceedance, Farmer curve, PLL"),
)
