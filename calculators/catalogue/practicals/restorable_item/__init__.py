"""Reliability, durability, maintainability and storability of a restorable item."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.restorable_item import by_hand, commentary  # noqa: F401
from calculators.catalogue.practicals.restorable_item.calculation import sheet

__all__ = ["sheet"]
