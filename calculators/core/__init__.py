"""Reliability mathematics on NumPy and SciPy alone: no Django, no plotting, no wording."""

from calculators.core.fitting import LifeFit, NoEstimateError, fit_life
from calculators.core.grouping import count_in_intervals, equal_edges
from calculators.core.laws import (
    LAWS,
    Exponential,
    Gamma,
    LifeLaw,
    Lognormal,
    Normal,
    TruncatedNormal,
    Weibull,
    life_law,
)
from calculators.core.moments import fit_moments, weibull_shape
from calculators.core.pearson import chi2_critical, chi2_terms, interval_probabilities

__all__ = [
    "LAWS",
    "Exponential",
    "Gamma",
    "LifeFit",
    "LifeLaw",
    "Lognormal",
    "NoEstimateError",
    "Normal",
    "TruncatedNormal",
    "Weibull",
    "chi2_critical",
    "chi2_terms",
    "count_in_intervals",
    "equal_edges",
    "fit_life",
    "fit_moments",
    "interval_probabilities",
    "life_law",
    "weibull_shape",
]
