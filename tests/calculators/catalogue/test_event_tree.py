import itertools
import math

import pytest

from calculators.catalogue import sheets
from calculators.rendering.document import Drawing
from calculators.sheets.presentation import present
from tests.helpers import assert_case, calculate, cases, errors

SHEET = sheets()["event-tree"]
TWO = {
    "initiating_frequency": 2,
    "barriers": [{"failure_probability": 0.1}, {"failure_probability": 0.2}],
}


def with_paths(*paths):
    return TWO | {"sequences": [{"path": path} for path in paths]}


def by_state(results, **branches):
    found = dict(zip(results["branches"], results["branch_probabilities"], strict=True))
    return {name: found[states] for name, states in branches.items()}


RENAMED = {
    "sequence_frequencies": lambda r: {
        f"s{n}": f for n, f in enumerate(r["sequence_frequencies"], 1)
    },
    "outcome_frequencies": lambda r: {
        name.removesuffix(" release").replace(" ", "_"): f
        for name, f in zip(r["outcomes"], r["outcome_frequencies"], strict=True)
    },
    "branch_probabilities": lambda r: by_state(
        r, both_work="A+, B+", valve_fails="A+, B−", pump_fails="A−"
    ),
    "row_probabilities": lambda r: by_state(
        r,
        both_work="A+, B+",
        only_pump_fails="A−, B+",
        only_valve_fails="A+, B−",
        both_fail="A−, B−",
    ),
}


@cases("event-tree")
def test_reference_case(case):
    assert_case("event-tree", case, RENAMED)


def test_with_no_sequences_every_path_is_followed():
    results = calculate("event-tree", TWO)["results"]
    assert results["paths"] == ["YY", "YN", "NY", "NN"]
    assert results["outcome_frequencies"] == pytest.approx([1.44, 0.36 + 0.16, 0.04])
    assert results["upper_frequencies"] == pytest.approx([2, 0.4, 0.2, 0.04])


def test_paths_may_be_russian_skip_a_barrier_and_come_in_any_order():
    inputs = with_paths("н н д", "Д–Д", "нд", "y-n", "NNN")
    inputs["barriers"] = [*TWO["barriers"], {"failure_probability": 0.3}]
    inputs["conditions"] = [{"path": "-N", "failure_probability": 0.5}]
    found = calculate("event-tree", inputs)["results"]["path_probabilities"]
    assert found == pytest.approx([0.01, 0.63, 0.08, 0.27, 0.01])


def test_a_rare_sequence_keeps_its_digits():
    inputs = TWO | {"barriers": [{"failure_probability": 1e-20}] * 3}
    found = calculate("event-tree", inputs)["results"]["sequence_frequencies"]
    assert found[-1] == pytest.approx(2e-60, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        (["YY", "N"], "No path begins with YN."),
        (["Y", "N", "Y"], "Row 3: the path repeats that of row 1"),
        (["Y", "YN", "N"], "Row 2: the path repeats that of row 1"),
        (["YYY", "N"], "more letters"),
        (["+", "N"], "Write a letter"),
    ],
)
def test_paths_that_make_no_tree_are_refused(paths, message):
    assert message in errors("event-tree", with_paths(*paths))["sequences"]


def test_a_condition_must_lead_to_a_fork():
    inputs = with_paths("YY", "YN", "N")
    idle, late = ({"conditions": [{"path": p, "failure_probability": 0.5}]} for p in ("N", "YY"))
    assert "apply to no fork: 1" in calculate("event-tree", inputs | idle)["warnings"][-1]
    assert "no barrier is left" in errors("event-tree", inputs | late)["conditions"]


def test_the_sequences_are_handed_on_with_their_losses():
    solution = SHEET.solve(SHEET.examples[0].inputs)
    link = solution.call(solution.sheet.links[0])
    curves = calculate(link.slug, link.inputs)["results"]
    assert curves["f_n"] == pytest.approx([7.92e-6 + 8e-5, 8e-5, 8e-8])
    deaths = 7.92e-6 + 2 * 7.992e-5 + 12 * 8e-8
    assert [solution["collective_risk"], curves["collective_risk"]] == pytest.approx([deaths] * 2)


def test_a_large_tree_is_answered_but_not_drawn():
    solution = SHEET.solve(TWO | {"barriers": [{"failure_probability": 0.5}] * 10})
    assert not any(isinstance(block, Drawing) for block in present(solution).answer)
    assert solution["outcome_frequencies"][5] == pytest.approx(2 * math.comb(10, 5) / 1024)


@pytest.mark.parametrize("form", ["tree", "table"])
def test_a_bridge_agrees_with_its_polynomial(form):
    inputs = {"scheme": "bridge(a, b, c, d, e)", "probabilities": 0.9, "form": form}
    expected = 2 * 0.9**2 + 2 * 0.9**3 - 5 * 0.9**4 + 2 * 0.9**5
    assert calculate("event-tree", inputs)["results"]["reliability"] == pytest.approx(expected)


def test_a_tree_passes_over_an_element_that_no_longer_matters():
    inputs = {"scheme": "series(parallel(a, b), c)", "probabilities": "1-1e-20"}
    results = calculate("event-tree", inputs)["results"]
    assert results["branches"][:2] == ["a+, c+", "a+, c−"]
    assert results["unreliability"] == pytest.approx(1e-20, rel=1e-12, abs=0)


def test_a_large_scheme_is_sent_to_the_block_diagram_calculator():
    inputs = {"scheme": f"series({', '.join('abcdefghijk')})", "probabilities": 0.9}
    assert "at most 10" in errors("event-tree", inputs)["scheme"]


def system(rows, *working):
    keys = ("element", "state", "probability", "given")
    states = [dict(zip(keys, row, strict=False)) for row in rows]
    return {"states": states, "working": [{"states": one} for one in working]}


A = [("A", "a1", 0.6), ("A", "a2", 0.4)]
B = [("B", "b1", 0.9), ("B", "b2", 0.1)]


def test_many_states_with_a_dependence_agree_with_enumeration():
    main, usual, alone = (0.9, 0.07, 0.03), (0.85, 0.1, 0.05), (0.7, 0.1, 0.2)
    expected = sum(
        main[a] * (alone if a == 2 else usual)[b]
        for a, b in itertools.product(range(3), repeat=2)
        if a + b <= 2
    )
    example = next(one for one in SHEET.examples if one.id == "partial-flow")
    assert calculate("event-tree", example.inputs)["results"]["reliability"] == pytest.approx(
        expected
    )


def test_an_element_that_only_sways_another_is_still_branched_on():
    inputs = system([*A, *B, ("B", "b1", 0.5, "a2"), ("B", "b2", 0.5, "a2")], "b1")
    assert calculate("event-tree", inputs)["results"]["reliability"] == pytest.approx(0.54 + 0.2)


@pytest.mark.parametrize(
    ("inputs", "field", "message"),
    [
        (system(A[:1], "a1"), "states", "add up to 0.6"),
        (system([*A, A[0]], "a1"), "states", "listed twice"),
        (system([*A, ("B", "a1", 1)], "a1"), "states", "another element"),
        (system([("A", "a1", 1, "b1"), *B], "a1"), "states", "one earlier element"),
        (system([*A, ("B", "b1", 1, "a1")], "a1"), "states", "for each condition"),
        (
            system([(f"E{i}", f"{i}{s}", 0.5) for i in range(11) for s in "xy"], "0x"),
            "states",
            "1024",
        ),
        (system(A, "a3"), "working", "no state “a3”"),
        (system(A, "a1 + a2"), "working", "two states at once"),
    ],
)
def test_states_that_do_not_fit_together_are_refused(inputs, field, message):
    assert message in errors("event-tree", inputs)[field]
