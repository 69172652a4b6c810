"""How many times the elements of a system are renewed in a period."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.maintenance.renewals import exponential, long_run, normal
from calculators.sheets import Family

sheet = Family(
    "renewals",
    _("Expected renewals"),
    _("The mean number of repairs or replacements in a period, and the time that they take."),
    [exponential.sheet, long_run.sheet, normal.sheet],
    keywords=_("renewal function, H(t), renewal process, replacements, demand for spares"),
)
