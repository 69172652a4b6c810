"""The array type of the core, and rounding to significant digits."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def significant(values: ArrayLike, digits: int) -> Floats:
    """Round through decimal text, so that 0.1 + 0.2 becomes the very float that "0.3" reads as."""
    array = floats(values)
    return floats([float(f"{value:.{digits}g}") for value in array.flat]).reshape(array.shape)
