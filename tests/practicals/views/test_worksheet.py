"""The student's side, as it works without JavaScript."""

import re

import pytest
from django.urls import reverse

from practicals.models import Assignment, Submission, Work
from tests.helpers import NORMAL_1, VARIANT_1
from tests.students import non_restorable


def send(client, work, route="worksheet", **fields):
    revision = Work.objects.get(pk=work.pk).revision
    data = {"revision": revision, "tab": "first", **fields}
    return client.post(reverse(route, args=[work.pk]), data, follow=True)


def verdicts(page):
    return dict(re.findall(r'data-cell="([^"]+)" data-verdict="(\w+)"', page.text))


def limit_checks(count):
    Assignment.objects.update(checks_allowed=count)


def test_printed_variants_go_round_in_turn(school, student, client_of):
    url = reverse("start", args=[school.assignment.pk])
    assert "Variant 2" in client_of(school.classmate).get(url, follow=True).text
    assert "Variant 1" in student.get(url, follow=True).text
    assert school.enrolment.works.get().data == VARIANT_1 | {"convention": "standard"}


def test_a_generated_variant_is_stored_once_and_differs_between_students(
    school, student, client_of
):
    Assignment.objects.update(variants="generated")
    url = reverse("start", args=[school.assignment.pk])
    student.get(url)
    issued = Work.objects.get().data
    student.get(url)
    client_of(school.classmate).get(url)

    first, second = Work.objects.order_by("pk")
    assert first.data == issued != second.data


def test_a_draft_comes_back_exactly_as_typed(student, work):
    send(student, work, mean='5О0"><b>', conclusions="\nFirst line\r\n</textarea>")
    page = student.get(work.get_absolute_url()).text
    assert 'value="5О0&quot;&gt;&lt;b&gt;"' in page
    assert "\n\nFirst line\n&lt;/textarea&gt;</textarea>" in page


def test_no_reference_value_is_in_the_source_of_any_page(student, work):
    wrong = dict.fromkeys(non_restorable.fields(NORMAL_1), "9") | {"normal:accepted": "false"}
    pages = [send(student, work, **wrong, **{"add-trial": "normal"}, conclusions="x")]
    pages += [send(student, work, route, action="check") for route in ("worksheet", "autosave")]
    pages += [send(student, work, action="submit"), send(student, work, "submit")]

    assert Submission.objects.exists()
    for page in pages:
        own_part = page.text.partition("<aside")[0]  # The look-up tables are for everyone.
        assert not re.search(r"509\.[89]|81\.96|0\.1608|0\.00583|0\.2778|3\.62|5\.99", own_part)


def test_the_grid_follows_the_chosen_edges(student, work):
    page = send(student, work, edges="400 450 500 550 600 650 700", action="choose-grouping")
    assert 'name="counts.5"' in page.text
    assert "650–700" in page.text


@pytest.mark.parametrize("edges", ["400 700", "450 500 550 600 700", "4OO", "400 500 600 700"])
def test_bad_edges_get_a_message_and_nothing_typed_is_lost(student, worked, edges):
    before = worked.draft.entries
    page = send(student, worked, edges=edges, action="check")

    assert list(page.context["sections"][0].choices.errors) == ["edges"]
    assert f'value="{edges}"' in page.text
    assert Work.objects.get().draft.entries == before
    assert Work.objects.get().checks_used == 0


def test_a_check_marks_the_slip_with_a_hint_and_nothing_else(student, worked):
    page = send(student, worked, action="check")
    slipped = {name for name, verdict in verdicts(page).items() if verdict != "correct"}
    assert slipped == {f"hazard.{index}" for index in range(1, 5)}
    assert "divides by the items still working" in page.text


def test_marks_stay_until_their_cell_is_edited(student, worked):
    send(student, worked, action="check")
    page = send(student, worked, **{"hazard.1": "0.008974"})
    assert "hazard.1" not in verdicts(page)
    assert verdicts(page)["hazard.2"] == "mistake"
    assert page.context["feedback"].score is None


def test_checks_run_out_but_a_repeat_is_free(student, worked):
    limit_checks(1)
    send(student, worked, action="check")
    assert send(student, worked, action="check").context["feedback"].score is not None

    page = send(student, worked, action="check", mean="999")
    assert "You have no checks left." in page.text
    assert "mean" not in verdicts(page)


def test_cells_to_mend_are_pointed_out_before_a_check_is_spent(student, worked):
    limit_checks(1)
    page = send(student, worked, action="check", mean="500", sd="8l.96")
    assert verdicts(page) == {"mean": "imprecise", "sd": "unreadable"}
    assert Work.objects.get().checks_left == 1


def test_cells_to_mend_are_pointed_out_before_handing_in(student, worked):
    page = send(student, worked, action="submit", mean="500", cv="")
    assert "Give at least three significant digits." in page.text
    assert "Empty cells: 1" in page.text
    assert "still working" not in page.text
    assert not Submission.objects.exists()


def test_handing_in_needs_an_attempt_and_conclusions(student, work):
    page = send(student, work, action="submit")
    assert page.context["worksheet"].errors.keys() == {"trials", "conclusions"}
    send(student, work, "submit")
    assert not Submission.objects.exists()


def test_an_older_tab_cannot_overwrite_newer_work(student, work):
    send(student, work, mean="newer")
    page = send(student, work, mean="older", revision=0, tab="second")

    assert page.status_code == 409
    assert 'value="older"' in page.text
    assert (
        send(student, work, "autosave", mean="older", revision=0, tab="second").status_code == 409
    )
    assert Work.objects.get().draft.entries == {"mean": "newer"}


def test_a_tab_whose_last_reply_was_lost_can_go_on(student, work):
    send(student, work, "autosave", mean="1")
    assert send(student, work, "autosave", mean="12", revision=0).json()["revision"] == 2


def test_histograms_are_drawn_from_the_students_own_entries(student, work):
    before = send(student, work, "autosave").json()["figures"]
    after = send(student, work, "autosave", **{"density.0": "7000"}).json()["figures"]

    assert [key for key in after if after[key] != before[key]] == ["density_chart"]
    assert "<!-- 6000 -->" in student.get(after["density_chart"]).text


@pytest.mark.parametrize("law", ["exponential", "normal", "weibull"])
@pytest.mark.parametrize("junk", ["1e307", "1e-320", "-"])
def test_a_histogram_is_drawn_whatever_was_entered(student, work, law, junk):
    fields = dict.fromkeys(non_restorable.fields(NORMAL_1 | {"law": law}), junk)
    figures = send(student, work, "autosave", **fields, **{"add-trial": law}).json()["figures"]
    assert student.get(figures["hazard_chart"]).status_code == 200


def test_a_double_click_hands_in_once(student, worked):
    for _ in range(2):
        response = student.post(reverse("submit", args=[worked.pk]), {"revision": worked.revision})
        assert response.url == Submission.objects.get().get_absolute_url()


def test_only_the_previewed_revision_is_handed_in(student, worked):
    assert "changed after this preview" in send(student, worked, "submit", revision=0).text
    assert not Submission.objects.exists()


def test_work_that_was_handed_in_cannot_be_edited(student, submission):
    assert send(student, submission.work, mean="1").status_code == 409
    assert student.get(submission.work.get_absolute_url()).url == submission.get_absolute_url()


def test_a_form_posted_after_the_sign_in_expired_is_saved_on_return(school, student, client, work):
    ticket = student.get(work.get_absolute_url()).context["ticket"]
    assert not client.post(work.get_absolute_url(), {"mean": "1"}).cookies
    school.student.set_password("a long enough one")
    school.student.save()
    sign_in = client.post(
        work.get_absolute_url(), {"revision": 0, "mean": "510", "ticket": ticket}
    ).url
    form = {"username": "student", "password": "a long enough one"}
    assert 'value="510"' in client.post(sign_in, form, follow=True).text
    assert Work.objects.get().draft.entries == {"mean": "510"}
