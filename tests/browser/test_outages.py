from contextlib import contextmanager

import pytest
from django.db import OperationalError
from django.db.backends.utils import CursorWrapper
from playwright.sync_api import expect

from practicals.models import Assignment, Submission, Work
from tests.browser.actions import press


@contextmanager
def database_down():
    def fail(*_arguments):
        raise OperationalError

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(CursorWrapper, "execute", fail)
        yield


def test_a_student_is_told_of_each_failure_and_loses_nothing(visit):
    page = visit("student1", "ru")
    page.goto(f"/assignments/{Assignment.objects.get(exercise_slug='restorable').pk}/start/")

    with database_down():
        page.fill("#id_conclusions", "Набрано без базы данных.")
        expect(page.locator("#save-state")).to_contain_text("сайт сейчас не может записать")
    expect(page.locator("#save-state")).to_have_text("Сохранено", timeout=15_000)
    work = Work.objects.get(enrolment__student__username="student1")
    assert work.draft.conclusions == "Набрано без базы данных."

    press(page, "Hand in…")
    failure = page.locator("#not-handed-in")
    page.set_input_files(
        "#id_file", {"name": "page.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"}
    )
    page.wait_for_load_state()
    with database_down():
        press(page, "Hand in")
        expect(failure).to_contain_text("Сдать отчёт не удалось")
        expect(failure).to_be_visible()
    page.context.set_offline(True)
    with page.expect_event("requestfailed"):
        press(page, "Hand in")
    expect(failure).to_be_visible()
    page.context.set_offline(False)

    press(page, "Hand in")
    page.wait_for_url("**/reports/*/")
    submission = Submission.objects.get(work=work)
    expect(page.locator("main")).to_contain_text(submission.receipt)
    assert [file.name for file in submission.files] == ["page.pdf"]
