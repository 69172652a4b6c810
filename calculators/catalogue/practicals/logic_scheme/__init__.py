"""Logic schemes, and elements with two modes of failure."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.logic_scheme import commentary  # noqa: F401
from calculators.catalogue.practicals.logic_scheme.calculation import sheet

__all__ = ["sheet"]
