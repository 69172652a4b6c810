import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from calculators.core import Gamma, Lognormal, Normal, TruncatedNormal, Weibull, inspection

LAWS = [
    (Weibull(2.5, 100), stats.weibull_min(2.5, scale=100)),
    (Weibull(0.7, 30), stats.weibull_min(0.7, scale=30)),
    (Gamma(3, 20), stats.gamma(3, scale=20)),
    (Lognormal(4, 0.5), stats.lognorm(0.5, scale=math.exp(4))),
    (Normal(100, 15), stats.norm(100, 15)),
    (TruncatedNormal(40, 50), stats.truncnorm(-0.8, math.inf, 40, 50)),
]
every_law = pytest.mark.parametrize(("law", "peer"), LAWS, ids=[law.name for law, _ in LAWS])


@every_law
@pytest.mark.parametrize("balance", [4, 2000])
def test_no_nearby_schedule_is_cheaper(law, peer, balance):
    def cost(intervals):
        starts = np.cumsum(intervals) - intervals
        return (balance + intervals) @ peer.sf(starts)

    times = inspection.best_times(law, balance)
    best = np.diff(times, prepend=0)
    rest = best[6:]
    found = optimize.minimize(
        lambda x: cost(np.append(x, rest)),
        1.2 * best[:6],
        method="L-BFGS-B",
        bounds=[(0, None)] * min(6, best.size),
    )
    assert cost(best) <= found.fun * (1 + 1e-9)
    assert times[0] == pytest.approx(found.x[0], rel=5e-3)


@every_law
def test_the_cost_is_that_of_the_definition(law, peer):
    times = inspection.best_times(law, 10)
    edges = np.append(0, times)
    checks = np.arange(1, times.size + 1) @ np.diff(peer.cdf(edges))
    # Over an interval, ∫(end − t) dF is the area between F and its value at the start.
    hidden = integrate.quad_vec(
        lambda s: (
            np.diff(edges) @ (peer.cdf(edges[:-1] + s * np.diff(edges)) - peer.cdf(edges[:-1]))
        ),
        0,
        1,
    )[0]
    assert inspection.expected_checks(law, times) == pytest.approx(checks, rel=1e-7)
    assert inspection.hidden_time(law, times) == pytest.approx(hidden, rel=1e-7)


def test_a_weibull_law_of_shape_one_gives_the_constant_interval():
    times = inspection.best_times(Weibull(1, 2000), 20)
    assert np.diff(times, prepend=0) == pytest.approx(276.330244759, rel=1e-9)


def test_a_nearly_free_check_keeps_its_digits():
    interval = inspection.constant_interval(1, 2e-40)
    assert interval == pytest.approx(2e-20, rel=1e-10, abs=0)
    assert inspection.constant_hidden_time(1, interval) == pytest.approx(1e-20, rel=1e-10, abs=0)


def test_the_uniform_count_is_the_largest_under_its_bound():
    for horizon in range(1, 60):
        expected = max(n for n in range(1, 20) if n * (n - 1) < 2 * horizon)
        assert inspection.uniform_count(horizon / 10, 0.1) == expected
