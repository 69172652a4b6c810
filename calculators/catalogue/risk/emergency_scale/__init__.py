"""The class of an emergency by its scale."""

from calculators.catalogue.risk.emergency_scale.calculation import sheet

__all__ = ["sheet"]
