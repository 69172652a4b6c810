"""Moments and quantiles of a given distribution."""

from django.utils.translation import gettext_lazy as _

from calculators.catalogue.probability.random_variable import continuous, discrete, functions
from calculators.sheets import Family

sheet = Family(
    "random-variable",
    _("Characteristics of a random variable"),
    _("The mean, variance, mode and quantiles of a given distribution."),
    [discrete.sheet, continuous.sheet, functions.sheet],
    keywords=_("expectation, expected value, moments, median, density, distribution function"),
)
