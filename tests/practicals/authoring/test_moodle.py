"""The export, read by the rules that Moodle's importer is known to follow."""

import copy
import html
import math
import re

import numpy as np
import pytest
from defusedxml import ElementTree
from django.urls import reverse
from django.utils import translation

from practicals.authoring.building import build
from practicals.authoring.definition import from_json
from practicals.authoring.library import ready_definitions, ready_exercise
from practicals.exercises import EXERCISES
from practicals.exports.moodle import quiz
from practicals.models import IssuedData
from tests.helpers import PUMPS

NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+][0-9]+)?"
ANSWER = re.compile(rf"(=|%0%)({NUMBER}):({NUMBER})(?:#([^#]*))?")


def questions(content):
    for question in ElementTree.fromstring(content):
        assert question.get("type") == "cloze"
        yield question.findtext("name/text"), question.findtext("questiontext/text")


def cells(text):
    """The weight and the answers of each sub-question. No other brace may be there."""
    found = re.findall(r"\{([0-9]+):(NUMERICAL|MULTICHOICE):([^{}]*)\}", text)
    assert text.count("{") == text.count("}") == len(found) > 0
    for weight, kind, body in found:
        answers = re.sub(r"&#[0-9]+;", "", body).split("~")
        assert any(answer.startswith("=") for answer in answers)
        if kind == "NUMERICAL":
            yield int(weight), [ANSWER.fullmatch(answer).groups() for answer in answers]


def test_the_keys_are_those_of_the_variant_with_a_point_in_russian_too():
    data = {
        "flow": {
            "items": [{"time": 4000, "failures": 8}, {"time": 6000.5, "failures": 5}],
            "at": 20,
        },
        "count": {"rate": 0.004, "at": 200, "count": 2},
    }
    with translation.override("ru"):
        [(name, text)] = questions("".join(quiz(build("x", from_json(PUMPS)), [data])).encode())
    assert name == "Насосы в эксплуатации, вариант 1"
    weights, answers = zip(*cells(text), strict=True)
    assert weights == (60, 180, 120, 60, 60)
    p = math.exp(-20 * 13 / 10000.5)
    expected = [10000.5, 10000.5 / 13, p, 0.8, 0.32 * math.exp(-0.8)]
    assert [float(one[0][1]) for one in answers] == pytest.approx(expected)
    assert float(answers[2][0][2]) == pytest.approx(0.01 * (1 - p), rel=0.01)
    credit, averaged, _tolerance, hint = answers[1][1]
    assert (credit, float(averaged)) == ("%0%", pytest.approx((500 + 1200.1) / 2))
    assert "не усредняют" in hint


def test_an_authors_text_stays_text():
    hostile = "]]> {1:NUMERICAL:=5} {#1} <script>x</script> \x07"
    data = copy.deepcopy(PUMPS) | {"title": {"en": hostile}, "brief": {"en": hostile}}
    exercise = build("x", from_json(data))
    variant = exercise.generate(np.random.default_rng(0), "standard")
    [(name, text)] = questions("".join(quiz(exercise, [variant])).encode())
    assert len(list(cells(text))) == 5
    assert "<script>" not in text
    assert hostile[:-2] in html.unescape(text)
    assert name.startswith(hostile[:-2])


@pytest.mark.parametrize("slug", [*EXERCISES, *ready_definitions()])
def test_every_ready_practical_exports(slug):
    exercise = ready_exercise(slug)
    data = exercise.variant(exercise.generate(np.random.default_rng(0), "standard"), "standard")
    [(_name, text)] = questions("".join(quiz(exercise, [data])).encode())
    assert list(cells(text))


def test_an_instructor_exports_variants_that_then_count_as_assigned(practical, instructor):
    url = reverse("own-for-moodle", args=[practical.pk])
    assert "greater than 0" in instructor.post(url, {"count": 0}).text
    found = dict(questions(instructor.post(url, {"count": 7}).getvalue()))
    assert len(set(found.values())) == 7
    assert IssuedData.objects.count() > 7
