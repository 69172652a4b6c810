import math
from xml.etree.ElementTree import fromstring

import pytest
from django.utils import translation

from calculators.catalogue import sheets
from calculators.forms import as_typed
from calculators.rendering.document import Drawing, Equation
from calculators.rendering.html import blocks_html
from calculators.sheets.presentation import present
from tests.helpers import assert_case, assert_results, calculate, cases, errors

ITEM = {"transitions": [["a", "b", 0.02], ["b", "a", 0.25]], "up": ["a"]}


def working(inputs, kind=object):
    blocks = present(sheets()["markov"].solve(inputs)).working
    return [block for block in blocks if isinstance(block, kind)]


def said(inputs):
    return " ".join(calculate("markov", inputs)["warnings"])


@cases("markov")
def test_reference_case(case):
    assert_case("markov", case)
    results = calculate("markov", case["inputs"])["results"]
    assert results["states"] == case["inputs"]["states"]
    assert results["mttf"] == pytest.approx(case["exact"]["mttf"])


def test_one_item_follows_its_closed_forms():
    rate, repair, total = 0.02, 0.25, 0.27
    up_time = repair / total * 10 + rate * -math.expm1(-10 * total) / total**2
    expected = {
        "up_time": up_time,
        "expected_failures": rate * up_time,
        "flow_at": rate * (repair + rate * math.exp(-10 * total)) / total,
        "mtbf_at": 50,
        "unreliability": -math.expm1(-0.2),
    }
    answer = calculate("markov", ITEM | {"at": 10})
    assert_results(answer["results"], expected)
    assert not answer["warnings"]


def test_rates_nine_orders_apart_keep_every_digit():
    rate, repair = 1e-9, 1.0
    arrows = [[0, 1, 2 * rate], [1, 2, rate], [1, 0, repair], [2, 1, repair]]
    results = calculate("markov", {"transitions": arrows, "down": [2], "at": 1e12})["results"]
    down, mttf = 2 * rate**2 / (1 + 2 * rate + 2 * rate**2), (3 * rate + repair) / (2 * rate**2)
    expected = {
        "unavailability": down,
        "unavailability_at": down,
        "mttf": mttf,
        "mean_down_time": 1,
    }
    assert_results(results, expected | {"unreliability": -math.expm1(-1e12 / mttf)}, rel=1e-11)


def test_500_states_are_solved_whole_and_shown_in_part():
    ring = [[f"stage {k}", f"stage {(k + 1) % 500}", 1 + k % 2] for k in range(500)]
    inputs = {"transitions": ring, "down": ["stage 499"], "at": 1e6}
    expected = {"mttf": 374.5, "unavailability": 0.5 / 375, "unavailability_at": 0.5 / 375}
    assert_results(calculate("markov", inputs)["results"], expected)
    page = blocks_html(working(inputs | {"at": None}))
    assert "states: 500, arrows: 500" in page
    assert "first 16 equations of 500" in page


def test_the_equations_have_a_term_for_each_arrow_and_keep_the_users_numbers():
    arrows = [["S1", "S2", 0.5], ["S2", "S1", 3], ["S2", "S3", 1], ["S3", "S1", 2], ["S3", "S1", 5]]
    written = working({"transitions": arrows, "down": "S3"}, Equation)
    assert [one.sides[1] for one in written[:4]] == [
        r"-0.5 \cdot P_{1} + 3 \cdot P_{2} + 7 \cdot P_{3}",
        r"-(3 + 1) \cdot P_{2} + 0.5 \cdot P_{1}",
        r"-7 \cdot P_{3} + 1 \cdot P_{2}",
        "1",
    ]


@pytest.mark.parametrize("size", [2, 5, 6])
def test_a_drawing_has_every_state_and_every_rate(size):
    arrows = [[i, j, 10 * i + j + 0.5] for i in range(size) for j in range(size) if i != j]
    (drawing,) = working({"transitions": arrows, "down": [1]}, Drawing)
    tree = fromstring(drawing.svg)  # noqa: S314
    assert {one.text for one in tree.findall(".//{*}text")} >= {str(row[2]) for row in arrows}
    assert [len(tree.findall(".//{*}" + shape)) for shape in ("circle", "rect")] == [size - 1, 1]


def test_a_name_stays_text_and_survives_being_typed():
    name = '<b>$\\frac$; "x", y'
    inputs = {"transitions": [[name, "b", 1], ["b", name, 3]], "up": [name]}
    assert "<b>" not in blocks_html(working(inputs))
    with translation.override("ru"):
        assert (
            sheets()["markov"].solve(as_typed(sheets()["markov"], inputs))["availability"] == 0.75
        )


@pytest.mark.parametrize("typed", ["a; b", "a, b", "a b", "a\nb"])
def test_names_may_be_parted_in_any_usual_way(typed):
    inputs = {"transitions": "a;b;1\nb;c;1\nc;a;0,5", "up": typed}
    assert calculate("markov", inputs)["results"]["availability"] == pytest.approx(0.5)


def test_an_absorbing_state_is_explained():
    inputs = {"transitions": [["a", "b", 0.5], ["b", "c", 0.25]], "down": ["c"]}
    results = calculate("markov", inputs)["results"]
    assert (results["availability"], results["mtbf"], results["mttf"]) == (0, None, 6)
    assert "Absorbing states: c." in said(inputs)
    assert "down for good" in said(inputs)


def test_an_unreachable_state_is_explained_and_changes_nothing():
    inputs = ITEM | {"transitions": [*ITEM["transitions"], ["spare", "a", 1]]}
    assert "Unreachable states: spare." in said(inputs)
    assert calculate("markov", inputs)["results"]["availability"] == pytest.approx(25 / 27)


def test_two_endings_and_a_system_that_may_never_fail_are_explained():
    inputs = {"transitions": [["a", "safe", 1], ["a", "lost", 3]], "down": ["lost"]}
    results = calculate("markov", inputs)["results"]
    assert (results["availability"], results["mttf"]) == (0.25, None)
    assert "no single steady state" in said(inputs)
    assert "No path leads to a failure from these states: safe." in said(inputs)


def test_a_start_may_be_spread_over_states():
    start = [{"state": "a", "probability": 0.8}, {"state": "b", "probability": 0.2}]
    inputs = ITEM | {"initial_probabilities": start}
    assert calculate("markov", inputs)["results"]["mttf"] == pytest.approx(0.8 * 50)
    assert "start in a failed state" in said(inputs)


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"up": ["c"]}, "up", "no state “c”"),
        ({"up": None}, "up", "Name the working states"),
        ({"down": ["a"]}, "down", "exactly one"),
        ({"up": None, "down": "a; b"}, "down", "At least one state"),
        ({"initial": "c"}, "initial", "no state “c”"),
        ({"states": ["a"]}, "states", "“b” has an arrow"),
        ({"transitions": [["a", "a", 1]]}, "transitions", "Row 1: an arrow must lead"),
        ({"transitions": [[k, k + 1, 1] for k in range(600)]}, "transitions", "601 states"),
        ({"initial_probabilities": "a;0,5"}, "initial_probabilities", "add up to 0.5"),
        ({"initial_probabilities": "a;1", "initial": "a"}, "initial", "not both"),
    ],
)
def test_a_graph_that_makes_no_sense_is_refused_at_its_field(change, field, words):
    assert words in errors("markov", ITEM | change)[field]
