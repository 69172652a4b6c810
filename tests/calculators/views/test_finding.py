import pytest
from django.test import Client

from calculators.catalogue import sheets
from calculators.catalogue.search import find
from calculators.catalogue.topics import TOPICS


def test_every_calculator_is_under_one_question():
    assert sorted(one.slug for topic in TOPICS for one in topic.calculators) == sorted(sheets())
    page = Client().get("/calculators/").text
    assert all(f'href="/calculators/{slug}/"' in page for slug in sheets())


@pytest.mark.parametrize(
    ("query", "slug"),
    [
        ("наработка на отказ", "failure-flow"),
        ("НАРАБОТКИ НА ОТКАЗ", "failure-flow"),
        ("mtbf", "failure-flow"),
        ("ω", "failure-flow"),
        ("omega", "failure-flow"),
        ("резервирован", "redundancy"),
        ("cold spares", "redundancy"),
    ],
)
def test_a_term_in_either_language_finds_its_calculator_near_the_top(query, slug):
    assert slug in [calculator.slug for calculator, _methods in find(query)[:4]]


def test_a_search_names_the_method_that_matches():
    found = {calculator.slug: methods for calculator, methods in find("poisson flow")}
    assert found["failure-flow"][0].method == "poisson"


@pytest.mark.parametrize("query", ["<b>zebra</b>", "на", "\0", "(" * 5000])
def test_a_search_that_finds_nothing_says_so_and_offers_the_topics(client, query):
    page = client.get("/calculators/", {"q": query}).text
    assert "Nothing was found" in page
    assert "How likely is it?" in page
    assert "<b>" not in page
