"""What the ready sets promise, beyond being solvable."""

import re
from itertools import pairwise
from statistics import fmean

import numpy as np
import pytest

from practicals.authoring.library import SETS, ready_definitions, ready_exercise
from practicals.worksheets.answer_key import answer_key
from practicals.worksheets.checking import check
from practicals.worksheets.draft import Draft
from practicals.worksheets.editing import edited
from practicals.worksheets.worksheet import Worksheet

CYRILLIC = re.compile("[\u0410-\u044f]")


@pytest.mark.parametrize("group", SETS, ids=lambda group: group.key)
def test_a_set_has_six_practicals_whose_slugs_can_be_stored(group):
    assert len(group.definitions) >= 6
    assert all(re.fullmatch("[a-z-]{1,50}", slug) for slug in group.definitions)


@pytest.mark.parametrize("slug", ready_definitions())
def test_every_text_is_in_both_languages(slug):
    definition = ready_definitions()[slug]
    of_parts = (text for part in definition.parts for text in (part.title, part.brief))
    for text in (definition.title, definition.brief, definition.conclusions, *of_parts):
        assert CYRILLIC.search(text["ru"])
        assert text["en"]
        assert not CYRILLIC.search(text["en"])


@pytest.mark.parametrize("slug", ready_definitions())
def test_a_practical_fits_one_class_and_copying_a_neighbour_does_not_pay(slug):
    exercise, random = ready_exercise(slug), np.random.default_rng(0)
    variants = [exercise.generate(random, "standard") for _student in range(9)]
    scores = []
    for neighbours, own in pairwise(variants):
        key = answer_key(Worksheet(exercise, neighbours, Draft()))
        assert 12 <= len(key) <= 35
        scores.append(check(Worksheet(exercise, own, edited(exercise, Draft(), key))).score)
    assert fmean(scores) < 0.25
