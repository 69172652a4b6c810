"""Any state graph: the Kolmogorov equations, their steady state and their course in time."""

from calculators.catalogue.maintenance.markov.calculation import sheet

__all__ = ["sheet"]
