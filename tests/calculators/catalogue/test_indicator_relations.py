import math

import pytest
from scipy import integrate, stats

from calculators.catalogue.common.curve_inputs import as_points
from tests.helpers import assert_case, assert_results, calculate, cases, errors


def answer(method, inputs):
    return calculate("indicator-relations", {"method": method, **inputs})


def terms(*rows):
    return {"terms": [{"weight": weight, "rate": rate} for weight, rate in rows]}


@cases("indicator-relations")
def test_reference_case(case):
    renamed = {
        "linear_approximation": "linear_reliability",
        "mean_operating_time_to_assigned_life": "mean_operating_time",
    }
    assert_case("indicator-relations", case, renamed)


@pytest.mark.parametrize(
    ("method", "curve", "peer"),
    [
        ("hazard", {"coefficients": [0, 0, 3e-6]}, stats.weibull_min(3, scale=100)),
        ("hazard", as_points((0, 0.02), (5, 0.02)), stats.expon(scale=50)),
        ("hazard", as_points((0, 0), (1e4, 2)), stats.weibull_min(2, scale=100)),
        ("density", {"coefficients": [0, 200, -1], "upper": 200}, stats.beta(2, 2, scale=200)),
        ("density", as_points((0, 0), (60, 5), (200, 0)), stats.triang(0.3, scale=200)),
        ("exponentials", terms((3, 0.01), (-3, 0.02), (1, 0.03)), stats.exponweib(3, 1, scale=100)),
    ],
)
@pytest.mark.parametrize("at", [1e-7, 150])
def test_any_curve_of_a_known_law_gives_its_indicators(method, curve, peer, at):
    exact = {
        "reliability": peer.sf(at),
        "unreliability": peer.cdf(at),
        "density": peer.pdf(at),
        "hazard": peer.pdf(at) / peer.sf(at),
        "conditional_reliability": peer.sf(at + 20) / peer.sf(at),
        "mean": peer.mean(),
        "sd": peer.std(),
        "gamma_life": peer.isf(0.95),
    }
    found = answer(method, curve | {"at": at, "duration": 20, "gamma": 95})["results"]
    assert_results(found, exact, rel=1e-7)


def test_a_sum_of_exponentials_ends_at_its_slowest_rate():
    found = answer("exponentials", terms((2, 1), (-1, 2)) | {"at": 5000, "duration": 1})["results"]
    assert_results(found, {"hazard": 1, "conditional_reliability": math.exp(-1)})


def test_beyond_a_density_nothing_is_left():
    inputs = {"coefficients": [1], "upper": 10, "duration": 5}
    assert answer("density", inputs | {"at": 8})["results"]["conditional_reliability"] == 0
    found = answer("density", inputs | {"at": 12})
    assert (found["results"]["reliability"], found["results"]["hazard"]) == (0, None)
    assert "No item outlasts" in found["warnings"][0]


@pytest.mark.parametrize(
    ("given", "values"), [("reliability", (1, 0.75, 0)), ("unreliability", (0, 0.25, 1))]
)
def test_a_table_of_a_uniform_law_gives_its_indicators(given, values):
    inputs = as_points(*zip((0, 10, 40), values, strict=True)) | {"given": given, "gamma": 90}
    exact = {"density": [1 / 40] * 2, "hazard": [1 / 35, 1 / 15], "mean": 20, "gamma_life": 4}
    assert_results(answer("table", inputs)["results"], exact)


def test_a_table_that_stops_short_gives_no_whole_mean():
    found = answer("table", as_points((0, 1), (10, 0.8)) | {"gamma": 50})
    assert found["results"]["gamma_life"] is None
    assert "true mean life is longer" in found["warnings"][0]


def test_the_rate_of_a_test_counts_the_items_still_working():
    found = answer("test", {"size": 100, "failed_before": 20, "failures": 4, "width": 10})
    assert_results(found["results"], {"reliability": 0.8, "density": 0.004, "hazard": 0.005})


def test_a_required_reliability_gives_the_time_allowed():
    found = answer("required", {"reliability": math.exp(-0.25), "rate": 0.01})["results"]
    assert_results(found, {"at": 25, "mean": 100})


@pytest.mark.parametrize(
    ("law", "parameters", "peer"),
    [
        ("exponential", {"rate": 0.01}, stats.expon(scale=100)),
        ("weibull", {"shape": 0.4, "scale": 100}, stats.weibull_min(0.4, scale=100)),
        ("normal", {"mean": 100, "sd": 2}, stats.norm(100, 2)),
        ("lognormal", {"mu": 4, "sigma": 1}, stats.lognorm(1, scale=math.exp(4))),
    ],
)
def test_withdrawal_cuts_the_area_under_p_short(law, parameters, peer):
    for limit, exact in ((101, integrate.quad(peer.sf, 0, 101)[0]), (1e20, peer.mean())):
        inputs = {"law": law, "parameters": parameters, "assigned_life": limit}
        assert_results(answer("assigned-life", inputs)["results"], {"mean_operating_time": exact})


def test_time_past_the_assigned_life_is_warned_of():
    inputs = {"law": "exponential", "parameters": {"rate": 1}, "assigned_life": 1, "duration": 2}
    assert "past the assigned life" in answer("assigned-life", inputs)["warnings"][0]


def test_stops_count_towards_the_service_life_alone():
    found = answer("log", {"spells": [{"start": 5, "stop": 30}, {"start": 45, "stop": 100}]})
    assert_results(found["results"], {"operating_life": 80, "service_life": 100})


@pytest.mark.parametrize(
    ("method", "inputs", "field", "words"),
    [
        ("hazard", {"coefficients": [1, -1], "at": 1}, "coefficients", "never fail"),
        ("hazard", {"coefficients": [0.9, -2, 1], "at": 1}, "coefficients", "negative at 1"),
        ("hazard", {"coefficients": [-1, 1], "at": 1}, "coefficients", "negative at 0"),
        ("hazard", as_points((1, 1), (2, 1)) | {"at": 1}, "points", "t = 0"),
        ("hazard", as_points((0, 1), (2, 0)) | {"at": 1}, "points", "never fail"),
        ("exponentials", terms((0.5, 1), (0.4, 2)) | {"at": 1}, "terms", "0.9"),
        ("exponentials", terms((3, 1), (-2, 2)) | {"at": 1}, "terms", "rises"),
        ("exponentials", terms((-1, 1), (2, 2)) | {"at": 1}, "terms", "negative"),
        ("table", as_points((0, 0.9), (1, 0.5)), "points", "P = 1"),
        ("table", as_points((0, 1), (1, 0.5), (2, 0.6)), "points", "Row 3"),
        (
            "test",
            {"size": 5, "failed_before": 5, "failures": 0, "width": 1},
            "failed_before",
            "left",
        ),
        ("test", {"size": 5, "failed_before": 3, "failures": 3, "width": 1}, "failures", "Fewer"),
        ("log", {"spells": [{"start": 0, "stop": 5}, {"start": 4, "stop": 9}]}, "spells", "Row 2"),
    ],
)
def test_impossible_data_is_refused_at_its_field(method, inputs, field, words):
    assert words in errors("indicator-relations", {"method": method, **inputs})[field]
