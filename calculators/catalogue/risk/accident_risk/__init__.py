"""The risk of an accident within a period."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.risk.accident_risk import accumulated_damage, steady_rate, varying_rate
from calculators.sheets import Family

sheet = Family(
    "accident-risk",
    _("Accident risk"),
    _("The chance of an accident in a period, from its rate or from damage that builds up."),
    [steady_rate.sheet, varying_rate.sheet, accumulated_damage.sheet],
    keywords=_("Poisson accidents, risk function, rare events, gamma law, vessel, pipeline"),
)
