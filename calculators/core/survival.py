"""What has to be found numerically from a life law: integrals of λ and P, and quantiles."""

from collections.abc import Callable

import numpy as np
from scipy import optimize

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


def gamma_life_between(law: LifeLaw, gamma: float, early: float, late: float) -> float:
    """The γ-percent life of a law that has no formula for it, solved in the smaller tail."""

    def excess(t: float) -> float:
        if gamma < 50:
            return gamma / 100 - float(law.reliability(t))
        return float(law.unreliability(t)) - (100 - gamma) / 100

    return crossing(excess, early, late)


def crossing(rising: Callable[[float], float], early: float, late: float) -> float:
    """Where a rising function passes 0, or else the end that is nearer to it."""
    if rising(early) >= 0 or rising(late) <= 0:
        return early if rising(early) >= 0 else late
    return optimize.brentq(rising, early, late, xtol=1e-300, rtol=1e-14, maxiter=400, disp=False)
