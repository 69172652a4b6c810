"""Workplace hazards ranked by the product of four ratings."""

from calculators.catalogue.risk.hazard_rating.calculation import sheet

__all__ = ["sheet"]
