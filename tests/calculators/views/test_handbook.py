import re

import pytest
from django.test import override_settings
from django.utils import translation

from calculators.catalogue import sheets
from calculators.handbook.glossary import look_up, terms
from calculators.rendering.markdown import can_be_set
from calculators.rendering.mathml import mathml
from calculators.sheets.results import solution_json
from practicals.exercises import EXERCISES


@pytest.mark.parametrize("slug", sheets())
def test_a_page_has_the_very_formulas_of_its_calculator(client, slug):
    page = client.get(f"/handbook/{slug}/").text
    assert not re.findall(r".{0,40}[\\@$].{0,20}", page)
    for sheet in sheets()[slug].methods:
        steps = solution_json(sheet.solve(sheet.examples[0].inputs))["steps"]
        for worked in (one for step in steps for one in step["quantities"] if one["formula"]):
            side = "{}=" + worked["formula"] if worked["symbol"] else worked["formula"]
            assert mathml(side, display=True) in page, worked["key"]


@override_settings(CALCULATOR_ACCESS="instructors")
@pytest.mark.parametrize("slug", EXERCISES)
def test_every_step_of_a_worksheet_links_to_a_place_in_the_handbook(school, student, slug):
    assignment = school.course.assignments.create(exercise_slug=slug)
    page = student.get(f"/assignments/{assignment.pk}/start/", follow=True).text
    links = re.findall(r'href="(/handbook/[\w-]+/)#?([\w-]*)"', page)
    assert len(links) >= page.count('<section class="step" id') > 0
    for path, anchor in links:
        assert (f'id="{anchor}"' if anchor else "<math") in student.get(path).text


def test_every_term_is_whole():
    for term in terms():
        assert term.name.keys() == term.meaning.keys() == {"ru", "en"}
        assert all(map(can_be_set, term.symbol.values()))
        assert term.calculator in ("", *sheets())


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("MTBF", "средняя наработка между отказами (на отказ)"),
        ("Кг", "коэффициент готовности"),
        ("λ", "интенсивность отказов"),
        ("cold spare", "ненагруженный резерв"),
        ("облегченного резерва", "облегчённый резерв"),
    ],
)
def test_the_glossary_is_searched_in_either_language(client, query, name):
    with translation.override("ru"):
        assert look_up(query)[0].own["name"] == name
    assert name in client.get("/handbook/glossary/", {"q": query}).text
