"""Confidence bounds on a probability of success."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.binomial_bounds import exact, normal
from calculators.sheets import Family

sheet = Family(
    "binomial-bounds",
    _("Bounds on a probability of success"),
    _("Confidence bounds on the reliability from the numbers of trials and successes."),
    [exact.sheet, normal.sheet],
    keywords=_("Clopper-Pearson, binomial, confidence interval, pass-fail, success run, beta"),
)
