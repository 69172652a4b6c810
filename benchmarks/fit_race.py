"""Times `fit_life` beside other fitters, and prints the seconds as JSON.

`benchmarks.fit` runs this in the peers' own environment, so all of them share one NumPy and SciPy.
"""

import json
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.metadata import version

import numpy as np

from benchmarks.measuring import medians
from calculators.core import fit_life
from calculators.core.arrays import Floats

ROUNDS = {20: 25, 1000: 25, 100_000: 5}


def lives(size: int) -> tuple[Floats, Floats]:
    """Weibull lives, 30 % of them suspended at a random share of their length."""
    random = np.random.default_rng(size)
    times, suspended = 1000 * random.weibull(1.8, size), 3 * size // 10
    return times[suspended:], times[:suspended] * random.uniform(size=suspended)


def _fitters(failures: Floats, suspensions: Floats) -> dict[str, Callable[[], float]]:
    """Each returns the shape. Data are put in each one's form before the clock starts."""
    surpyval, reliability, lifelines, stats = map(
        import_module, ("surpyval", "reliability.Fitters", "lifelines", "scipy.stats")
    )
    times = np.concatenate([failures, suspensions])
    censored = np.repeat([0, 1], [len(failures), len(suspensions)])
    observed, data = 1 - censored, stats.CensoredData(failures, right=suspensions)
    quiet = {"show_probability_plot": False, "print_results": False}
    return {
        "fit_life": lambda: fit_life("weibull", failures, suspensions).parameters["shape"],
        "surpyval": lambda: surpyval.Weibull.fit(times, censored).params[1],
        "reliability": lambda: reliability.Fit_Weibull_2P(failures, suspensions, **quiet).beta,
        "lifelines": lambda: lifelines.WeibullFitter().fit(times, observed).rho_,
        "scipy": lambda: stats.weibull_min.fit(data, floc=0)[0],
    }


def _race(size: int) -> dict[str, float]:
    fitters, shapes = _fitters(*lives(size)), {}

    def run(name: str, _round: int) -> None:
        shapes[name] = fitters[name]()

    seconds = medians(ROUNDS[size], *(partial(run, name) for name in fitters), warm_up=1)
    if not np.allclose(list(shapes.values()), shapes["fit_life"], rtol=1e-3):
        raise RuntimeError(f"the fitters disagree: {shapes}")
    return dict(zip(fitters, seconds, strict=True))


if __name__ == "__main__":
    races = {size: _race(size) for size in ROUNDS}
    versions = {name: version(name) for name in races[20] if name != "fit_life"}
    print(json.dumps({"versions": versions, "seconds": races}))
