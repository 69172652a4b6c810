"""Whether counts follow the Poisson law, and how great their mean may be."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.poisson_fit import goodness, upper_bound
from calculators.sheets import Family

sheet = Family(
    "poisson-fit",
    _("Counts and the Poisson law"),
    _("Whether counts of failures or accidents follow the Poisson law, and a bound on their mean."),
    [goodness.sheet, upper_bound.sheet],
    keywords=_("goodness of fit, Pearson, chi-square, dispersion index, clustering, rare events"),
)
