"""Practical 1 tests itself: simulated students work printed and generated variants."""

from functools import cache
from itertools import pairwise, product
from statistics import mean

import numpy as np
import pytest

from practicals.exercises.non_restorable import exercise
from tests.helpers import load_cases
from tests.practicals.exercises.simulation import junk_score, junk_sheets, lost, mark
from tests.students import non_restorable as student

LAWS = ("exponential", "normal", "weibull")
CONVENTIONS = ("standard", "handout")


@cache
def generated(convention):
    return [exercise.generate(np.random.default_rng(seed), convention) for seed in range(30)]


def variants(law, convention):
    for data in (*exercise.printed, *generated(convention)):
        yield {**data, "law": law, "convention": convention}


def test_the_printed_variants_are_those_of_the_handout():
    printed = [case["inputs"] for case in load_cases("moments-fit")[:30:6]]
    assert list(exercise.printed) == [{"times": one["times"], "at": 1800} for one in printed]


@pytest.mark.parametrize("convention", CONVENTIONS)
def test_generated_variants_are_round_distinct_and_solvable(convention):
    assert len({tuple(data["times"]) for data in generated(convention)}) == 30
    for data in generated(convention):
        assert len(data["times"]) == 20
        assert all(time > 0 and time % 5 == 0 for time in (*data["times"], data["at"]))
        worked = [student.work({**data, "law": law, "convention": convention}) for law in LAWS]
        accepted = [cells for cells in worked if cells["accepted"] == "true"]
        assert accepted
        assert all(0.045 < float(cells["reliability"]) < 0.995 for cells in accepted)


@pytest.mark.parametrize(("law", "convention"), list(product(LAWS, CONVENTIONS)))
@pytest.mark.parametrize(
    "manner", [{"digits": 3}, {"digits": 4}, {"digits": 3, "spreadsheet": True}], ids=str
)
def test_an_honest_student_gets_full_marks(law, convention, manner):
    for inputs in variants(law, convention):
        marks, _credits = mark(exercise.sheet, inputs, student.work(inputs, **manner))
        doubted = {
            key for key, row in marks.items() if any(one.verdict != "correct" for one in row)
        }
        assert not doubted, inputs


@pytest.mark.parametrize("law", LAWS)
def test_legitimate_choices_cost_nothing(law):
    for inputs in variants(law, "standard"):
        top = -(-max(inputs["times"]) // 100) * 100
        middle = sorted(set(inputs["times"]))[2:-2:3]
        inputs |= {"edges": [0, *middle, top], "closed": "left", "alpha": 0.1}
        assert not lost(exercise.sheet, inputs, student.work(inputs)), inputs


@pytest.mark.parametrize("mistake", student.MISTAKES)
@pytest.mark.parametrize("spreadsheet", [False, True])
def test_one_typical_mistake_costs_one_quantity_and_is_named(mistake, spreadsheet):
    laws = ["normal"] if mistake in ("laplace-for-phi", "variance-for-sd") else LAWS
    caught = 0
    for law in laws:
        for inputs in list(variants(law, "standard"))[:15]:
            cells = student.work(inputs, mistake=mistake, spreadsheet=spreadsheet)
            marks, credits = mark(exercise.sheet, inputs, cells)
            charged = {key for key, credit in credits.items() if credit < 1}
            assert len(charged) <= 1, inputs
            assert charged <= student.MISTAKES[mistake], inputs
            assert {one.code for key in charged for one in marks[key]} <= {mistake, ""}, inputs
            assert all(one.verdict != "wrong" for row in marks.values() for one in row), inputs
            caught += len(charged)
    # A mistake can go unseen where it changes nothing, as when no time lies on an edge.
    assert caught >= (len(laws) if mistake == "edge-side" else 12 * len(laws))


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.slow
def test_junk_and_a_neighbours_sheet_score_under_a_quarter(law):
    everyone = list(variants(law, "standard"))
    scores = {}
    for seed, (inputs, neighbour) in enumerate(pairwise(everyone)):
        own = student.work(inputs)
        for kind, junk in (junk_sheets(own, seed) | {"copy": student.work(neighbour)}).items():
            score = junk_score(exercise.sheet, inputs, junk, own, leave_aside=["accepted"])
            scores.setdefault(kind, []).append(score)
    assert {kind for kind, found in scores.items() if mean(found) >= 0.25} == set()
