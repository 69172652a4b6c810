import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from calculators.core import (
    Exponential,
    Gamma,
    Lognormal,
    Normal,
    TruncatedNormal,
    Weibull,
    replacement,
)

WEARING = [
    (Weibull(2.5, 2000), stats.weibull_min(2.5, scale=2000)),
    (Gamma(4, 50), stats.gamma(4, scale=50)),
    (Lognormal(5, 0.3), stats.lognorm(0.3, scale=math.exp(5))),
    (Normal(300, 90), stats.norm(300, 90)),
    (TruncatedNormal(100, 70), stats.truncnorm(-100 / 70, math.inf, 100, 70)),
]
LAWS = [*WEARING, (Exponential(0.01), stats.expon(scale=100))]


def each(pairs):
    return pytest.mark.parametrize(("law", "peer"), pairs, ids=[law.name for law, _ in pairs])


def area(function, end):
    return integrate.quad(function, 0, end, epsabs=0, epsrel=1e-11)[0]


def least(function, peer):
    return optimize.minimize_scalar(function, bounds=peer.ppf([0.002, 0.95]), method="bounded").x


@each(LAWS)
@pytest.mark.parametrize("failed", [0.01, 0.5, 0.999])
def test_the_age_and_the_mean_cycle_agree_with_scipy(law, peer, failed):
    age = peer.ppf(failed)
    assert replacement.age_at(law, failed) == pytest.approx(age, rel=1e-10)
    assert replacement.mean_cycle(law, age) == pytest.approx(area(peer.sf, age), rel=1e-9)


@each(WEARING[:3])
def test_an_early_age_keeps_its_digits(law, peer):
    age = replacement.age_at(law, 1e-25)
    assert peer.cdf(age) == pytest.approx(1e-25, rel=1e-9, abs=0)
    assert replacement.mean_cycle(law, age) == pytest.approx(age, rel=1e-12, abs=0)


@each(WEARING)
def test_the_long_run_age_is_the_minimum_of_the_cost(law, peer):
    expected = least(lambda t: (6 * peer.cdf(t) + peer.sf(t)) / area(peer.sf, t), peer)
    assert replacement.best_long_run_age(law, 1 / 5) == pytest.approx(expected, rel=1e-5)


@each(WEARING[:3])
def test_the_one_cycle_age_is_the_minimum_of_its_criterion(law, peer):
    def criterion(t):
        return 6 * area(lambda x: peer.pdf(x) / x, t) + peer.sf(t) / t

    age = replacement.best_one_cycle_age(law, 1 / 5)
    assert age == pytest.approx(least(criterion, peer), rel=1e-5)
    assert replacement.one_cycle_cost(law, 6, 1, age) == pytest.approx(criterion(age), rel=1e-8)


@pytest.mark.parametrize("law", [Exponential(0.01), Weibull(1, 5), Weibull(0.7, 5), Gamma(1, 5)])
@pytest.mark.parametrize("ratio", [1e-25, 0.2])
def test_prevention_never_pays_without_wear(law, ratio):
    assert replacement.best_long_run_age(law, ratio) == math.inf


def test_a_local_minimum_that_costs_more_than_running_to_failure_is_passed_over():
    peer, ages = stats.lognorm(1), np.geomspace(0.05, 5, 25)
    costs = np.array([(peer.cdf(t) + 0.1) / area(peer.sf, t) for t in ages])
    assert 0 < costs[:16].argmin() < 15
    assert costs.min() > 1.1 / peer.mean()
    assert replacement.best_long_run_age(Lognormal(0, 1), 0.1) == math.inf


def test_a_nearly_free_prevention_has_the_limiting_age():
    # For a small age, λ·U − F is (b − 1)·(T/a)^b.
    assert replacement.best_long_run_age(Weibull(3, 10), 2e-24) == pytest.approx(1e-7, rel=1e-9)


def test_the_mean_reciprocal_diverges_where_the_density_starts_above_zero():
    assert replacement.mean_reciprocal(Exponential(1), 1) == math.inf
