import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from calculators.core import count_in_intervals, equal_edges, fit_moments, weibull_shape


@given(st.floats(0.1, 200))
def test_shape_is_recovered_from_the_coefficient_of_variation(shape):
    peer = stats.weibull_min(shape)
    assert weibull_shape(peer.std() / peer.mean()) == pytest.approx(shape, rel=1e-7)


def test_a_tiny_coefficient_of_variation_follows_the_asymptote():
    assert weibull_shape(1e-9) == pytest.approx(math.pi / math.sqrt(6) / 1e-9, rel=1e-7)


def test_a_fitted_weibull_law_has_the_moments_of_the_sample():
    times = [760, 1500, 1300, 2400, 4400]
    law = fit_moments("weibull", times)
    peer = stats.weibull_min(law.shape, scale=law.scale)
    assert (peer.mean(), peer.std()) == pytest.approx((np.mean(times), np.std(times)))


@pytest.mark.parametrize("times", [[], [0, 0], [-1, 5], [math.nan, 1]])
def test_impossible_samples_are_refused(times):
    with pytest.raises(ValueError, match="times"):
        fit_moments("exponential", times)


@pytest.mark.parametrize(("closed", "counts"), [("right", [2, 1, 1]), ("left", [1, 1, 2])])
def test_outer_edges_are_inside_whichever_side_is_closed(closed, counts):
    assert count_in_intervals([0, 1, 2, 3], [0, 1, 2, 3], closed).tolist() == counts


def test_binary_noise_does_not_move_a_value_off_an_edge():
    values = [0.1, 0.3, 0.5, 0.7]
    assert equal_edges(values).tolist() == values
