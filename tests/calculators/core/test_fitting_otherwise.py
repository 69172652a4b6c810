"""Rank regression, moments, the empirical curves and the hand schemes."""

from itertools import islice

import numpy as np
import pytest
from scipy import optimize, stats

from calculators.core import NoEstimateError, fit_life
from calculators.core.censoring import kaplan_meier
from calculators.core.fitting import (
    FITTED_LAWS,
    Reason,
    Sample,
    by_hand,
    fit_ranks,
    johnson_ranks,
    match_moments,
    survival_steps,
)
from tests.calculators.core.test_fitting import LIVES, MIXED, SCIPY


def frozen(law):
    family, arguments = SCIPY[law.name](*law.parameters.values())
    return family(*arguments)


def test_johnsons_ranks_by_hand():
    # In order of time: suspension, failure, a failure tied with two suspensions, failure.
    ranks = johnson_ranks(Sample([30, 20, 50], [10, 30], suspension_counts=[1, 2]))
    adjusted = [7 / 6, 7 / 6 + (7 - 7 / 6) / 5, 7 / 3 + (7 - 7 / 3) / 2]
    assert ranks.adjusted == pytest.approx(adjusted)
    assert ranks.unreliability == pytest.approx((np.array(adjusted) - 0.3) / 6.4)


@pytest.mark.parametrize(
    ("law", "on_rank", "on_time"),
    [  # RRX and RRY of the reliability library, 0.9.0.
        ("exponential", [0.0024429380207], [0.0021203275643]),
        ("normal", [419.45874184, 151.21092134], [421.58469972, 161.22500352]),
        ("lognormal", [5.9925807575, 0.39420016513], [5.9932472863, 0.39733977306]),
        ("weibull", [3.4792412046, 459.43261565], [3.2759972670, 465.77809798]),
    ],
)
def test_regression_in_both_directions(law, on_rank, on_time):
    for direction, expected in ((False, on_rank), (True, on_time)):
        found = fit_ranks(law, Sample(*LIVES), on_time=direction).law
        assert list(found.parameters.values()) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("law", ["gamma", "truncated-normal"])
@pytest.mark.parametrize("on_time", [False, True])
def test_regression_for_a_curved_law_is_least_squares_on_lognormal_paper(law, on_time):
    times, _, _, positions = johnson_ranks(Sample(*LIVES))

    def distances(values):
        family, arguments = SCIPY[law](*values)
        if on_time:
            return stats.norm.ppf(family.cdf(times, *arguments)) - stats.norm.ppf(positions)
        return np.log(family.ppf(positions, *arguments) / times)

    found = list(fit_ranks(law, Sample(*LIVES), on_time=on_time).law.parameters.values())
    direct = optimize.least_squares(distances, np.multiply(found, 1.1), ftol=1e-14, gtol=1e-14)
    assert found == pytest.approx(direct.x, rel=1e-5)


def test_regression_recovers_points_that_lie_on_a_law():
    positions = (np.arange(1, 13) - 0.3) / 12.4
    times = stats.weibull_min.ppf(positions, 1.7, 40, 100)
    law, correlation = fit_ranks("weibull-3", Sample(times))
    assert law.parameters == pytest.approx({"shape": 1.7, "scale": 100, "threshold": 40}, rel=1e-5)
    assert correlation == pytest.approx(1)
    assert fit_ranks("weibull", Sample(times - 40), shape=1.7).law.scale == pytest.approx(100)


@pytest.mark.parametrize("law", FITTED_LAWS)
def test_a_law_from_moments_has_the_samples_moments(law):
    times = np.array(LIVES[0])
    mean, variance, skewness = frozen(match_moments(law, Sample(times))).stats("mvs")
    assert mean == pytest.approx(times.mean())
    assert law == "exponential" or variance == pytest.approx(times.var(ddof=1))
    assert law != "weibull-3" or skewness == pytest.approx(stats.skew(times, bias=False))


@pytest.mark.parametrize("law", FITTED_LAWS)
@pytest.mark.parametrize("method", [match_moments, lambda *given: fit_ranks(*given).law])
def test_scaling_and_counts(law, method):
    counts = np.array([1, 1, 2, 1, 3, 1, 2, 1, 1, 2, 1, 1, 1, 1])
    counted = method(law, Sample(LIVES[0], failure_counts=counts))
    repeated = method(law, Sample(1e6 * np.repeat(LIVES[0], counts)))
    for gamma in (10, 90):
        assert repeated.gamma_life(gamma) == pytest.approx(
            1e6 * counted.gamma_life(gamma), rel=1e-5
        )


@pytest.mark.parametrize(
    ("method", "law", "data", "reason"),
    [
        (match_moments, "normal", LIVES, Reason.CENSORED),
        (match_moments, "gamma", ([5, 5],), Reason.NO_SCATTER),
        (match_moments, "truncated-normal", ([1, 2, 300],), Reason.EXPONENTIAL_LIMIT),
        (match_moments, "weibull-3", ([1, 2, 5, 30, 300],), Reason.THRESHOLD_AT_ZERO),
        (fit_ranks, "weibull", MIXED, Reason.INTERVALS),
        (fit_ranks, "weibull", ([5, 5], [9]), Reason.FEW_TIMES),
    ],
)
def test_refusals(method, law, data, reason):
    with pytest.raises(NoEstimateError) as caught:
        method(law, Sample(*data))
    assert caught.value.reason is reason


def test_the_curve_of_counted_data_is_kaplan_and_meiers():
    sample = Sample([5, 9, 14], [9, 20], failure_counts=[2, 1, 3], suspension_counts=[4, 1])
    expected = kaplan_meier([5, 5, 9, 14, 14, 14], [9, 9, 9, 9, 20])
    times, reliability = survival_steps(sample)
    assert times.tolist() == [5, 9, 14]
    assert reliability == pytest.approx(expected.at(times))


def test_turnbulls_curve_agrees_with_surpyval():
    times, reliability = survival_steps(Sample(*MIXED))
    assert times.tolist() == [300, 310, 480, 755, 1040, 1500]
    assert reliability == pytest.approx([11 / 12, 3 / 4, 7 / 12, 7 / 18, 7 / 27, 0], abs=1e-7)


def test_both_hand_schemes_converge_to_the_maximum():
    data = [28, 52, 68, 72, 112], [140] * 15
    sample = Sample(*data)
    *_, shape = islice(by_hand.shape_iterates(sample, 1.6, np.log(data[0]).mean()), 30)
    found = {"shape": shape, "scale": by_hand.weibull_scale(sample, shape)}
    assert found == pytest.approx(fit_life("weibull", *data).parameters, rel=1e-10)
    *_, last = islice(by_hand.normal_iterates(sample.failures.times, 15, 140), 60)
    assert [last.mean, last.sd] == pytest.approx([206.4739552, 105.2068586], rel=1e-8)
