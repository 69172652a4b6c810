import math

import pytest

from tests.helpers import assert_results, calculate, case_named, cases, post_json

SLUG = "structure"
OWN_KEYS = ("sys-structure-01", "sys-structure-04", "sys-structure-05")
PUMPS = case_named(SLUG, "practical4-two-pumps")


@cases(SLUG, but=OWN_KEYS)
def test_reference_cases(case):
    assert_results(calculate(SLUG, case["inputs"])["results"], case["exact"])


def test_the_case_of_a_parts_list():
    case = case_named(SLUG, "sys-structure-01")
    for count, exact in zip(case["inputs"]["counts"], case["exact"]["reliability"], strict=True):
        rows = [{"name": "a", "probability": case["inputs"]["probability"], "count": count}]
        results = calculate(SLUG, {"scheme": "a", "probabilities": rows})["results"]
        assert_results(results, {"reliability": [exact]})


@pytest.mark.parametrize("written", [{}, {"scheme": "bridge(e1, e4, e2, e5, e3)"}])
def test_the_case_of_a_bridge_with_its_bounds(written):
    case = case_named(SLUG, "sys-structure-04")
    results = calculate(SLUG, case["inputs"] | written)["results"]
    link = next(row for row in results["importance"] if row["element"] == "e3")
    results |= {"given_e3_works": link["given_works"], "given_e3_failed": link["given_failed"]}
    results |= {key: results[key][0] for key in ("cut_lower_bound", "path_upper_bound")}
    assert_results(results, case["exact"])


def test_the_case_of_reduction_by_stages():
    case = case_named(SLUG, "sys-structure-05")
    results = calculate(SLUG, case["inputs"])["results"]
    bridge, triple, vote, _whole = (block["reliability"][0] for block in results["blocks"])
    assert_results(
        results | {"bridge_block": bridge, "tail_block": triple * vote * 0.8}, case["exact"]
    )


@pytest.mark.parametrize(
    "probabilities",
    [
        "бак = 0,9; насос = 80 %",
        "бак=0.9, насос=0.8",
        "Бак 0,9\nнасос 0,8",
        "Элемент;ВБР\nбак;0,9\n*;0,8",
    ],
)
def test_element_data_as_people_type_it(probabilities):
    results = calculate(SLUG, {"scheme": "посл(бак, насос)", "probabilities": probabilities})[
        "results"
    ]
    assert results["reliability"] == pytest.approx([0.72])


def test_a_probability_typed_as_a_complement_keeps_its_digits():
    results = calculate(SLUG, {"scheme": "parallel(a, b)", "probabilities": "1-1e-20"})["results"]
    assert_results(results, {"unreliability": [1e-40]})


def test_an_element_ages_only_while_it_runs():
    rates = [{"name": "a", "rate": 0.1, "from": 2, "to": 5}, {"name": "b", "rate": 0.01}]
    results = calculate(SLUG, {"scheme": "series(a, b)", "rates": rates, "at": [1, 3, 10]})[
        "results"
    ]
    assert_results(results, {"reliability": [math.exp(-x) for x in (0.01, 0.13, 0.4)]})


def test_an_element_that_never_fails_gives_an_infinite_mean_life():
    answer = calculate(SLUG, {"scheme": "parallel(a, b)", "rates": {"a": 0, "b": 1}, "at": 1})
    assert answer["results"]["mttf"] is None
    assert "infinite" in answer["warnings"][-1]


def test_sets_are_counted_in_full_and_listed_up_to_a_cap(client):
    scheme = f"parallel({', '.join(f'series(a{n}, b{n}, c{n})' for n in range(8))})"
    answer = calculate(SLUG, {"scheme": scheme, "probabilities": 0.9})
    assert (answer["results"]["cut_set_count"], len(answer["results"]["minimal_cuts"])) == (
        3**8,
        1000,
    )
    assert "only the 1000 smallest" in answer["warnings"][0]


def test_the_largest_scheme_is_solved_and_shown(client):
    scheme = f"series({', '.join(f'parallel(a{n}, b{n}, c{n})' for n in range(666))})"
    results = calculate(SLUG, {"scheme": scheme, "rates": 0.01, "at": 10})["results"]
    assert results["path_count"] == 3**666
    assert_results(results, {"reliability": [(1 - (1 - math.exp(-0.1)) ** 3) ** 666]})
    page = client.post("/calculators/structure/", {"scheme": scheme, "rates": "0.01", "at": "10"})
    assert "·10³¹⁷ minimal paths" in page.text


def test_the_deepest_scheme_is_solved_and_shown(client):
    scheme = "x"
    for level in range(100):
        scheme = f"{'series' if level % 2 else 'parallel'}(e{level}, {scheme})"
    form = {"scheme": scheme, "data": "probabilities", "probabilities": "0.5", "diagram": scheme}
    # The nested sum 1/2·(1/2 + 1/2·(...)) tends to 1/3.
    assert "0.3333" in client.post("/calculators/structure/", form, follow=True).text


def test_a_calculation_that_would_take_too_long_stops_with_a_message(monkeypatch):
    monkeypatch.setattr("calculators.limits.SECONDS", 0)
    assert "was stopped" in calculate(SLUG, PUMPS["inputs"])["errors"]["scheme"][0]


@pytest.mark.parametrize(
    ("changes", "field", "message"),
    [
        ({"scheme": "series(tank, pump9)"}, "rates", "pump9"),
        ({"scheme": "series(tank"}, "scheme", "position 12"),
        ({"at": None}, "at", "Fill in"),
        ({"rates": "a 1\na 2"}, "rates", "listed twice"),
        ({"rates": None, "probabilities": {"*": 95}}, "probabilities", "95 %"),
        ({"diagram": "series(tank, hose)"}, "diagram", "no element “hose”"),
    ],
)
def test_bad_input_gets_a_message_at_its_field(changes, field, message):
    assert message in calculate(SLUG, PUMPS["inputs"] | changes)["errors"][field][0]


def check(client, entries, inputs=PUMPS["inputs"]):
    return post_json(
        client, f"/api/v1/{SLUG}/check/", {"inputs": inputs, "entries": entries}
    ).json()


def test_any_equivalent_diagram_is_right(client):
    diagram = "parallel(series(tank, pump1, valve1, filter), series(FILTER, valve2, pump2, tank))"
    assert check(client, PUMPS["exact"] | {"diagram": diagram})["score"] == 1


def test_a_wrong_diagram_gets_a_smallest_counterexample_and_its_own_arithmetic(client):
    diagram = "series(tank, parallel(pump1, pump2), parallel(valve1, valve2), filter)"
    own = [math.exp(-2e-4 * t) * (1 - math.expm1(-1e-4 * t) ** 2) ** 2 for t in (3, 300)]
    marks = check(client, {"diagram": diagram, "reliability": own})["marks"]

    assert any(
        pair in marks["diagram"]["message"] for pair in ("pump2, valve1 f", "pump1, valve2 f")
    )
    assert [mark["verdict"] for mark in marks["reliability"]] == ["correct"] * 2


@pytest.mark.parametrize(
    ("entries", "code"),
    [
        ({"reliability": ["1.9988"]}, "parallel-added"),
        ({"unreliability": ["3.6e-7"]}, "shared-twice"),
        ({"unreliability": ["0"]}, "rounded-to-one"),
        ({"reliability": ["1"]}, "few-digits"),
    ],
)
def test_typical_mistakes_are_named(client, entries, code):
    marks = check(client, entries, case_named(SLUG, "practical4-shared")["inputs"])["marks"]
    assert marks[next(iter(entries))][0]["code"] == code


def test_a_q_of_zero_is_not_carried_from_a_p_that_is_one_to_the_last_digit(client):
    inputs = case_named(SLUG, "practical4-fivefold")["inputs"]
    marks = check(client, {"reliability": ["1"], "unreliability": ["0"]}, inputs)["marks"]
    assert (marks["reliability"][0]["verdict"], marks["unreliability"][0]["verdict"]) == (
        "correct",
        "mistake",
    )


def test_one_negative_rate_for_all_elements_is_called_negative():
    answer = calculate("structure", {"scheme": "a", "rates": "-1", "at": 1})
    assert "is negative" in answer["errors"]["rates"][0]
