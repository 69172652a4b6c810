"""Every kind of redundancy, drawn and compared."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.redundancy import (  # noqa: F401
    by_hand,
    commentary,
    variants,
)
from calculators.catalogue.practicals.redundancy.calculation import sheet

__all__ = ["sheet"]
