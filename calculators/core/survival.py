"""What a life law says of an item that is no longer new, or that is withdrawn early."""

import numpy as np

from calculators.core.laws import LifeLaw
from calculators.core.quadrature import integral

#: Below this a reliability is too near to underflow to be divided by.
LEAST_DIVISOR = 1e-280

_TAIL = np.geomspace(1e-13, 50, 30)


def hazard_integral(law: LifeLaw, age: float, duration: float) -> float:
    """∫λ dt over the next `duration`: an item of this age lasts it with the probability exp(−∫)."""
    if not duration:
        return 0.0
    alive = float(law.reliability(age))
    failed = float(law.probability_between(age, age + duration))
    # A difference of two values of P keeps its digits only if it is not tiny beside them.
    if alive > LEAST_DIVISOR and failed > 1e-4 * min(alive, float(law.unreliability(age))):
        if failed < alive / 2:
            return float(-np.log1p(-failed / alive))
        with np.errstate(divide="ignore"):
            return float(-np.log(law.reliability(age + duration) / alive))
    return integral(lambda later: law.hazard(age + later), np.linspace(0, duration, 9))


def mean_time_to(law: LifeLaw, limit: float) -> float:
    """∫P dt from 0 to `limit`: the mean operating time of an item that is withdrawn then."""
    quantiles = np.array([law.gamma_life(gamma) for gamma in (*_TAIL, *(100 - _TAIL))])
    steep = quantiles[(quantiles > 0) & (quantiles < limit)]
    knots = np.concatenate([[0], steep, limit * 0.5 ** np.arange(260.0)])
    return integral(law.reliability, np.unique(knots))
