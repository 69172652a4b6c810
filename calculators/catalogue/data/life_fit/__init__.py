"""Life laws fitted to complete and censored data, with confidence bounds."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.data.life_fit import (
    large_sample,
    likelihood,
    linearised,
    moments,
    normal_bounds,
    normal_by_hand,
    regression,
    relative_errors,
    two_quantiles,
    weibull_by_hand,
)
from calculators.sheets import Family

sheet = Family(
    "life-fit",
    _("Fitting a law to life data"),
    _("Laws fitted to complete or censored lives, ranked, with bounds and probability paper."),
    [
        likelihood.sheet,
        regression.sheet,
        moments.sheet,
        weibull_by_hand.sheet,
        normal_by_hand.sheet,
        two_quantiles.sheet,
        large_sample.sheet,
        linearised.sheet,
        normal_bounds.sheet,
        relative_errors.sheet,
    ],
    keywords=_(
        "Weibull analysis, MLE, censored data, suspensions, probability plot, median ranks, "
        "AICc, B10 life, Fisher matrix, Kaplan-Meier, Turnbull"
    ),
)
