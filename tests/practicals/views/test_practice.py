"""Self-study."""

import copy
import html
import re
from unittest.mock import Mock

import pytest
from django.test import Client
from django.urls import reverse

from calculators import workers
from practicals.exercises import EXERCISES
from practicals.models import Assignment, Work
from practicals.services.practice import remember_issued
from tests.helpers import PUMPS

POISSON = "/calculators/failure-flow/practise/poisson/"


def stated(page, label):
    return float(re.search(rf"{label} <math>.*?: ([0-9.]+)</p>", page)[1])


def test_a_visitor_gets_feedback_step_by_step_and_then_the_solution(db):
    visitor = Client(enforce_csrf_checks=True)
    assert "/practise/totals/" in visitor.get("/calculators/failure-flow/").text
    url = visitor.get("/calculators/failure-flow/practise/").url
    page = visitor.get(url).text
    rows = re.findall(r"<td>([0-9]+)</td><td>([0-9]+)</td></tr>", page)
    time, failures = (sum(map(int, column)) for column in zip(*rows, strict=True))
    assert 'name="a:flow"' not in page
    assert 'class="answer"' not in page

    sent = {"a:total_time": time, "a:total_failures": failures, "a:mtbf": "1", "action": "check"}
    page = visitor.post(url, sent).text
    assert 'data-cell="a:total_time" data-verdict="correct"' in page
    assert 'data-cell="a:mtbf" data-verdict="wrong"' in page
    assert 'name="a:flow"' in page
    assert 'class="answer"' not in page
    assert 'class="answer"' in visitor.post(url, sent | {"action": "solution"}).text
    assert visitor.get("/calculators/failure-flow/practise/").url != url


def test_a_busy_site_holds_the_entries_to_be_sent_again(db, client, monkeypatch):
    url = client.get(POISSON).url
    monkeypatch.setattr(workers.EVERYDAY, "run", Mock(side_effect=workers.BusyError))
    response = client.post(url, {"a:mean": "1,25", "action": "check"})
    assert response.status_code == 429
    assert f'action="{html.escape(url)}"' in response.text
    assert 'name="a:mean" value="1,25"' in response.text


@pytest.mark.parametrize("slug", EXERCISES)
def test_a_built_in_practical_is_practised(db, client, slug):
    url = client.get(reverse("practise-practical", args=[slug])).url
    assert len(url) < 4000
    assert "Skip the step" in client.get(url).text
    page = client.post(
        url, {"add-trial": "weibull", "opened": "9" * 5000, "action": "solution"}
    ).text
    assert 'class="answer"' in page


def test_the_address_cannot_be_made_to_hold_other_data(db, client):
    url = client.get(POISSON).url
    assert client.get(url.replace("variant=", "variant=x")).status_code == 302
    assert client.get(url.replace("/poisson/", "/totals/")).status_code == 302


def test_a_variant_that_is_assigned_later_is_no_longer_solved(db, client):
    url = client.get(POISSON).url
    page = client.get(url).text
    labels = {
        "rate": "Failure flow parameter",
        "at": "Operating time",
        "count": "Number of failures",
    }
    data = {"method": "poisson"} | {key: stated(page, label) for key, label in labels.items()}
    remember_issued(EXERCISES["restorable"], data)
    response = client.post(url, {"action": "solution"})
    assert response.status_code == 403
    assert "has since been assigned" in response.text


def assigned(school, definition, **rules):
    assignment = Assignment.objects.create(
        course=school.course, exercise_slug="own-1", definition_json=definition, **rules
    )
    return reverse("practise-assignment", args=[assignment.pk])


def test_a_student_practises_on_other_variants_of_an_assignment(school, student):
    page = student.get(assigned(school, PUMPS), follow=True).text
    assert "Pumps in service" in page
    assert Work.objects.get().draft_json == {}


def test_data_that_is_the_same_for_everyone_is_never_solved(school, student):
    fixed = copy.deepcopy(PUMPS)
    fixed["parts"][1]["inputs"] |= {key: {"rule": "fixed", "value": 1} for key in ("rate", "at")}
    assert "none to practise on" in html.unescape(student.get(assigned(school, fixed)).text)


def test_an_exam_or_a_closed_practical_is_not_practised(school, student):
    assert student.get(assigned(school, PUMPS, mode="exam")).status_code == 403
    assert student.get(assigned(school, PUMPS | {"self_study": False})).status_code == 403
    assert student.get("/").text.count("Practise this") == 1
