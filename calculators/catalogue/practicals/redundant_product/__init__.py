"""A product whose blocks are protected in different ways."""

# These modules add to the sheet as they are imported.
from calculators.catalogue.practicals.redundant_product import (  # noqa: F401
    commentary,
    variants,
)
from calculators.catalogue.practicals.redundant_product.calculation import sheet

__all__ = ["sheet"]
