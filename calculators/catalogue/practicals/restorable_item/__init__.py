"""Reliability, durability, maintainability and storability of a restorable item."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.restorable_item import (  # noqa: F401
    by_hand,
    commentary,
    variants,
)
from calculators.catalogue.practicals.restorable_item.calculation import sheet

__all__ = ["sheet"]
