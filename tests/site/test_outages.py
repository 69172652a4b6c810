"""The database is down or its disk is full. `python -m benchmarks faults` does it for real."""

import html
import re
from contextlib import contextmanager

import pytest
from django.db import OperationalError, connection
from django.urls import reverse

from practicals.models import Attachment, Submission, Work
from tests.helpers import NORMAL_1, post_json

PHOTO = b"\xff\xd8\xff" + bytes(range(256)) * 1000


@contextmanager
def failing(after=0):
    """Every statement fails, but for the first `after`."""
    seen = []

    def execute(run, sql, *details):
        seen.append(sql)
        if len(seen) > after and "SAVEPOINT" not in sql:
            raise OperationalError("the server closed the connection")
        return run(sql, *details)

    with connection.execute_wrapper(execute):
        yield


def hidden_fields(page):
    found = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)"', page.text)
    return {html.unescape(name): html.unescape(value) for name, value in found}


@pytest.mark.parametrize(
    ("language", "words"), [("en", "Handing in failed"), ("ru", "Сдать отчёт не удалось")]
)
def test_a_failed_hand_in_says_so_and_can_be_sent_again(student, worked, language, words):
    address = reverse("submit", args=[worked.pk])
    with failing():
        page = student.post(
            address, {"revision": worked.revision}, headers={"accept-language": language}
        )
    assert (page.status_code, f"<h1>{words}</h1>" in page.text) == (503, True)

    receipt = student.post(address, hidden_fields(page), follow=True)
    assert Submission.objects.get().receipt in receipt.text


def test_a_hand_in_cut_off_at_any_statement_leaves_nothing_half_written(student, worked):
    worked.files.create(name="page.jpg", content_type="image/jpeg", content=PHOTO)
    address, form = reverse("submit", args=[worked.pk]), {"revision": worked.revision}
    for statements in range(100):
        with failing(after=statements):
            response = student.post(address, form)
        if response.status_code != 503:
            break
        assert (Submission.objects.count(), Work.objects.get().status) == (0, "draft")

    assert statements > 8
    assert (Submission.objects.get().files.count(), Work.objects.get().status) == (1, "submitted")


def test_a_file_sent_again_is_attached_once(student, worked, tmp_path):
    (tmp_path / "page.jpg").write_bytes(PHOTO)
    for _ in range(2):
        with (tmp_path / "page.jpg").open("rb") as file:
            student.post(reverse("submit", args=[worked.pk]), {"file": file, "attach": ""})
    assert bytes(Attachment.objects.get().content) == PHOTO


def test_autosave_says_that_nothing_was_saved(student, work):
    with failing():
        answer = student.post(
            reverse("autosave", args=[work.pk]), {"revision": 0}, headers={"accept-language": "ru"}
        )
    assert (answer.status_code, answer.json()["refusal"][:13]) == (503, "Не сохранено:")


def test_a_worksheet_posted_without_scripts_loses_nothing(student, work):
    typed = {"revision": "0", "action": "save", "conclusions": 'Two lines,\n<b>"quoted"</b>'}
    with failing():
        page = student.post(work.get_absolute_url(), typed)
    assert (page.status_code, hidden_fields(page), "<b>" in page.text) == (503, typed, False)

    student.post(work.get_absolute_url(), hidden_fields(page))
    assert Work.objects.get().draft.conclusions == typed["conclusions"]


@pytest.mark.django_db
def test_a_password_is_not_written_into_the_page(client):
    with failing():
        page = client.post(reverse("sign-in"), {"username": "anna", "password": "three-kites"})
    assert (page.status_code, "three-kites" in page.text) == (503, False)


def test_calculators_answer_visitors_and_students_alike(client, student, settings):
    settings.RATE_LIMIT_IS_SHARED = True
    with failing():
        for one in (client, student):
            assert post_json(one, "/api/v1/moments-fit/", NORMAL_1).status_code == 200
            assert one.get("/calculators/binomial-bounds/").status_code == 200
        for address in ("/", "/saved/", "/healthz"):
            assert student.get(address).status_code == 503


def test_closed_calculators_stay_closed(student, settings):
    settings.CALCULATOR_ACCESS = "signed-in"
    with failing():
        answer = post_json(student, "/api/v1/moments-fit/", NORMAL_1)
    assert (answer.status_code, list(answer.json()["errors"])) == (503, ["request"])


@pytest.mark.django_db(transaction=True)
@pytest.mark.skipif(connection.vendor != "sqlite", reason="the limit on pages is SQLite's")
def test_a_full_database_refuses_plainly_and_recovers(student, worked):
    address, form = reverse("submit", args=[worked.pk]), {"revision": worked.revision}
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
        cursor.execute("PRAGMA max_page_count = 1")  # No more than it has now.
        try:
            page = student.post(address, form)
            assert student.get(worked.get_absolute_url()).status_code == 200
        finally:
            cursor.execute("PRAGMA max_page_count = 1000000")
    assert (page.status_code, Submission.objects.count()) == (503, 0)
    assert student.post(address, form).url == Submission.objects.get().get_absolute_url()
