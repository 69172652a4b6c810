"""Wald's plans, which decide as soon as the evidence is enough."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.testing.sequential_test import counts, mtbf, normal_mean
from calculators.sheets import Family

sheet = Family(
    "sequential-test",
    _("Sequential test"),
    _("Wald's lines for accepting and rejecting, and the decision on the results so far."),
    [mtbf.sheet, counts.sheet, normal_mean.sheet],
    keywords=_("SPRT, PRST, Wald, sequential analysis, likelihood ratio, OC curve, ASN"),
)
