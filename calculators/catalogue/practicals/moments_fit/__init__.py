"""Which law fits a complete sample: histograms, the method of moments and Pearson's test."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.moments_fit import (  # noqa: F401
    by_hand,
    commentary,
    links,
    variants,
)
from calculators.catalogue.practicals.moments_fit.calculation import sheet

__all__ = ["sheet"]
