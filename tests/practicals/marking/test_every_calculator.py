"""Every confirmed method of the catalogue works as an exercise, on seeded variants."""

import json
import math
from functools import cache

import numpy as np
import pytest

from calculators.catalogue import methods
from calculators.sheets import Kind, UndefinedError
from calculators.sheets.evaluation import Tentative
from calculators.sheets.variants import draw_variant
from practicals import marking
from practicals.marking import Verdict
from tests.students.paper import Paper

CONFIRMED = {name: sheet for name, sheet in methods().items() if not sheet.unconfirmed}
every_method = pytest.mark.parametrize("name", CONFIRMED)
SEEDS = range(6)
GUESSABLE = (Kind.VERDICT, Kind.CHOICE)


@cache
def variants(name):
    return [draw_variant(CONFIRMED[name], np.random.default_rng(seed)) for seed in SEEDS]


def solutions(name):
    return [CONFIRMED[name].solve(data) for data in variants(name)]


def asked(solution):
    return [
        one for one in solution.quantities.values() if one.on_worksheet and solution.cell_count(one)
    ]


def written(solution, work):
    """What a student writes down of some working, to four digits."""
    paper = Paper(4)
    for quantity in asked(solution):
        try:
            cells = work.cells(quantity)
        except UndefinedError:
            continue
        if quantity.kind is Kind.CHOICE:
            paper.cells[quantity.key] = [solution.options(quantity)[int(i)][0] for i in cells]
        elif quantity.kind.is_exact:
            paper.exact(
                quantity.key, list(map(bool if quantity.kind is Kind.VERDICT else int, cells))
            )
        else:
            write = paper.probability if quantity.kind is Kind.PROBABILITY else paper.real
            write(quantity.key, cells)
    return paper.cells


def marks_for(solution, typed):
    return marking.mark_sheet(solution, marking.read_entries(solution, typed, "en")).marks


def score(solution, marks):
    keys = [one.key for one in asked(solution) if one.kind not in GUESSABLE]
    credits = marking.credits(marks, dict.fromkeys(marks, 1.0))
    return sum(credits[key] for key in keys) / len(keys)


def with_slip(solution, quantity):
    """The working of a student who gets the last cell of this quantity wrong, and goes on."""
    *right, last = solution.cells(quantity)
    if quantity.kind is Kind.COUNT:
        wrong = last + 1
    elif quantity.kind is Kind.PROBABILITY and last > 0.5:
        wrong = 1 - float(f"{(1 - last) * 1.17:.4g}")
    else:
        wrong = float(f"{last * 0.87:.4g}")
    work = Tentative(solution)
    work.entered[quantity.name] = lambda: np.array([*right, wrong]) if quantity.over else wrong
    return work


@every_method
def test_there_is_a_task_and_the_variants_differ(name):
    assert CONFIRMED[name].task
    assert len({json.dumps(data, allow_nan=False) for data in variants(name)}) >= len(SEEDS) - 1
    assert all(len(asked(solution)) >= 1 for solution in solutions(name))


@every_method
def test_rounded_right_answers_get_full_marks(name):
    for solution in solutions(name):
        marks = marks_for(solution, written(solution, solution))
        assert {mark.verdict for row in marks.values() for mark in row} == {Verdict.CORRECT}


@every_method
def test_a_slip_in_any_step_costs_that_cell_alone(name):
    for solution in solutions(name)[:2]:
        for quantity in asked(solution):
            if quantity.kind in GUESSABLE or quantity.from_data:
                continue
            marks = marks_for(solution, written(solution, with_slip(solution, quantity)))
            lost = {
                key
                for key, row in marks.items()
                if any(
                    mark.verdict in (Verdict.WRONG, Verdict.MISTAKE) and mark.code != "impossible"
                    for mark in row
                )
            }
            assert lost <= {quantity.key}, quantity.key


@every_method
def test_a_slip_in_an_early_step_is_carried(name):
    """Unless the method is a single step, something later must follow from the student's entry."""
    solution = solutions(name)[0]
    numbers = [one for one in asked(solution) if one.kind not in GUESSABLE]
    verdicts = {
        mark.verdict
        for quantity in numbers
        for row in marks_for(solution, written(solution, with_slip(solution, quantity))).values()
        for mark in row
    }
    assert Verdict.CARRIED in verdicts or len(asked(solution)) == 1


@every_method
def test_junk_scores_under_a_quarter(name):
    assert max(_junk_score(name, junk) for junk in ("0", "1", "random")) < 0.25


def _junk_score(name, junk):
    random = np.random.default_rng(0)

    def cell(quantity):
        if junk != "random":
            return junk
        return str(random.integers(60) if quantity.kind.is_exact else round(random.random(), 4))

    scores = []
    for solution in solutions(name):
        typed = {q.key: [cell(q) for _ in range(solution.cell_count(q))] for q in asked(solution)}
        scores.append(score(solution, marks_for(solution, typed)))
    return np.mean(scores)


@every_method
def test_each_named_mistake_is_recognised_in_some_variant(name):
    declared, recognised = set(), set()
    for solution in solutions(name):
        for quantity in asked(solution):
            for mistake in quantity.mistakes:
                declared.add(mistake.code)
                if mistake.code not in recognised:
                    recognised |= _codes_given(solution, quantity, mistake)
    assert recognised >= declared


def _codes_given(solution, quantity, mistake):
    try:
        made = Tentative(solution).call(mistake.compute)
    except UndefinedError:
        return set()
    codes = set()
    for value in made if isinstance(made, list) else [made]:
        if all(map(math.isfinite, np.ravel(value))):
            work = Tentative(solution)
            work.values |= {one.name: solution[one.name] for one in asked(solution)}
            work.values[quantity.name] = value
            codes |= {
                mark.code for mark in marks_for(solution, written(solution, work))[quantity.key]
            }
    return codes
