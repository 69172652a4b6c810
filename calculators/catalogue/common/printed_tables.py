"""Values as they are read from printed tables, for `@quantity.reading`.

Each function lists all that a careful reader may find, as tables differ in their decimals.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from calculators.core import LifeLaw, Lognormal, Normal, TruncatedNormal, chi2_critical
from calculators.core.arrays import Floats, floats, significant


def table_rows(z: ArrayLike) -> list[Floats]:
    """z to two decimals. Both roundings are listed, as a z that ends in 5 goes either way."""
    return [floats(np.round(floats(z) + nudge, 2)) for nudge in (-5e-4, 0, 5e-4)]


def phi_readings(z: ArrayLike) -> list[Floats]:
    """Φ(z) at z rounded to two decimals: in full, and to four places. For 1 − Φ(z), pass −z."""
    exact = [floats(special.ndtr(row)) for row in table_rows(z)]
    return [*exact, *(floats(np.round(value, 4)) for value in exact)]


def normal_density_readings(z: ArrayLike) -> list[Floats]:
    """φ(z), read in the same way."""
    exact = [floats(np.exp(-(row**2) / 2) / np.sqrt(2 * np.pi)) for row in table_rows(z)]
    return [*exact, *(floats(np.round(value, 4)) for value in exact)]


def reliability_readings(law: LifeLaw, t: ArrayLike) -> list[Floats]:
    """P(t) of a law that needs the table of Φ; nothing for any other."""
    if isinstance(law, Lognormal):
        return phi_readings((law.mu - np.log(floats(t))) / law.sigma)
    if not isinstance(law, Normal | TruncatedNormal):
        return []
    kept = phi_readings(law.mean / law.sd) if isinstance(law, TruncatedNormal) else [floats(1)]
    return [
        value / whole for value in phi_readings((law.mean - floats(t)) / law.sd) for whole in kept
    ]


def u_readings(probability: float) -> list[float]:
    """The normal quantile with this probability below it: 1.645, and 1.64 or 1.65."""
    exact = float(special.ndtri(probability))
    return [round(exact, 3), *map(float, table_rows(exact))]


def chi2_readings(probability: float, dof: float) -> list[float]:
    """The χ² quantile with this probability below it."""
    exact = chi2_critical(1 - probability, dof)
    decimals = (1, 2, 3) if exact >= 1 else (2, 3) if exact >= 0.1 else (3, 4)
    return [float(significant(exact, 3)), *(round(exact, count) for count in decimals)]


def student_readings(probability: float, dof: float) -> list[float]:
    """Student's quantile with this probability below it."""
    exact = float(special.stdtrit(dof, probability))
    return [round(exact, 2), round(exact, 3)]
