"""Which protective measures pay, and which to choose within a budget."""

from calculators.catalogue.risk.protective_measures.calculation import sheet

__all__ = ["sheet"]
