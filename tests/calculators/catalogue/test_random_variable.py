import pytest
from scipy import stats

from calculators.catalogue.common.curve_inputs import as_points
from tests.helpers import assert_case, assert_results, calculate, cases, errors


def outcomes(*rows):
    return {"outcomes": [{"value": value, "probability": chance} for value, chance in rows]}


def results(inputs):
    return calculate("random-variable", inputs)["results"]


@cases("random-variable")
def test_reference_case(case):
    assert_case("random-variable", case, {"normalising_constant": "constant"})


def test_values_may_come_in_any_order():
    found = results(outcomes((5, 0.2), (1, 0.3), (2, 0.5)) | {"level": 0.8, "start": 2})
    assert_results(found, {"mode": 2, "median": 2, "quantile": 2, "inside": 0.7, "outside": 0.3})


def test_a_large_offset_does_not_drown_the_variance():
    found = results(outcomes((1e9, 0.25), (1e9 + 2, 0.75)))
    assert (found["variance"], found["scatter"]) == (pytest.approx(0.75), "small")


def test_a_mean_of_zero_has_no_coefficient_of_variation():
    for inputs in (outcomes((-3, 0.1), (1, 0.3), (0, 0.6)), as_points((-1, 0), (0, 1), (1, 0))):
        answer = calculate("random-variable", inputs)
        assert (answer["results"]["mean"], answer["results"]["cv"]) == (0, None)
        assert answer["warnings"]


@pytest.mark.parametrize(
    ("curve", "peer", "mode"),
    [
        ({"coefficients": [0, 0, 1, -1], "lower": 0, "upper": 1}, stats.beta(3, 2), 2 / 3),
        (as_points((-1, 0), (0.5, 7), (4, 0)), stats.triang(0.3, -1, 5), 0.5),
    ],
)
@pytest.mark.parametrize("level", [1e-18, 0.9])
def test_a_density_agrees_with_scipy(curve, peer, mode, level):
    exact = {
        "mean": peer.mean(),
        "variance": peer.var(),
        "median": peer.median(),
        "mode": mode,
        "quantile": peer.ppf(level),
        "inside": peer.cdf(1e-6),
        "outside": peer.sf(1e-6),
    }
    assert_results(results(curve | {"end": 1e-6, "level": level}), exact)


def test_a_flat_density_has_no_single_mode():
    answer = calculate("random-variable", {"coefficients": [3], "lower": 2, "upper": 8})
    assert_results(answer["results"], {"constant": 1 / 18, "variance": 3})
    assert "no single peak" in answer["warnings"][0]


def test_functions_agree_with_a_list_of_the_outcomes():
    pairs = [(x, y) for x in (1, 3) for y in (2, 8)]
    inputs = {"mean_x": 2, "variance_x": 1, "mean_y": 5, "variance_y": 9, "fourth_moment": 41}
    found = results(inputs | {"a": 2, "b": -3, "c": 4})
    functions = {"": lambda x, y: 2 * x - 3 * y + 4, "product_": lambda x, y: x * y}
    for prefix, function in (functions | {"square_": lambda x, y: x * x}).items():
        values = [function(*pair) for pair in pairs]
        exact = {f"{prefix}mean": sum(values) / 4, f"{prefix}variance": stats.moment(values, 2)}
        assert_results(found, exact)


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (outcomes((1, 0.5), (2, 0.4)), "outcomes", "0.9"),
        (outcomes((1, 0.5), (1, 0.5)), "outcomes", "twice"),
        (outcomes((1, 1)) | {"start": 2, "end": 1}, "end", "before it starts"),
        ({"coefficients": [0.9, -2, 1], "lower": 0, "upper": 3}, "coefficients", "negative at 1"),
        ({"coefficients": [0], "lower": 0, "upper": 3}, "coefficients", "no area"),
        ({"coefficients": [1], "lower": 3, "upper": 3}, "upper", "above"),
        (as_points((1, 1)), "points", "two points"),
        (as_points((1, 1), (1, 2)), "points", "Row 2"),
        ({"mean_x": 1, "variance_x": 1, "mean_y": 1}, "variance_y", "both"),
        ({"mean_x": 1, "variance_x": 1, "fourth_moment": 3}, "fourth_moment", "under 4"),
    ],
)
def test_impossible_data_is_refused_at_its_field(inputs, field, words):
    assert words in errors("random-variable", inputs)[field]
