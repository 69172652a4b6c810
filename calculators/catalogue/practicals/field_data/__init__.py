"""Time diagrams and P(t) from a fleet's failure cards, or from any censored sample."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.field_data import (  # noqa: F401
    by_hand,
    commentary,
    links,
    variants,
)
from calculators.catalogue.practicals.field_data.calculation import sheet

__all__ = ["sheet"]
