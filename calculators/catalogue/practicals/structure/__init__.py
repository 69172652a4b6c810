"""Exact analysis of a reliability block diagram."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.structure import (  # noqa: F401
    commentary,
    handing_on,
    norms,
    reduction,
    variants,
)
from calculators.catalogue.practicals.structure.calculation import sheet

__all__ = ["sheet"]
