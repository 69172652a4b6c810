"""Which law fits a complete sample: histograms, the method of moments and Pearson's test."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.moments_fit import by_hand, commentary  # noqa: F401
from calculators.catalogue.practicals.moments_fit.calculation import sheet

__all__ = ["sheet"]
