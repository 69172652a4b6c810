"""Every kind of redundancy, drawn and compared."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.redundancy import by_hand, commentary  # noqa: F401
from calculators.catalogue.practicals.redundancy.calculation import sheet

__all__ = ["sheet"]
