"""The look-up tables that worksheets offer."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common import look_up_tables
from practicals.exercises.exercise import LookUpTable

NORMAL = LookUpTable(_("Normal distribution function Φ(z)"), look_up_tables.normal)
CHI2 = LookUpTable(
    _("Critical values of χ²"),
    partial(look_up_tables.chi2, (0.2, 0.1, 0.05, 0.025, 0.01), range(1, 11)),
)
WEIBULL = LookUpTable(_("Weibull coefficients"), look_up_tables.weibull)
#: For a practical made of calculators, if any of its cells may be read from a table.
GENERAL = (
    NORMAL,
    LookUpTable(_("Quantiles of the normal law"), look_up_tables.normal_quantiles),
    LookUpTable(CHI2.title, look_up_tables.chi2),
    LookUpTable(_("Critical values of Student's t"), look_up_tables.student),
    WEIBULL,
)
