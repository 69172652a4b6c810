import pytest

from calculators.catalogue import sheets
from tests.helpers import assert_case, assert_results, calculate, cases, errors

SLUG = "repairable-system"
RATES = {"rate": 0.004, "repair_rate": 0.05}
ELEMENTS = [
    {"name": "a", "rate": 0.002, "repair_rate": 0.1},
    {"name": "b", "rate": 0.005, "repair_rate": 0.05},
]


def results(inputs):
    return calculate(SLUG, inputs)["results"]


def handed_on(inputs):
    solution = sheets()[SLUG].solve(inputs)
    links = map(solution.call, solution.sheet.links)
    return [calculate(link.slug, link.inputs)["results"] for link in links]


@cases(SLUG)
def test_reference_case(case):
    assert_case(SLUG, case, {"markov_reliability": "reliability"})


@pytest.mark.parametrize("reserve", ["loaded", "unloaded"])
@pytest.mark.parametrize("while_down", ["running", "stopped"])
@pytest.mark.parametrize("needed", [2, 5])
def test_a_group_agrees_with_the_general_solution_of_its_graph(reserve, while_down, needed):
    inputs = RATES | {"units": 5, "needed": needed, "crews": 2, "reserve": reserve}
    inputs |= {"while_down": while_down}
    (general,) = handed_on(inputs)
    keys = ("steady_state", "availability", "mtbf", "mean_down_time", "mttf")
    assert_results(results(inputs), {key: general[key] for key in keys})


def test_the_closed_forms_of_a_pair_agree_with_its_graphs_and_with_a_group_of_two():
    pair, group = results(RATES), RATES | {"units": 2, "needed": 1}
    ways = {
        "loaded_one_crew": {"crews": 1},
        "loaded_two_crews": {"crews": 2},
        "unloaded_one_crew": {"crews": 1, "reserve": "unloaded"},
    }
    for (key, way), general in zip(ways.items(), handed_on(RATES), strict=True):
        expected = pair[key] | {"unavailability": pair["unavailability"][key]}
        assert_results(general, expected)
        assert_results(results(group | way), expected)


def test_a_group_with_every_unit_needed_and_stopped_is_a_series_system():
    inputs = RATES | {"units": 3, "needed": 3, "crews": 1, "while_down": "stopped"}
    assert_results(results(inputs), {"availability": 1 / 1.24, "mttf": 1 / 0.012})


def test_a_swamped_crew_does_not_overflow():
    inputs = {"units": 50, "needed": 1, "crews": 1, "rate": 1, "repair_rate": 1e-9}
    assert results(inputs)["availability"] == pytest.approx(1e-9, rel=1e-8)


def test_both_regimes_of_a_series_agree_with_their_graphs():
    series = results({"elements": ELEMENTS})
    (stopped,) = handed_on({"elements": ELEMENTS})
    running = results({"scheme": "series(a, b)", "elements": ELEMENTS})
    for regime, graph in {"stopped": stopped, "running": running}.items():
        keys = ("availability", "unavailability", "mean_down_time")
        assert_results(series, {f"{key}_{regime}": graph[key] for key in keys})


def test_a_parallel_diagram_gives_the_reference_graph_of_two_unequal_units():
    found = results({"scheme": "parallel(a, b)", "elements": ELEMENTS, "at": 50})
    assert found["states"] == ["11", "01", "10", "00"]
    expected = {"availability": 0.99821746881, "mttf": 3878.343949, "reliability": 0.99063475959}
    assert_results(found, expected)


def test_a_diagram_without_repair_has_the_mean_life_of_its_structure():
    every = [{"name": "*", "rate": 0.01, "repair_rate": 0}]
    answer = calculate(SLUG, {"scheme": "bridge(a, b, c, d, e)", "elements": every})
    assert answer["results"]["mttf"] == pytest.approx(49 / 60 / 0.01)
    assert "down for good" in answer["warnings"][0]


def test_four_units_follow_the_polynomial_and_a_tiny_risk_keeps_its_digits():
    rate, repair = 1e-6, 2.0
    found = results({"units": 4, "rate": rate, "repair_rate": repair, "at": 1000})
    mttf = 25 * rate**3 + 23 * rate**2 * repair + 13 * rate * repair**2 + 3 * repair**3
    mttf /= 12 * rate**4
    assert_results(found, {"mttf": mttf, "mission_unavailability": 1000 / mttf})
    assert found["unreliability"] == pytest.approx(1000 / mttf, rel=2e-3, abs=0)


def test_slow_repair_on_a_mission_is_warned_of():
    answer = calculate(SLUG, {"units": 2, "rate": 0.1, "repair_rate": 0.2, "at": 100})
    assert "ten times shorter" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (RATES | {"units": 2, "needed": 3, "crews": 1}, "needed", "More units"),
        ({"scheme": "series(a, z)", "elements": ELEMENTS}, "elements", "given for: z"),
        ({"scheme": "series(a,b,c,d,e,f,g,h,i)", "elements": ELEMENTS}, "scheme", "at most 8"),
    ],
)
def test_an_impossible_system_is_refused_at_its_field(inputs, field, words):
    assert words in errors(SLUG, inputs)[field]
