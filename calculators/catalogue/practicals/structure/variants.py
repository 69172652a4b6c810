"""Diagrams small enough to be worked by hand."""

from calculators.catalogue.practicals.structure.calculation import sheet
from calculators.core.schemes import elements
from calculators.reading.schemes import read_scheme
from calculators.sheets import Data, Dice

# With one rate for all, the mean life of these is the integral of a short polynomial.
_SMALL = (
    "series(a, parallel(b, c))",
    "parallel(a, series(b, c))",
    "series(parallel(a, b), parallel(c, d))",
    "parallel(series(a, b), series(c, d))",
    "series(a, k_of_n(2, b, c, d))",
    "k_of_n(3, a, b, c, d)",
    "bridge(a, b, c, d, e)",
)
_SERIES_PARALLEL = (
    "series(a, parallel(series(b, c), series(d, e)), f)",
    "series(parallel(a, b), c, parallel(d, series(e, f)))",
    "parallel(series(a, parallel(b, c)), series(d, e))",
    "series(a, parallel(b, c, d), parallel(e, f))",
)
_VOTING = (
    "series(a, k_of_n(2, b, c, d), parallel(e, f))",
    "series(k_of_n(2, a, b, c), parallel(d, series(e, f)))",
    "series(parallel(a, b), k_of_n(3, c, d, e, f))",
)
_BRIDGES = (
    "series(a, bridge(b, c, d, e, f))",
    "series(bridge(a, b, c, d, e), parallel(f, g))",
    "bridge(a, b, series(c, d), e, f)",
)
_SHARED = (
    "series(a, parallel(series(b, c), series(b, d), series(e, d)))",
    "parallel(series(a, b), series(a, c), series(d, e))",
    "series(parallel(a, b), parallel(a, c), d)",
)


@sheet.variant
def variant(dice: Dice) -> Data:
    kind = dice.pick(_SERIES_PARALLEL, _VOTING, _BRIDGES, _SMALL, _SHARED)
    scheme = dice.pick(*kind)
    if kind is _SMALL:
        at = dice.whole(100, 1000, 50)
        return {"scheme": scheme, "rates": {"*": dice.spread(0.05 / at, 0.3 / at)}, "at": [at]}
    names = sorted(elements(read_scheme(scheme)))
    return {"scheme": scheme, "probabilities": {name: dice.whole(75, 98) / 100 for name in names}}
