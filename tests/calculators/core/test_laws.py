import math
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from calculators.core import Exponential, Gamma, Normal, Weibull, life_law
from tests.helpers import ROOT

PEERS = [
    ("exponential", {"rate": 0.002}, stats.expon(scale=500)),
    ("normal", {"mean": 500, "sd": 80}, stats.norm(500, 80)),
    ("truncated-normal", {"mean": 300, "sd": 250}, stats.truncnorm(-1.2, np.inf, 300, 250)),
    ("lognormal", {"mu": 6, "sigma": 0.7}, stats.lognorm(0.7, scale=math.exp(6))),
    ("weibull", {"shape": 0.7, "scale": 600}, stats.weibull_min(0.7, scale=600)),
    ("weibull", {"shape": 3.2, "scale": 600}, stats.weibull_min(3.2, scale=600)),
    ("gamma", {"shape": 2.5, "scale": 200}, stats.gamma(2.5, scale=200)),
]


@pytest.mark.parametrize(("name", "parameters", "peer"), PEERS)
def test_every_indicator_agrees_with_scipy(name, parameters, peer):
    law, t = life_law(name, **parameters), np.array([0.5, 40, 480, 900, 2500])

    np.testing.assert_allclose(law.reliability(t), peer.sf(t), rtol=1e-9)
    np.testing.assert_allclose(law.unreliability(t), peer.cdf(t), rtol=1e-9)
    np.testing.assert_allclose(law.density(t), peer.pdf(t), rtol=1e-9)
    np.testing.assert_allclose(law.hazard(t), peer.pdf(t) / peer.sf(t), rtol=1e-9)
    assert law.mean_life == pytest.approx(peer.mean())
    assert law.gamma_life(90) == pytest.approx(peer.isf(0.9))
    assert law.parameters == parameters


def test_both_tails_keep_their_digits():
    assert Exponential(1e-15).unreliability(2) == pytest.approx(2e-15, rel=1e-9, abs=0)
    assert Exponential(1).probability_between(100, 101) == pytest.approx(
        math.exp(-100) * (1 - math.exp(-1)), rel=1e-9, abs=0
    )


def test_hazard_is_finite_where_reliability_underflows():
    assert Normal(0, 1).hazard(1000) == pytest.approx(1000 + 1 / 1000)
    assert Weibull(2, 1).hazard(1000) == pytest.approx(2000)
    assert Gamma(2, 1).hazard(5000) == pytest.approx(5000 / 5001)
    assert Weibull(2, 1).density(1e200) == 0


@pytest.mark.parametrize("rate", [0, -1, math.nan, math.inf])
def test_impossible_parameters_are_refused(rate):
    with pytest.raises(ValueError, match="rate"):
        life_law("exponential", rate=rate)


def test_core_imports_neither_django_nor_matplotlib():
    code = "import sys, calculators.core; print({'django', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"set()"


@pytest.mark.parametrize(("shape", "t"), [(3, 900), (3_200_000, 3_300_000)])
def test_the_hazard_of_a_gamma_law_far_in_its_tail(shape, t):
    # For a whole shape k, 1/λ = 1 + (k − 1)/t + (k − 1)(k − 2)/t² + …
    inverse = 1 + np.cumprod((shape - np.arange(1, min(shape, 5000))) / t).sum()
    assert life_law("gamma", shape=shape, scale=1).hazard(t) == pytest.approx(
        1 / inverse, rel=1e-10
    )
