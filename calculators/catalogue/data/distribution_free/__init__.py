"""Reliability and life estimated with no assumed law."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.distribution_free import interpolated, kaplan_meier
from calculators.sheets import Family

sheet = Family(
    "distribution-free",
    _("Estimates with no assumed law"),
    _("The reliability, the γ-percent life and the mean life from a sample with suspended lives."),
    [kaplan_meier.sheet, interpolated.sheet],
    keywords=_(
        "non-parametric, product-limit, Greenwood, censored, survival curve, restricted mean, "
        "NUN, NUr, NUT"
    ),
)
