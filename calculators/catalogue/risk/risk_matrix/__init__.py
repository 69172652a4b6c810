"""Classes of risk from likelihood and severity."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.risk_matrix import frequency_severity, nine_point
from calculators.sheets import Family

sheet = Family(
    "risk-matrix",
    _("Risk matrix"),
    _("The class of each hazard, from how often it strikes and how badly."),
    [frequency_severity.sheet, nine_point.sheet],
    keywords=_("heat map, likelihood, severity, consequence, risk score, semi-quantitative"),
)
