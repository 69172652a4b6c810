"""Maximum likelihood and its bounds, against published fits, peers and SciPy's own laws."""

import json
import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from calculators.core import NoEstimateError, fit_life
from calculators.core.budget import Budget
from calculators.core.fitting import FITTED_LAWS, Reason, Sample, fit_sample, rank_laws
from tests.helpers import ROOT

PUBLISHED = ROOT.parent / "shared" / "cases" / "life-data.json"
LIVES = [212, 247, 268, 290, 305, 331, 352, 377, 398, 430, 466, 512, 575, 660], [300, 450, 700]
MIXED = (
    [310, 480, 755, 1040],
    [620, 1200, 1200],
    [[0, 300], [300, 600], [300, 600], [600, 900], [900, 1500]],
)
TWO_PARAMETERS = ["normal", "truncated-normal", "lognormal", "weibull", "gamma"]
HALF_CHI2 = stats.chi2.ppf(0.95, 1) / 2

SCIPY = {
    "exponential": lambda rate: (stats.expon, (0, 1 / rate)),
    "normal": lambda mean, sd: (stats.norm, (mean, sd)),
    "truncated-normal": lambda mean, sd: (stats.truncnorm, (-mean / sd, np.inf, mean, sd)),
    "lognormal": lambda mu, sigma: (stats.lognorm, (sigma, 0, math.exp(mu))),
    "weibull": lambda shape, scale: (stats.weibull_min, (shape, 0, scale)),
    "weibull-3": lambda shape, scale, threshold: (stats.weibull_min, (shape, threshold, scale)),
    "gamma": lambda shape, scale: (stats.gamma, (shape, 0, scale)),
}


def log_likelihood(law, values, failures, suspensions, intervals=()):
    family, arguments = SCIPY[law](*values)
    total = family.logpdf(failures, *arguments).sum() + family.logsf(suspensions, *arguments).sum()
    if len(intervals):
        starts, ends = np.array(intervals, float).T
        before = np.where(starts > 0, family.cdf(starts, *arguments), 0)
        total += np.log(family.cdf(ends, *arguments) - before + 1e-300).sum()
    return total


def best(function, near, factor=3):
    """The maximum over a positive number."""
    span = near / factor, near * factor
    found = optimize.minimize_scalar(lambda x: -function(x), bounds=span, method="bounded")
    return -found.fun


def reason(*arguments, **options):
    with pytest.raises(NoEstimateError) as caught:
        fit_life(*arguments, **options)
    return caught.value.reason


def published_cases():
    if not PUBLISHED.exists():
        pytest.skip("the published data sets are not part of the project")
    return json.loads(PUBLISHED.read_text(encoding="utf-8"))


def test_published_fisher_bounds():
    for case in published_cases():
        printed = case.get("printed", {}).get("fisher_bounds_two_sided_90")
        if printed:
            bounds = fit_life(**case["inputs"], confidence=0.9).bounds
            if "log_scale" in printed:
                inverse = [1 / shape for shape in reversed(bounds["shape"])]
                bounds = {"log_scale": np.log(bounds["scale"]), "inverse_shape": inverse}
            for name, expected in printed.items():
                assert list(bounds[name]) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("law", "expected"),
    [  # From surpyval 0.30.
        ("exponential", [0.001053612]),
        ("normal", [783.82284, 450.01311]),
        ("lognormal", [6.5542825, 0.67732437]),
        ("weibull", [1.7851074, 918.07209]),
        ("gamma", [2.6437732, 1 / 0.003177313]),
    ],
)
def test_every_kind_of_censoring_at_once(law, expected):
    assert list(fit_life(law, *MIXED).parameters.values()) == pytest.approx(expected, rel=1e-6)


def test_three_parameters_and_a_fixed_shape_agree_with_the_reliability_library():
    fit = fit_life("weibull-3", *LIVES)
    assert list(fit.parameters.values()) == pytest.approx([1.21863, 242.65816, 207.90503], rel=1e-6)
    assert fit.aicc == pytest.approx(188.39325285899)
    fit = fit_life("weibull", *LIVES, shape=2.5)
    assert fit.parameters == pytest.approx({"shape": 2.5, "scale": 473.98086494})
    assert fit.bounds == {"scale": pytest.approx((384.38243756, 584.46442496))}
    assert fit.aicc == pytest.approx(187.71869364743)


@pytest.mark.parametrize("law", FITTED_LAWS)
def test_the_fit_is_the_peak_of_scipys_likelihood_and_the_bounds_are_its_curvature(law):
    data = (*LIVES, [[250, 400], [0, 500]])
    fit = fit_life(law, *data)
    values, size = np.array(list(fit.parameters.values())), len(fit.parameters)

    def height(move):
        return log_likelihood(law, values * (1 + 1e-4 * move), *data)

    assert fit.log_likelihood == pytest.approx(height(0), rel=1e-12)
    moves = np.eye(size)
    slope = [(height(a / 10) - height(-a / 10)) / 2e-5 for a in moves]
    bend = [
        [height(a + b) - height(a - b) - height(b - a) + height(-a - b) for a in moves]
        for b in moves
    ]
    covariance = np.linalg.inv(-np.array(bend) / 4e-8)
    assert np.abs(covariance @ slope).max() < 1e-6
    errors = values * np.sqrt(covariance.diagonal())
    assert list(fit.fisher.standard_errors().values()) == pytest.approx(errors, rel=1e-3)
    for (name, value), error in zip(fit.parameters.items(), errors, strict=True):
        spread = 1.959964 * error * np.array([-1, 1])
        expected = value + spread if name in ("mean", "mu") else value * np.exp(spread / value)
        if name != "threshold":
            assert fit.bounds[name] == pytest.approx(expected, rel=1e-3)


def test_the_quick_weibull_fit_agrees_with_the_general_one():
    quick = fit_life("weibull", *LIVES)
    general = fit_life("weibull", LIVES[0][1:], LIVES[1], [[212 - 1e-7, 212 + 1e-7]])
    assert general.parameters == pytest.approx(quick.parameters, rel=1e-7)
    assert general.log_likelihood == pytest.approx(quick.log_likelihood + math.log(2e-7))
    for name, pair in quick.bounds.items():
        assert general.bounds[name] == pytest.approx(pair, rel=1e-6)
        assert quick.fisher.parameters()[name] == pytest.approx(pair, rel=1e-7)


def test_fisher_bounds_on_the_indicators_of_a_complete_normal_sample():
    times = np.array(LIVES[0])
    bounds, n, mean, sd = fit_life("normal", times).fisher, len(times), times.mean(), times.std()

    def around(z):
        return 1.959964 * math.sqrt((1 + z * z / 2) / n) * np.array([-1, 1])

    z = stats.norm.ppf(0.1)
    assert bounds.gamma_life(90) == pytest.approx(mean + sd * (z + around(z)))
    assert bounds.mean_life() == pytest.approx(mean + sd * around(0))
    z = (3000 - mean) / sd
    expected = stats.norm.sf(z - around(z))
    assert bounds.reliability(3000) == pytest.approx(expected, rel=1e-3, abs=0)


@pytest.mark.parametrize("law", TWO_PARAMETERS)
def test_the_profile_likelihood_at_a_ratio_bound_has_fallen_by_half_of_chi2(law):
    fit = fit_life(law, *LIVES)
    (first, second), bounds = fit.parameters.values(), fit.likelihood_ratio
    on_first, on_second = bounds.parameters().values()
    heights = [best(lambda y, x=x: log_likelihood(law, (x, y), *LIVES), second) for x in on_first]
    heights += [best(lambda x, y=y: log_likelihood(law, (x, y), *LIVES), first) for y in on_second]
    assert fit.log_likelihood - np.array(heights) == pytest.approx([HALF_CHI2] * 4, rel=1e-4)


@pytest.mark.parametrize("law", ["weibull", "gamma"])
def test_ratio_bounds_on_reliability_life_and_the_mean(law):
    fit = fit_life(law, *MIXED)
    bounds, family = fit.likelihood_ratio, SCIPY[law](1, 1)[0]
    scales = [lambda k, p=p: 250 / family.isf(p, k) for p in bounds.reliability(250)]
    scales += [lambda k, t=t: t / family.isf(0.99, k) for t in bounds.gamma_life(99)]
    scales += [lambda k, t=t: t / family.mean(k) for t in bounds.mean_life()]
    for scale in scales:
        height = best(
            lambda k, scale=scale: log_likelihood(law, (k, scale(k)), *MIXED),
            2,
            4,
        )
        assert fit.log_likelihood - height == pytest.approx(HALF_CHI2, rel=1e-4)


def test_ratio_bounds_on_a_rate():
    fit = fit_life("exponential", [0, 100, 300], [600])
    for rate in fit.likelihood_ratio.parameters()["rate"]:
        assert 3 * math.log(0.003 / rate) - 3 + 1000 * rate == pytest.approx(HALF_CHI2)


def test_ratio_bounds_with_a_threshold():
    times = 500 + 300 * stats.weibull_min.ppf((np.arange(60) + 0.5) / 60, 2.5)
    fit = fit_life("weibull-3", times)
    bounds = fit.likelihood_ratio.parameters()
    for threshold in bounds["threshold"]:
        fall = fit.log_likelihood - fit_life("weibull", times - threshold).log_likelihood
        assert fall == pytest.approx(HALF_CHI2)
    for shape in bounds["shape"]:
        height = best(
            lambda gap, b=shape: (
                fit_life("weibull", times - times[0] + gap, shape=b).log_likelihood
            ),
            40,
            100,
        )
        assert fit.log_likelihood - height == pytest.approx(HALF_CHI2, rel=1e-3)


def test_a_ratio_region_may_be_open():
    with pytest.raises(NoEstimateError, match="reaches the first failure"):
        fit_life("weibull-3", *LIVES).likelihood_ratio.parameters()
    # These lives could be exponential, which is a truncated normal law of endless scatter.
    fit = fit_life("truncated-normal", [20, 90, 150, 260, 410, 700])
    bounds = fit.likelihood_ratio.parameters()
    assert (bounds["mean"][0], bounds["sd"][1]) == (-math.inf, math.inf)
    assert np.isfinite(fit.likelihood_ratio.gamma_life(90)).all()


def test_tiny_probabilities_keep_their_digits():
    fit = fit_life("weibull", *LIVES)
    for bounds in (fit.fisher, fit.likelihood_ratio):
        lower, upper = bounds.unreliability(1e-9)
        assert 0 < lower < fit.law.unreliability(1e-9) < upper < 1e-17
        assert bounds.reliability(0) == (1, 1)


def test_a_gamma_fit_holds_where_its_survival_function_underflows():
    counts = [4e6, 4e6, 2e6]
    fit = fit_life("gamma", [99, 100, 102], [200], failure_counts=counts)
    shape, scale = fit.parameters.values()
    log_density = stats.gamma(shape, scale=scale).logpdf
    beyond = integrate.quad(lambda t: math.exp(log_density(t) - log_density(200)), 200, 202)[0]
    assert log_density(200) < -1000
    expected = log_density([99, 100, 102]) @ counts + log_density(200) + math.log(beyond)
    assert fit.log_likelihood == pytest.approx(expected, abs=1e-2)


@pytest.mark.parametrize(
    ("law", "data", "expected"),
    [
        ("exponential", ([], [5, 7]), Reason.NO_FAILURES),
        ("exponential", ([], [], [[0, 5]]), Reason.NO_SURVIVAL),
        ("weibull", ([9150], [2400, 8800]), Reason.NO_SCATTER),
        ("normal", ([5, 5], [5]), Reason.NO_SCATTER),
        ("gamma", ([], [], [[0, 5], [5, 9]]), Reason.NO_SCATTER),
        ("lognormal", ([], [20, 30], [[0, 10], [0, 25]]), Reason.NO_TREND),
        ("weibull", ([4, 0, 9], [40]), Reason.ZERO_FAILURE),
        ("truncated-normal", ([1, 2, 5, 300], []), Reason.EXPONENTIAL_LIMIT),
        ("weibull-3", ([1, 2, 5, 30, 300], []), Reason.THRESHOLD_AT_FAILURE),
        ("weibull-3", ([100, 160, 175, 185, 190, 196, 200], []), Reason.THRESHOLD_AT_ZERO),
        ("weibull-3", ([5, 5, 9], []), Reason.FEW_TIMES),
    ],
)
def test_data_with_no_estimate_say_why(law, data, expected):
    assert reason(law, *data) is expected


def test_a_scale_beyond_any_float_is_refused():
    assert reason("weibull", [1e-30], [1e30], suspension_counts=[1e9]) is Reason.OUT_OF_RANGE


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"law": "beta"}, "unknown law"),
        ({"failures": [1, -2]}, "not negative"),
        ({"failures": [1, math.nan, 3]}, "finite"),
        ({"suspensions": [math.inf]}, "finite"),
        ({"failures": [[1, 2]]}, "list of times"),
        ({"failures": 3}, "list of times"),
        ({"intervals": [1, 2]}, "list of pairs"),
        ({"intervals": [[2, 2]]}, "end after"),
        ({"failure_counts": [1]}, "needs a count"),
        ({"failure_counts": [1, 0.5]}, "needs a count"),
        ({"confidence": 95}, "confidence"),
        ({"shape": 0}, "fixed shape"),
        ({"law": "gamma", "shape": 2}, "fixed shape"),
    ],
)
def test_impossible_input_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        fit_life(**{"law": "weibull", "failures": [1, 2]} | arguments)


def test_the_callers_arrays_are_left_alone_and_a_suspension_at_zero_says_nothing():
    failures = np.array(LIVES[0], float)
    fit = fit_life("weibull", failures, [0, *LIVES[1]])
    assert failures.tolist() == LIVES[0]
    assert fit.parameters == fit_life("weibull", *LIVES).parameters


def test_laws_are_ranked_and_those_out_of_time_are_named():
    sample = Sample(stats.lognorm.ppf((np.arange(200) + 0.5) / 200, 1.3))
    fits, refused = rank_laws(sample)
    assert fits[0].law.name == "lognormal"
    assert [fit.aicc for fit in fits] == sorted(fit.aicc for fit in fits)
    assert refused["truncated-normal"] is Reason.EXPONENTIAL_LIMIT
    assert rank_laws(sample.within(Budget(-1)))[1]["gamma"] is Reason.TOO_SLOW


def random_rows(seed):
    """Times, states and counts: failed, suspended, in an interval, or left-censored."""
    random = np.random.default_rng(seed)
    size = random.integers(2, 13)
    times = np.ceil(random.choice([0, 100]) + 200 * random.weibull(random.uniform(0.7, 3), size))
    states = random.choice(list("FFFFSSIL" if seed % 4 == 0 else "FFFS"), size)
    return list(zip(times, states, random.integers(1, 5, size), strict=True))


every_seed = pytest.mark.parametrize("seed", range(12))


def outcome(law, rows, factor=1.0):
    def of(states):
        return [(t * factor, state, n) for t, state, n in rows if state in states]

    failures, suspensions, intervals = of("F"), of("S"), of("IL")
    sample = Sample(
        [t for t, _, _ in failures],
        [t for t, _, _ in suspensions],
        [[0.61 * t * (state == "I"), t] for t, state, _ in intervals],
        failure_counts=[n for _, _, n in failures],
        suspension_counts=[n for _, _, n in suspensions],
        interval_counts=[n for _, _, n in intervals],
    )
    try:
        return fit_sample(law, sample)
    except NoEstimateError as error:
        return error.reason


@pytest.mark.parametrize("law", FITTED_LAWS)
@every_seed
def test_scaling_all_times_scales_the_answer(law, seed):
    rows, factor = random_rows(seed), (1e-20, 1 / 60, 1e20)[seed % 3]
    plain, scaled = outcome(law, rows), outcome(law, rows, factor)
    if isinstance(plain, Reason):
        assert scaled is plain
        return
    shift = plain.sample.failures.size * math.log(factor)
    assert scaled.log_likelihood + shift == pytest.approx(plain.log_likelihood, abs=1e-7)
    for gamma in (10, 90):
        life, bounds = scaled.law.gamma_life(gamma), scaled.fisher.gamma_life(gamma)
        assert life / factor == pytest.approx(plain.law.gamma_life(gamma), rel=1e-5)
        assert np.divide(bounds, factor) == pytest.approx(plain.fisher.gamma_life(gamma), rel=1e-3)


@pytest.mark.parametrize("law", FITTED_LAWS)
@every_seed
def test_counts_equal_repeated_rows(law, seed):
    rows = random_rows(seed)
    counted = outcome(law, rows)
    repeated = outcome(law, [(t, state, 1) for t, state, n in rows for _ in range(n)])
    if isinstance(counted, Reason):
        assert repeated is counted
        return
    assert repeated.parameters == pytest.approx(counted.parameters, rel=1e-5)
    assert repeated.aicc == pytest.approx(counted.aicc)
    for name, pair in counted.bounds.items():
        assert repeated.bounds[name] == pytest.approx(pair, rel=1e-3)
