"""A constant failure rate and all that follows from it, with confidence bounds."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.exponential_bounds import by_plan, totals, weibull
from calculators.sheets import Family

sheet = Family(
    "exponential-bounds",
    _("Bounds on failure rate and mean life"),
    _("A constant failure rate, the mean life and the reliability, with χ² confidence bounds."),
    [totals.sheet, by_plan.sheet, weibull.sheet],
    keywords=_(
        "MTBF confidence interval, chi-square, exponential, test plan, NUN, NUr, NUT, NRT, NMT, "
        "zero failures, Weibayes"
    ),
)
