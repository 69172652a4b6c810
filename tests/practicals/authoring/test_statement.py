"""A part's task states what its cells need, and leaves out defaults that none of them needs."""

import numpy as np

from calculators.rendering.html import blocks_html
from practicals.authoring.library import ready_exercise
from practicals.worksheets.draft import Draft
from practicals.worksheets.report import part_statement
from practicals.worksheets.worksheet import Worksheet


def statement(slug, key):
    exercise = ready_exercise(slug)
    worksheet = Worksheet(exercise, exercise.generate(np.random.default_rng(0), ""), Draft())
    return blocks_html(part_statement(worksheet, next(p for p in exercise.parts if p.key == key)))


def test_a_default_that_no_cell_needs_is_left_out():
    assert "confidence" not in statement("rail-censored-data", "km").lower()
    assert "deaths" not in statement("risk-event-trees", "tree").lower()


def test_a_default_that_a_cell_needs_is_stated():
    assert "Acceptable risk" in statement("risk-f-n-curves", "trade")
    assert "x on y" in statement("rail-life-fits", "ranks")
