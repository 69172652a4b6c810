"""Values of the statistical tables on request, and the whole tables."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.probability.statistical_tables import (
    chi_square,
    normal,
    normal_quantiles,
    poisson,
    student,
    weibull,
)
from calculators.sheets import Family

sheet = Family(
    "statistical-tables",
    _("Statistical tables"),
    _("Any value of the normal, χ², Student, Poisson and Weibull tables, and the tables to print."),
    [one.sheet for one in (normal, normal_quantiles, chi_square, student, poisson, weibull)],
    keywords=_("Laplace function, Φ, quantile, chi-square, critical value, t, gamma function"),
)
