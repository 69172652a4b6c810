"""Practicals 2, 3 and 4 test themselves on their whole worksheets."""

from functools import cache
from itertools import pairwise
from statistics import mean

import numpy as np
import pytest

from practicals.exercises import EXERCISES
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.worksheet import Worksheet
from tests.practicals.exercises.simulation import junk_sheets
from tests.students import fleet_data, hydraulics, restorable
from tests.students.paper import as_fields

STUDENTS = {"restorable": restorable, "fleet-data": fleet_data, "hydraulics": hydraulics}
CONVENTIONS = ("standard", "handout")

each_practical = pytest.mark.parametrize("slug", STUDENTS)


@cache
def variants(slug):
    exercise = EXERCISES[slug]
    generated = [
        exercise.generate(np.random.default_rng(seed), "standard") for seed in range(100, 114)
    ]
    everyone = [
        exercise.variant(data, one)
        for one in CONVENTIONS
        for data in (*exercise.printed, *generated)
    ]
    return everyone if "convention" in everyone[0] else everyone[: len(everyone) // 2]


def choices(slug, data, mistake=None):
    if slug == "hydraulics":
        return hydraulics.choices(data, mistake)
    return fleet_data.choices(data) if slug == "fleet-data" else {}


def marked(slug, data, cells, chosen):
    worksheet = Worksheet(EXERCISES[slug], data, Draft(choices=chosen, entries=as_fields(cells)))
    return worksheet, check(worksheet)


@each_practical
def test_generated_variants_differ(slug):
    generated = variants(slug)[len(EXERCISES[slug].printed) :][:14]
    assert len(set(map(str, generated))) == 14


@each_practical
@pytest.mark.parametrize(
    "manner", [{"digits": 3}, {"digits": 4}, {"digits": 3, "spreadsheet": True}], ids=str
)
def test_an_honest_student_gets_full_marks(slug, manner):
    for data in variants(slug):
        worksheet, checked = marked(
            slug, data, STUDENTS[slug].work(data, **manner), choices(slug, data)
        )
        doubted = {
            key for key, row in checked.marks.items() if any(m.verdict != "correct" for m in row)
        }
        assert (worksheet.errors, doubted) == ({}, set()), data


@pytest.mark.parametrize(
    ("slug", "mistake"),
    [(slug, mistake) for slug in STUDENTS for mistake in STUDENTS[slug].MISTAKES],
)
def test_one_typical_mistake_costs_one_quantity_and_is_named(slug, mistake):
    student, caught = STUDENTS[slug], 0
    for data in variants(slug):
        cells = student.work(data, mistake=mistake)
        _worksheet, checked = marked(slug, data, cells, choices(slug, data, mistake))
        charged = {key for key, credit in checked.credits.items() if credit < 1}
        faults = {
            m.code
            for row in checked.marks.values()
            for m in row
            if m.verdict not in ("correct", "carried")
        }
        assert len(charged) <= 1, data
        assert charged <= student.MISTAKES[mistake], data
        assert faults <= {mistake}, data
        caught += len(charged)
    # Some mistakes show only on the one section in six that invites them.
    assert caught >= len(variants(slug)) / (8 if slug == "hydraulics" else 2)


@each_practical
@pytest.mark.slow
def test_junk_and_a_neighbours_sheet_score_under_a_quarter(slug):
    scores = {}
    for seed, (data, neighbour) in enumerate(pairwise(variants(slug)[:20])):
        own, copy = STUDENTS[slug].work(data), STUDENTS[slug].work(neighbour)
        for kind, junk in (junk_sheets(own, seed) | {"copy": copy}).items():
            chosen = choices(slug, neighbour if kind == "copy" else data)
            worksheet, checked = marked(slug, data, junk, chosen)
            mine, theirs = as_fields(own), as_fields(junk)
            rows = [
                [
                    mark.verdict in ("correct", "carried")
                    for name, mark in zip(row.cells, checked.marks[row.key], strict=True)
                    if mine.get(name) != theirs.get(name)
                ]
                for row in worksheet.rows
            ]
            scores.setdefault(kind, []).append(mean(mean(row) for row in rows if row))
    assert {kind: mean(found) for kind, found in scores.items() if mean(found) >= 0.25} == {}
