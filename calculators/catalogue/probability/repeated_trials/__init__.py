"""Binomial and Poisson counts."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.probability.repeated_trials import binomial, many_trials, poisson
from calculators.sheets import Family

sheet = Family(
    "repeated-trials",
    _("Repeated trials"),
    _("The probability that an event occurs exactly, at most or at least m times."),
    [binomial.sheet, many_trials.sheet, poisson.sheet],
    keywords=_("binomial distribution, Bernoulli, de Moivre-Laplace, Poisson, rare events"),
)
