"""Laws fitted to life data, censored or not. docs/life-data.md describes the methods."""

from calculators.core.fitting.confidence import Bounds
from calculators.core.fitting.empirical import johnson_ranks, survival_steps
from calculators.core.fitting.errors import NoEstimateError, Reason
from calculators.core.fitting.fit import FITTED_LAWS, LifeFit, fit_life, fit_sample, rank_laws
from calculators.core.fitting.matching import match_moments
from calculators.core.fitting.regression import fit_ranks
from calculators.core.fitting.sample import Sample
from calculators.core.fitting.threshold import ThresholdWeibull

__all__ = [
    "FITTED_LAWS",
    "Bounds",
    "LifeFit",
    "NoEstimateError",
    "Reason",
    "Sample",
    "ThresholdWeibull",
    "fit_life",
    "fit_ranks",
    "fit_sample",
    "johnson_ranks",
    "match_moments",
    "rank_laws",
    "survival_steps",
]
