import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg

from calculators.core.redundancy import PureDeath, Reserve, protect

rates = st.floats(1e-4, 1e-2)


@given(rates, st.sampled_from([0, 1e-12, 0.3, 1]), st.integers(0, 5), st.floats(1, 2000))
def test_a_reserve_agrees_with_its_markov_chain(working, factor, spares, t):
    stages = [working + factor * working * left for left in range(spares, -1, -1)]
    generator = np.diag([-rate for rate in stages]) + np.diag(stages[:-1], 1)
    alive = linalg.expm(generator * t)[0] if factor != 1e-12 else None
    reserve, death = Reserve(working, factor * working, spares), PureDeath(tuple(stages))

    assert np.array(reserve.chances(t)) == pytest.approx(
        np.array(death.chances(t)), rel=1e-7, abs=0
    )
    assert reserve.hazard(t) == pytest.approx(death.hazard(t), rel=1e-7, abs=0)
    assert alive is None or reserve.reliability(t) == pytest.approx(alive.sum(), rel=1e-7)


@given(st.lists(rates, min_size=1, max_size=4), st.integers(1, 3))
def test_cold_beats_warm_beats_hot_and_separate_beats_general(chain, spares):
    def worth(method):
        system = protect(method, chain, spares=[spares], standby_factor=0.4)
        return np.array([system.reliability(300), system.mean_life])

    loads = ("cold", "warm", "hot")
    better_and_worse = [(f"separate-{load}", f"general-{load}") for load in loads]
    better_and_worse += [("general-cold", "general-warm"), ("general-warm", "general-hot")]
    better_and_worse += [("separate-cold", "separate-warm"), ("separate-warm", "separate-hot")]
    for better, worse in [*better_and_worse, ("general-hot", "none")]:
        assert np.all(worth(better) >= worth(worse) * (1 - 1e-9))


def test_a_tiny_q_keeps_its_digits():
    x = 1e-9
    assert protect("general-hot", [x], spares=[3]).chances(1)[1] == pytest.approx(
        x**4, rel=1e-6, abs=0
    )
    assert protect("separate-cold", [x, x], spares=[2]).chances(1)[1] == pytest.approx(
        x**3 / 3, rel=1e-6, abs=0
    )
    assert PureDeath((x, 2 * x, 3 * x)).chances(1)[1] == pytest.approx(x**3, rel=1e-6, abs=0)


def test_a_pure_death_scheme_with_rates_far_apart():
    assert PureDeath((1e6, 1e-6)).reliability(1e6) == pytest.approx(math.exp(-1), rel=1e-9)


def test_each_element_may_have_its_own_number_of_spares():
    p = math.exp(-0.1)
    system = protect("separate-hot", [0.1, 0.1], spares=[0, 2])
    assert system.reliability(1) == pytest.approx(p * (1 - (1 - p) ** 3))
