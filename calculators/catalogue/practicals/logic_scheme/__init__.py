"""Logic schemes, and elements with two modes of failure."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.logic_scheme import (  # noqa: F401
    commentary,
    variants,
)
from calculators.catalogue.practicals.logic_scheme.calculation import sheet

__all__ = ["sheet"]
