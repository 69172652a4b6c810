"""Failure modes ranked by the category of their effect and by criticality."""

from calculators.catalogue.risk.fmeca.calculation import sheet

__all__ = ["sheet"]
