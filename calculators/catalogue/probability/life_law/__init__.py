"""Every indicator under six life laws."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.common.constant_rate import modes, modes_sheet
from calculators.catalogue.probability.life_law import conditional, indicators, linear
from calculators.sheets import Example, Family

_LOADS = Example(
    "risk-exponential-03",
    _("Light and heavy load"),
    modes((2e-5, 1500), (9e-5, 400)) | {"size": 500},
)

sheet = Family(
    "life-law",
    _("Life laws"),
    _("Reliability, failure rate, mean life and γ-percent life under a given law."),
    [indicators.sheet, conditional.sheet, linear.sheet, modes_sheet([_LOADS])],
    keywords=_(
        "distribution, exponential, normal, Gauss, truncated, lognormal, Weibull, Rayleigh, "
        "gamma, Erlang, MTTF, B10 life, hazard, survival function, P(t), λ(t)"
    ),
)
